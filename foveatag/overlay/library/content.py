"""The virtual content of a known picture. It is data: it can change what is drawn, and no more."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from PIL import ImageColor
from pydantic import AfterValidator, Field, model_validator

from foveatag.errors import InputError
from foveatag.support.pictures import Colour
from foveatag.support.settings import Settings

MAX_RULES = 32
MAX_IMAGES = 8


def _check_colour(name: str) -> str:
    try:
        ImageColor.getrgb(name)
    except ValueError:
        raise InputError(f'Expected a colour such as "green" or "#3cb878", not {name!r}.') from None
    return name


Text = Annotated[str, Field(max_length=200)]


class Appearance(Settings):
    """What is drawn on a picture. `image` names a file in a subfolder of the library."""

    text: Text | None = None
    menu: tuple[Text, ...] | None = Field(default=None, max_length=12)
    colour: Annotated[str, Field(max_length=40), AfterValidator(_check_colour)] | None = None
    effect: Literal["none", "outline", "tint", "glow"] | None = None
    image: Text | None = None

    @property
    def rgb(self) -> Colour | None:
        if self.colour is None:
            return None
        red, green, blue = (min(value, 255) for value in ImageColor.getrgb(self.colour)[:3])
        return red, green, blue

    @property
    def lines(self) -> list[str]:
        return [*(self.text or "").splitlines()[:8], *(f"- {item}" for item in self.menu or ())]


class ContentRule(Appearance):
    """Changes to the appearance, which hold while all of the rule's conditions do."""

    state: Literal["relaxed", "neutral", "stressed"] | None = None
    reading: Text | None = None
    """Any reading of the body processors, which must lie from `min` to `max`, or be `one_of`."""
    min: float | None = None
    max: float | None = None
    one_of: tuple[Text, ...] | None = Field(default=None, max_length=32)
    looked: float | None = Field(default=None, ge=0)
    """The seconds for which the picture must have had the viewer's focus."""

    @model_validator(mode="after")
    def _check_conditions(self) -> Self:
        has_range = (self.min, self.max, self.one_of) != (None, None, None)
        if has_range != (self.reading is not None):
            raise InputError(
                "A rule's reading goes with min, max or one_of. Give both, or neither."
            )
        if (self.state, self.reading, self.looked) == (None, None, None):
            raise InputError("A rule needs a condition: state, reading or looked.")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise InputError(f"min is {self.min:g}, which is over max, {self.max:g}.")
        return self

    def holds(self, readings: Mapping[str, float | str | None], looked: float | None) -> bool:
        if self.state is not None and readings.get("state") != self.state:
            return False
        if self.looked is not None and (looked is None or looked < self.looked):
            return False
        if self.reading is None:
            return True
        value = readings.get(self.reading.casefold())
        if isinstance(value, str):
            return value.casefold() in map(str.casefold, self.one_of or ())
        if value is None or self.one_of is not None:
            return False
        return (self.min is None or value >= self.min) and (self.max is None or value <= self.max)


class Content(Appearance):
    """The TOML file beside a picture: its usual appearance, and the `rules` that change it."""

    width: float = Field(default=1.0, gt=0, le=1000)
    """The picture's real width in metres, for its pose."""
    primary: bool = False
    """Whether every device gets it at the start, however little it is used."""
    rules: tuple[ContentRule, ...] = Field(default=(), max_length=MAX_RULES)

    @model_validator(mode="after")
    def _check_images(self) -> Self:
        if len(self.images) > MAX_IMAGES:
            raise InputError(f"Use at most {MAX_IMAGES} images, not {len(self.images)}.")
        return self

    @property
    def images(self) -> list[str]:
        return sorted({each.image for each in (self, *self.rules) if each.image})

    def appearance(
        self, readings: Mapping[str, float | str | None], looked: float | None = None
    ) -> Appearance:
        """As the rules that hold have it. A later rule overrides an earlier one."""
        layers = (self, *(rule for rule in self.rules if rule.holds(readings, looked)))
        given = ((name, getattr(each, name)) for each in layers for name in Appearance.model_fields)
        return Appearance(**{name: value for name, value in given if value is not None})
