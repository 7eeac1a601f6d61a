"""Items as JSON markers on a Lab Streaming Layer stream, for a recorder to keep beside the EEG."""

from typing import Literal

from pydantic import Field

from foveatag.control.outputs.base import Item, Output, StreamSettings
from foveatag.control.outputs.messages import to_json
from foveatag.lsl import load_pylsl


class LslSettings(StreamSettings):
    """Other computers find the stream only with `network`."""

    type: Literal["lsl"] = "lsl"
    name: str = Field(default="foveatag", min_length=1)
    network: bool = False

    def open(self) -> Output:
        return _MarkerOutput(self)


class _MarkerOutput(Output):
    def __init__(self, settings: LslSettings) -> None:
        pylsl = load_pylsl(network=settings.network)
        source = f"foveatag-markers-{settings.name}"
        info = pylsl.StreamInfo(settings.name, "Markers", 1, pylsl.IRREGULAR_RATE, "string", source)
        self._settings = settings
        self._outlet = pylsl.StreamOutlet(info)

    def wants(self, item: Item) -> bool:
        return self._settings.wants(item)

    def send(self, item: Item) -> None:
        self._outlet.push_sample([to_json(item)])

    def close(self) -> None:
        self._outlet = None  # pylsl withdraws a stream when its outlet is dropped.
