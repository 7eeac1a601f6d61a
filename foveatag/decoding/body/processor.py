"""A processor is a set of options; started on a stream, it gives a tracker that holds the state."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar, TypeAlias

from pydantic import Field

from foveatag.decoding.body.cascade import Cascade
from foveatag.decoding.body.electrodes import Combine, Region, rows_in_region
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.events import Event, Reading
from foveatag.streams import StreamInfo
from foveatag.support.settings import Settings

MAX_SECONDS = 86_400
MAX_BUFFER_SIZE = 10_000

Output: TypeAlias = Reading | Event
Name: TypeAlias = Annotated[str, Field(min_length=1, max_length=100)]
Seconds: TypeAlias = Annotated[float, Field(gt=0, le=MAX_SECONDS)]
BufferSize: TypeAlias = Annotated[int, Field(ge=1, le=MAX_BUFFER_SIZE)]


class Tracker(ABC):
    """A processor at work on one stream."""

    @abstractmethod
    def update(self, front: FrontEnd) -> Iterator[Output]:
        """What this tick brings."""

    def baselines(self) -> Mapping[str, Cascade]:
        """What has been learned of the wearer and is worth keeping, by name."""
        return {}


class Processor(Settings):
    """Options that every processor has. Without `channels` it picks its own."""

    needs: ClassVar[str] = "an EEG channel at 64 Hz or more"

    type: str
    channels: tuple[str, ...] = ()

    def rows(self, info: StreamInfo) -> list[int]:
        """The rows it would work on. Empty if the stream does not suit it."""
        return info.rows_named(self.channels) if self.channels else self.default_rows(info)

    @abstractmethod
    def default_rows(self, info: StreamInfo) -> list[int]: ...

    @abstractmethod
    def start(self, front: FrontEnd, rows: list[int]) -> Tracker: ...


class EegProcessor(Processor):
    """A processor of the EEG over one region of the head, or of all EEG if none lies there."""

    region: Region = "all"
    combine: Combine = "mean"

    def default_rows(self, info: StreamInfo) -> list[int]:
        return rows_in_region(info, self.region) or rows_in_region(info, "all")


def graded(
    value: float | None, low: float, high: float, labels: tuple[str, str, str]
) -> str | None:
    """The label for under `low`, between, or over `high`."""
    return None if value is None else labels[(value >= low) + (value > high)]
