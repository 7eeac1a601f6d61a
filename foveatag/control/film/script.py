"""The script language: sets, each of which picks one of its scenes and names the next set."""

from pathlib import Path
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from foveatag.control.outputs.choices import AnyOutput, check_address, find_files_beside
from foveatag.control.rules.gates import Seconds
from foveatag.control.rules.rule import Do
from foveatag.control.rules.situation import Name, is_named
from foveatag.control.rules.triggers import Limits, Trigger
from foveatag.errors import InputError, unknown_name
from foveatag.support.settings import Settings, read_settings

Frame: TypeAlias = Annotated[int, Field(ge=0, le=1_000_000_000)]
Speed: TypeAlias = Annotated[float, Field(ge=-100, le=100)]


class Tag(Settings):
    """Keeps the mean of a `reading` over the scene, for one comparison, for some, or for good."""

    name: Name
    reading: Name
    keep: Literal["once", "forever"] | Annotated[int, Field(ge=1)] = "forever"


class Compare(Settings):
    """Picks one of the `tags` by its value. Of two in the middle, the lower is the median."""

    tags: tuple[Name, ...] = Field(min_length=2)
    pick: Literal["smallest", "largest", "median"]


class Steer(Settings):
    """Maps a `reading`, from `min` to `max`, onto the scene's frames or onto `speeds`.

    "end" sets the last frame as the scene begins. "destination" is a frame that the picture keeps
    moving towards. "speed" is a multiple of the frame rate, and plays backwards below 0.
    """

    what: Literal["end", "destination", "speed"]
    reading: Name
    min: float = 0.0
    max: float = 1.0
    speeds: tuple[Speed, Speed] = (-1.0, 1.0)

    @model_validator(mode="after")
    def _check_span(self) -> Self:
        if self.min == self.max:
            raise InputError(f"min and max are both {self.min:g}. Move them apart.")
        return self

    def share(self, value: float) -> float:
        """Where the value lies from `min` (0) to `max` (1), which may be the smaller."""
        return min(1.0, max(0.0, (value - self.min) / (self.max - self.min)))


class Scene(Limits):
    """The `frames` from the first to the last, played once its limits have fitted for `hold` s."""

    frames: tuple[Frame, Frame]
    name: Name | None = None
    hold: float = Field(default=0.0, ge=0)
    actions: tuple[Do, ...] = ()
    tag: Tag | None = None
    steer: Steer | None = None
    and_back: bool = False
    seconds: Seconds | None = None
    next: Name | None = None

    @property
    def is_steered_live(self) -> bool:
        return self.steer is not None and self.steer.what != "end"

    @model_validator(mode="after")
    def _check_play(self) -> Self:
        if self.is_steered_live and self.and_back:
            raise InputError("A scene steered by destination or speed cannot also play and_back.")
        if self.seconds is not None and not self.is_steered_live:
            raise InputError("Only a scene steered by destination or speed takes seconds.")
        return self


class SceneSet(Settings):
    """After the `delay` and what it must `wait_for`, it plays the first of its scenes that fits.

    Scenes are fitted to a `reading`, or to the name of the tag that `compare` picks. If none has
    started `timeout` seconds after the delay, the last one plays.
    """

    scenes: tuple[Scene, ...] = Field(min_length=1)
    reading: Name | None = None
    compare: Compare | None = None
    delay: float = Field(default=0.0, ge=0)
    wait_for: Trigger | None = None
    timeout: Seconds | None = None

    @model_validator(mode="after")
    def _check_choice(self) -> Self:
        if self.reading and self.compare:
            raise InputError("Choose by a reading or by compare, not both.")
        limited = [scene for scene in self.scenes if scene.has_limits]
        if self.compare:
            if any(not scene.one_of for scene in limited):
                raise InputError("compare picks a tag. Name it in one_of, not by min and max.")
            for name in (name for scene in limited for name in scene.one_of):
                if not any(is_named(name, tag) for tag in self.compare.tags):
                    raise unknown_name("compared tag", name, self.compare.tags)
        elif not self.reading and (limited or len(self.scenes) > (2 if self.wait_for else 1)):
            raise InputError("Give the set a reading, or compare, to choose its scenes by.")
        return self


class FilmScript(Settings):
    """It begins with the set `start`, or the first, and ends after a scene with no `next`."""

    version: Literal[1] = 1
    fps: float = Field(default=25.0, gt=0, le=1000)
    start: Name | None = None
    sets: dict[Name, SceneSet] = Field(min_length=1)
    outputs: dict[Name, AnyOutput] = Field(default_factory=dict, max_length=64)

    @property
    def scenes(self) -> list[Scene]:
        return [scene for scene_set in self.sets.values() for scene in scene_set.scenes]

    @property
    def n_frames(self) -> int:
        """How many frames the video must have."""
        return 1 + max(frame for scene in self.scenes for frame in scene.frames)

    @model_validator(mode="after")
    def _check_references(self) -> Self:
        scenes = self.scenes
        for name in [self.start, *(scene.next for scene in scenes)]:
            if name is not None and name not in self.sets:
                raise unknown_name("set", name, self.sets)
        tags = {scene.tag.name for scene in scenes if scene.tag}
        for compare in (scene_set.compare for scene_set in self.sets.values()):
            for name in compare.tags if compare else ():
                if name not in tags:
                    raise unknown_name("tag", name, sorted(tags))
        for action in (action for scene in scenes for action in scene.actions):
            check_address(action, self.outputs)
        return self


def read_film_script(path: str | Path) -> FilmScript:
    """Read a script from a TOML file. Sound files are looked for beside it."""
    script = read_settings(path, FilmScript)
    return script.model_copy(update={"outputs": find_files_beside(path, script.outputs)})
