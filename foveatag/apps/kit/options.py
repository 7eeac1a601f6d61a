"""All that can be set about a run of an application."""

from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

from foveatag.errors import InputError
from foveatag.stimulus import ViewingGeometry
from foveatag.support.settings import Settings

OWN_OPTIONS = (
    "video", "camera", "out", "script", "reading", "sensors", "disturbed", "known",
    "gaze", "max_sprites", "max_size", "max_speed", "stop_key",
)  # fmt: skip
"""The options that only some applications take."""


class AppOptions(Settings):
    """The options of `foveatag app`, under the same names. No `sources` means simulated ones."""

    sources: tuple[str, ...] = Field(default=(), max_length=64)
    decoders: tuple[Path, ...] = ()
    rules: Path | None = None
    dry_run: bool = False
    record: Path | None = None
    snapshot: Path | None = None
    seconds: float | None = Field(default=None, ge=0)
    headless: bool = False
    fullscreen: bool = False
    network: bool = False
    allow_flashing: bool = False
    pixels_per_degree: float = 37.8
    seed: int = Field(default=0, ge=0)
    display: int = Field(default=0, ge=0)
    body: Path | None = None
    """The wearer's training, from `foveatag body`."""
    calibrate: bool = True
    """Whether an application with tags starts with a calibration, if it has no decoder."""
    stimulus: tuple[str, ...] = ()
    """Changes to the decoder's stimulus, such as "strength=45". The flag is `--set`."""

    video: Path | None = None
    camera: int | None = None
    out: Path | None = None
    script: Path | None = None
    reading: Literal["arousal", "focus", "stress"] = "arousal"
    sensors: dict[str, tuple[float, float]] = Field(default_factory=dict, max_length=64)
    """By channel, how far east and north it stands."""
    disturbed: tuple[float, float] = (30.0, 40.0)
    """Microvolts in 0-5 Hz."""
    known: str | Path | None = None
    """A picture, or the address of a library."""
    gaze: str | None = None
    max_sprites: int = Field(default=12, ge=1, le=200)
    max_size: float = Field(default=0.2, gt=0, le=1)
    """In picture heights."""
    max_speed: float = Field(default=0.3, gt=0, le=2)
    """In picture heights a second."""
    stop_key: str = "space"

    @model_validator(mode="after")
    def _check_inputs(self) -> Self:
        if self.video is not None and self.camera is not None:
            raise InputError("Give --video or --camera, not both.")
        if not 0 < self.disturbed[0] < self.disturbed[1]:
            raise InputError(f"--disturbed needs 0 < LOW < HIGH in µV, not {self.disturbed}.")
        return self

    @property
    def geometry(self) -> ViewingGeometry:
        return ViewingGeometry(self.pixels_per_degree)

    @property
    def own_given(self) -> list[str]:
        """Which of `OWN_OPTIONS` differ from their defaults."""
        defaults = AppOptions()
        return [name for name in OWN_OPTIONS if getattr(self, name) != getattr(defaults, name)]
