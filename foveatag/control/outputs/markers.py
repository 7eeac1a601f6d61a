"""Items as JSON markers on a Lab Streaming Layer stream, for a recorder to keep beside the EEG."""

from typing import Literal

from pydantic import Field

from foveatag.clock import SystemClock
from foveatag.control.outputs.base import Item, Output, StreamSettings
from foveatag.control.outputs.messages import to_json
from foveatag.support.lsl import MarkerOutlet


class LslSettings(StreamSettings):
    """Other computers find the stream only with `network`."""

    type: Literal["lsl"] = "lsl"
    name: str = Field(default="foveatag", min_length=1)
    network: bool = False

    def open(self) -> Output:
        return _MarkerOutput(self)


class _MarkerOutput(Output):
    def __init__(self, settings: LslSettings) -> None:
        self._settings = settings
        self._outlet = MarkerOutlet(settings.name, SystemClock(), network=settings.network)

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        self._outlet.send(to_json(item))

    def close(self) -> None:
        self._outlet.close()
