"""The choices that follow from a video, its sources and its decoders."""

from collections.abc import Sequence

from foveatag.decoding import Model
from foveatag.display import DEFAULT_SIZE, will_open_window
from foveatag.display.opening import MIN_SIDE
from foveatag.loop.rig import Rig, names_a_device, open_rig
from foveatag.segmentation import Video
from foveatag.stimulus import ViewingGeometry
from foveatag.support.pictures import MAX_SCREEN_SIDE


def open_rig_for(
    video: Video,
    sources: Sequence[str],
    *,
    filming: bool,
    size: tuple[int, int] | None,
    headless: bool,
    fullscreen: bool,
    network: bool,
    geometry: ViewingGeometry,
    seed: int,
    display: int = 0,
) -> Rig:
    """A film of a file needs no window, and is exact without one. It keeps the video's size."""
    is_live = video.is_live or names_a_device(sources)
    headless = not will_open_window(headless=headless or (filming and not is_live))
    width, height = (min(max(side, MIN_SIDE), MAX_SCREEN_SIDE) for side in video.size)
    return open_rig(
        sources,
        size=size or ((width, height) if headless else DEFAULT_SIZE),
        headless=headless,
        fullscreen=fullscreen,
        real_time=video.is_live,
        network=network,
        geometry=geometry,
        seed=seed,
        display=display,
    )


def needs_calibration(rig: Rig, models: Sequence[Model]) -> bool:
    has_eeg = any(source.info.rows_of("eeg") for source in rig.sources)
    return has_eeg and all(model.reads_expressions for model in models)
