"""Whether this computer keeps time while it draws and decodes, with no amplifier and no flicker."""

import warnings
from dataclasses import dataclass

import numpy as np

from foveatag.acquisition import ArraySource
from foveatag.clock import SystemClock
from foveatag.decoding import CodeDecoder, Model
from foveatag.display import open_display
from foveatag.errors import FoveatagWarning
from foveatag.loop.loop import Loop
from foveatag.loop.rig import Rig
from foveatag.loop.scene import Scene
from foveatag.stimulus import CodeSchedule, Layers, TagLayer
from foveatag.streams import Channel, Samples, StreamInfo

_N_TAGS, _N_CHANNELS, _SFREQ, _BIT_RATE = 12, 16, 480.0, 60.0
_TILE = 120
_MOST_DROPPED = 0.01
_LONGEST_PAUSE_MS = 100.0


@dataclass(frozen=True)
class TimingTest:
    """Twelve tags drawn, and 16 channels of made-up EEG at 480 Hz decoded, in real time.

    `longest_pause_ms` is the longest wait between two updates of the decoder.
    """

    seconds: float
    in_a_window: bool
    n_frames: int
    n_dropped: int
    updates_per_second: float
    longest_pause_ms: float

    @property
    def problems(self) -> list[str]:
        dropped, found = self.n_dropped / (self.n_frames + self.n_dropped), []
        if dropped > _MOST_DROPPED:
            found.append(f"{dropped:.0%} of frames were dropped while decoding.")
        if self.longest_pause_ms > _LONGEST_PAUSE_MS:
            found.append(f"Decoding paused for {self.longest_pause_ms:.0f} ms.")
        remedy = "Close other programs, plug in the power, and turn power saving off."
        return [" ".join([*found, remedy])] if found else []


def run_timing_test(
    *, seconds: float = 3.0, headless: bool = False, display: int = 0
) -> TimingTest:
    rng, clock, updates = np.random.default_rng(0), SystemClock(), []
    codes = rng.integers(0, 2, (_N_TAGS, 126)).astype(float)
    info = StreamInfo("made up", _SFREQ, tuple(Channel(str(n)) for n in range(_N_CHANNELS)))
    with warnings.catch_warnings():
        # They would speak of this stimulus, which cannot be seen, and not of the computer.
        warnings.simplefilter("ignore", FoveatagWarning)
        trials = _made_up_eeg(codes, rng)
        decoder = CodeDecoder(codes, sfreq=_SFREQ, bit_rate=_BIT_RATE)
        model = Model(decoder.fit(trials, np.arange(_N_TAGS)), None, _SFREQ)
        noise = rng.normal(0, 1e-5, (_N_CHANNELS, round((seconds + 10) * _SFREQ)))
        shown = open_display((640, 360), headless=headless, clock=clock, display=display)
        shown.notice_accepted = True  # ON and OFF are the same gray.
        with Rig(clock, display=shown) as rig:
            rig.sources.append(ArraySource(info, Samples.regular(noise, sfreq=_SFREQ), clock))
            scene = Scene(_steady_tags(), CodeSchedule(codes, bit_rate=_BIT_RATE))
            with Loop(rig, scene) as loop:
                loop.show_feedback = False
                loop.use(model)
                loop.flicker()
                loop.wait(0.5)
                before, start = (shown.timing.n_frames, shown.timing.n_dropped), clock.now()
                loop.listen(lambda out: updates.append(clock.now()) if out.evidence else None)
                loop.wait(seconds)
                end = clock.now()
    return TimingTest(
        seconds=end - start,
        in_a_window=shown.screen.visible,
        n_frames=max(1, shown.timing.n_frames - before[0]),
        n_dropped=shown.timing.n_dropped - before[1],
        updates_per_second=len(updates) / (end - start),
        longest_pause_ms=1000 * float(np.diff([start, *updates, end]).max()),
    )


def _made_up_eeg(codes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """A trial for each code, in which noise rides on the code, 0.1 s late."""
    levels = np.roll(codes.repeat(round(_SFREQ / _BIT_RATE), axis=1), round(_SFREQ / 10), axis=1)
    return 1e-5 * rng.normal(levels[:, None], 1, (len(codes), _N_CHANNELS, levels.shape[1]))


def _steady_tags() -> Layers:
    gray, mask = np.full((_TILE, _TILE, 3), 128, np.uint8), np.ones((_TILE, _TILE), bool)
    tags = (
        TagLayer(tag, str(tag), tag % 4 * _TILE, tag // 4 * _TILE, gray, gray, mask)
        for tag in range(_N_TAGS)
    )
    return Layers(np.full((3 * _TILE, 4 * _TILE, 3), 128, np.uint8), tuple(tags))
