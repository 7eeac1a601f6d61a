"""Everything that can be set about a tag's look."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from foveatag.errors import InputError
from foveatag.support.settings import Settings, read_settings

DEFAULT_STRENGTH = 35.0

Look = Literal["texture", "subtle"]
Between = Literal["static", "both", "neither"]
Byte = Annotated[int, Field(ge=0, le=255)]


class StimulusStyle(Settings):
    """How a tag flickers. The defaults leave an object at rest looking like itself."""

    look: Look = "texture"
    """With `texture`, a clearly visible fine pattern appears on the object. `subtle` is the former
    look, which is probably too faint to evoke a response."""
    strength: float = Field(default=DEFAULT_STRENGTH, ge=1, le=200)
    """How many times the detection threshold the texture is under the default codes. The screen's
    range allows about 55 at the default `carrier_cpd`, and more with a coarser one."""
    carrier_cpd: float | None = Field(default=None, ge=0.5, le=60)
    """The texture's spatial frequency, by default `high_cpd`. The periphery sees a coarser one."""

    flicker: Literal["detail", "whole"] = "detail"
    """`whole` flashes the entire object: the usual stimulus, for comparison. It is unbalanced."""

    low_cpd: float = Field(default=3.0, ge=0.1, le=60)
    """Under this spatial frequency nothing flickers."""
    high_cpd: float = Field(default=7.0, ge=0.1, le=60)
    """Fine detail starts here. It may equal `low_cpd`."""
    between: Between = "static"
    """The band between the cut-offs stays still, goes to `both` maps, or to `neither`."""

    layout: Literal["over_object", "over_lsf", "alone"] = "over_object"
    """What lies under the flickering detail: the object, its coarse structure, or plain gray."""
    blend: Literal["overlay", "add", "subtract", "multiply"] = "overlay"
    """In the subtle look, `overlay` moves each channel by its headroom, `add` and `subtract` move
    them equally, and `multiply` keeps the hue. The texture always multiplies."""
    axis: Literal["luminance", "red_green", "blue_yellow"] = "luminance"
    """Colour axes flicker at constant sRGB luminance, in the subtle look, and ignore `blend`."""
    contrast: float = Field(default=1.0, gt=0, le=5)
    """Gain on all that flickers, room allowing. It multiplies `strength`."""
    lsf_contrast: float = Field(default=1.0, ge=0, le=1)
    """Under 1 it flattens the coarse structure, which leaves more headroom."""

    patch_degrees: float = Field(default=2.0, ge=0.5, le=10)
    """A patch is judged over windows half as wide, so that every part of it flickers."""
    detail_threshold: float = Field(default=0.02, ge=0, le=1)
    """T1: a patch whose own detail gives a smaller RMS ON-OFF difference is plain."""
    luminosity_margin: float = Field(default=0.3, ge=0, le=0.5)
    """T2: a patch whose mean sRGB luminosity is farther from 0.5 is too bright or too dark."""
    desaturation: float = Field(default=0.1, ge=0, le=1)
    """How far the subtle look moves plain mid-tones towards the median of R, G and B."""
    noise: Literal["filtered", "gabor"] = "filtered"
    """What tops up plain patches: band-passed noise, or small Gabor patches."""
    extremes: Literal["gray_overlay", "hard_noise"] = "gray_overlay"
    """Too bright or dark patches are pulled towards gray. `hard_noise` gives them two levels."""

    overlay: Literal["none", "outline", "ring", "strokes", "fill"] = "none"
    """A shape that flickers in the object's place. `fill` paints the mask itself."""
    overlay_degrees: float = Field(default=0.5, ge=0.1, le=5)
    """The width of an outline or ring."""
    overlay_colour: tuple[Byte, Byte, Byte] = (140, 140, 140)
    tiny_degrees: float = Field(default=1.0, ge=0, le=10)
    """An object with less area than a square of this side gets a ring of this radius, unless 0."""

    @property
    def shown_look(self) -> Look:
        """`look`, unless `axis`, `blend` or `desaturation` asks for what only `subtle` can do."""
        is_usual = (
            self.axis == "luminance"
            and self.blend in ("overlay", "multiply")
            and self.desaturation <= StimulusStyle.model_fields["desaturation"].default
        )
        return self.look if is_usual else "subtle"

    @property
    def pattern_cpd(self) -> float:
        """The spatial frequency of what flickers."""
        if self.shown_look == "subtle":
            return self.high_cpd
        return self.carrier_cpd or max(self.high_cpd, 1.5 * self.low_cpd)

    @property
    def coarse_cpd(self) -> float:
        """Under this frequency the texture is balanced: `low_cpd`, or less for a coarse carrier."""
        if self.carrier_cpd is None:
            return self.low_cpd
        return min(self.low_cpd, self.carrier_cpd * 3 / 7)

    @model_validator(mode="after")
    def _check_cut_offs(self) -> Self:
        if self.low_cpd > self.high_cpd:
            raise ValueError(
                f"low_cpd ({self.low_cpd:g}) must not be above high_cpd ({self.high_cpd:g})."
            )
        return self


DEFAULT_STYLE = StimulusStyle()
FORMER_STYLE = StimulusStyle(look="subtle")


def read_style(path: str | Path | None = None, changes: Sequence[str] = ()) -> StimulusStyle:
    """The style in a TOML file, or the default one, with `changes` such as `"strength=45"`."""
    values = (DEFAULT_STYLE if path is None else read_settings(path, StimulusStyle)).model_dump()
    for change in changes:
        key, equals, value = (part.strip() for part in change.lower().partition("="))
        if not equals:
            raise InputError(f"A setting is written KEY=VALUE, as strength=45 is, not {change!r}.")
        key, value = key.replace("-", "_"), value.strip("\"'")
        values[key] = value.strip("[]()").split(",") if key == "overlay_colour" else value
    return StimulusStyle(**values)
