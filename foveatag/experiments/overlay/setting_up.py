"""The choices that follow from a video, its sources and its decoders."""

from collections.abc import Sequence

from foveatag.decoding import FrequencyDecoder, Model
from foveatag.display import DEFAULT_SIZE, will_open_window
from foveatag.display.opening import MIN_SIDE
from foveatag.experiments.rig import Rig, names_a_device, open_rig
from foveatag.pictures import MAX_SCREEN_SIDE
from foveatag.segmentation import Video
from foveatag.stimulus import CodeSchedule, FlickerSchedule, Schedule, ViewingGeometry, make_codes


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
    )


def schedule_for(models: Sequence[Model], n_tags: int, *, seed: int) -> Schedule:
    """The kind of flicker that these decoders have learnt."""
    bit_rate = 60.0
    for decoder in (model.decoder for model in models):
        if isinstance(decoder, FrequencyDecoder):
            return FlickerSchedule(decoder.frequencies, decoder.phases)
        bit_rate = getattr(decoder, "bit_rate", bit_rate)
    return CodeSchedule(make_codes(n_tags=n_tags, bit_rate=bit_rate, seed=seed), bit_rate)


def needs_calibration(rig: Rig, models: Sequence[Model]) -> bool:
    has_eeg = any(source.info.rows_of("eeg") for source in rig.sources)
    return has_eeg and all(model.reads_expressions for model in models)
