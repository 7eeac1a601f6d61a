"""The processors by name, and the table in a settings file that chooses among them."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Field, SerializeAsAny

from foveatag.decoding.body.autonomic.heart import Heart
from foveatag.decoding.body.autonomic.skin import SkinConductance
from foveatag.decoding.body.autonomic.traces import Breathing, Temperature
from foveatag.decoding.body.brain.band_control import BandControl
from foveatag.decoding.body.brain.eyes_closed import EyesClosed
from foveatag.decoding.body.brain.features import BandPowers
from foveatag.decoding.body.brain.parameter import SpectralParameter
from foveatag.decoding.body.brain.states import Focus, Ratio, Stress
from foveatag.decoding.body.face.brow import BrowGestures
from foveatag.decoding.body.face.eye_triggers import EyeTriggers
from foveatag.decoding.body.face.eyes import EyeActivity
from foveatag.decoding.body.face.muscles import Contractions, JawClenches
from foveatag.decoding.body.front_end import FrontEndSettings
from foveatag.decoding.body.processor import Processor
from foveatag.errors import InputError, unknown_name
from foveatag.settings import Settings
from foveatag.streams import StreamInfo

MAX_PROCESSORS = 256

_CLASSES: tuple[type[Processor], ...] = (
    BandPowers, Focus, Stress, EyesClosed, SpectralParameter, BandControl,
    EyeActivity, EyeTriggers, BrowGestures, JawClenches, Contractions,
    SkinConductance, Heart, Breathing, Temperature, Ratio,
)  # fmt: skip
PROCESSORS: Mapping[str, type[Processor]] = {
    each.model_fields["kind"].default: each for each in _CLASSES
}


def as_processor(choice: Any) -> Processor:
    """A processor from its name, from a table of options with a `kind`, or itself."""
    if isinstance(choice, Processor):
        return choice
    options = {"kind": choice} if isinstance(choice, str) else choice
    if not isinstance(options, Mapping) or "kind" not in options:
        raise InputError(
            f"A processor is a name, or a table with a kind, not {choice!r}. "
            f"The kinds are: {', '.join(PROCESSORS)}."
        )
    kind = str(options["kind"]).strip().lower()
    if kind not in PROCESSORS:
        raise unknown_name("processor", options["kind"], PROCESSORS)
    return PROCESSORS[kind](**{**options, "kind": kind})


def suitable_processors(info: StreamInfo) -> list[Processor]:
    """Every processor that finds its channels in the stream, with default options."""
    ready_made = [as_processor(kind) for kind in PROCESSORS if kind != "ratio"]
    return [processor for processor in ready_made if processor.rows(info)]


AnyProcessor: TypeAlias = Annotated[SerializeAsAny[Processor], BeforeValidator(as_processor)]
"""A setting that holds a processor's name or its table."""


class BodySettings(Settings):
    """The arguments of `BodySignals` in a file. Without `processors`, all that suit are run."""

    front_end: FrontEndSettings = FrontEndSettings()
    processors: tuple[AnyProcessor, ...] | None = Field(None, max_length=MAX_PROCESSORS)
