"""The processors by name, and the table in a settings file that chooses among them."""

from collections.abc import Iterable, Mapping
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
from foveatag.streams import StreamInfo
from foveatag.support.settings import Settings, one_of

MAX_PROCESSORS = 256

_CLASSES: tuple[type[Processor], ...] = (
    BandPowers, Focus, Stress, EyesClosed, SpectralParameter, BandControl,
    EyeActivity, EyeTriggers, BrowGestures, JawClenches, Contractions,
    SkinConductance, Heart, Breathing, Temperature, Ratio,
)  # fmt: skip
PROCESSORS: Mapping[str, type[Processor]] = {
    each.model_fields["type"].default: each for each in _CLASSES
}


def _as_table(choice: Any) -> Any:
    return {"type": choice} if isinstance(choice, str) else choice


AnyProcessor: TypeAlias = Annotated[
    SerializeAsAny[Processor], one_of(*_CLASSES), BeforeValidator(_as_table)
]
"""A setting that holds a processor: its name, or a table of options with the name as `type`."""


class BodySettings(Settings):
    """The arguments of `BodySignals` in a file. Without `processors`, all that suit are run."""

    front_end: FrontEndSettings = FrontEndSettings()
    processors: tuple[AnyProcessor, ...] | None = Field(default=None, max_length=MAX_PROCESSORS)
    trained: tuple[AnyProcessor, ...] = Field(default=(), max_length=MAX_PROCESSORS)
    """From `load_trained`. Each takes the place of the processor of its type."""

    def with_training(self, processors: Iterable[Processor]) -> tuple[Processor, ...]:
        by_type = {each.type: each for each in self.trained}
        return tuple(by_type.get(each.type, each) for each in processors)

    def chosen_for(self, streams: Iterable[StreamInfo]) -> tuple[Processor, ...]:
        """The processors to run on one wearer's streams."""
        if self.processors is not None:
            return self.with_training(self.processors)
        suited = [each for info in streams for each in suitable_processors(info)]
        return tuple({each.type: each for each in (*suited, *self.trained)}.values())


def suitable_processors(info: StreamInfo) -> list[Processor]:
    """Every processor that finds its channels in the stream, with default options."""
    ready_made = [each(type=name) for name, each in PROCESSORS.items() if each is not Ratio]
    return [processor for processor in ready_made if processor.rows(info)]
