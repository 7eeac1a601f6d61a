"""Opening the ports that engines talk to, with the codes, the look and the example room."""

from collections.abc import Iterable
from importlib.resources import files

from foveatag.clock import Clock
from foveatag.control import FrameReceiver
from foveatag.control.network.datagrams import LOOPBACK
from foveatag.display.profiles import ScreenProfile
from foveatag.loop.engines.shading import describe_shading
from foveatag.stimulus import CodeSchedule, StimulusStyle


def open_receiver(
    clock: Clock,
    schedule: CodeSchedule,
    style: StimulusStyle,
    *,
    port: int = 0,
    websocket_port: int | None = 0,
    host: str = LOOPBACK,
    origins: Iterable[str] = (),
    n_basic_tags: int | None = None,
    pixels_per_degree: float | None = None,
    profile: ScreenProfile | None = None,
) -> FrameReceiver:
    """`pixels_per_degree` holds for any screen, and a `profile` for those of its resolution."""
    receiver = FrameReceiver(
        clock,
        n_tags=schedule.n_tags,
        port=port,
        host=host,
        codes=schedule.codes,
        bit_rate=schedule.bit_rate,
        websocket_port=websocket_port,
        origins=origins,
        files=room_files(),
        n_basic_tags=n_basic_tags,
    )
    resolution = None
    if pixels_per_degree is None and profile is not None:
        pixels_per_degree, resolution = profile.geometry.pixels_per_degree, profile.resolution
    receiver.announce(
        "stimulus",
        **describe_shading(style),
        bit_rate=schedule.bit_rate,
        pixels_per_degree=pixels_per_degree,
        resolution=resolution,
    )
    return receiver


def room_files() -> dict[str, str]:
    """The example room, the web library and three.js, as `npm run build` left them."""
    folder = files(__package__) / "room"
    return {file.name: file.read_text(encoding="utf-8") for file in folder.iterdir()}
