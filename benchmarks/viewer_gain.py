"""How the simulated viewer's one gain was set. Run `python -m benchmarks.viewer_gain`.

The viewer watches the stimulus of Thielen 2021, and its trials are decoded as the real ones are.
The gain is the one at which its accuracy equals that of the median subject. The decoder is the
same on both sides, so a better decoder is no reason to set the gain again.
"""

import numpy as np

from benchmarks.measuring import print_table
from foveatag.acquisition.thielen import BIT_RATE, SUBJECTS, load_thielen2021
from foveatag.clock import VirtualClock
from foveatag.decoding import CodeDecoder
from foveatag.loop.simulation.viewer import GAIN, SimulatedViewer
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.boxes import Box

SFREQ = 240
LENGTHS = (0.3, 0.5, 0.75, 1.05, 2.1)
STRENGTHS = (0.5, 0.71, 1.0, 1.41)
SEEDS = range(9)
KEY, PITCH = DEFAULT_GEOMETRY.pixels(3.0), DEFAULT_GEOMETRY.pixels(4.0)
KEYS = [Box(KEY + PITCH * (tag % 5), KEY + PITCH * (tag // 5), KEY, KEY) for tag in range(20)]
N_TIMES = round(LENGTHS[-1] * SFREQ)


def accuracies(X: FloatArray, y: IntArray, codes: FloatArray) -> FloatArray:
    """At each of `LENGTHS`, after calibrating on one block of 20 trials of 2.1 s, each in turn."""
    blocks, scores = np.arange(len(y)) // 20, []
    for block in np.unique(blocks):
        own = blocks == block
        decoder = CodeDecoder(codes, sfreq=SFREQ, bit_rate=BIT_RATE).fit(
            X[own, :, :N_TIMES], y[own]
        )
        scores.append([decoder.score(X[~own, :, : round(s * SFREQ)], y[~own]) for s in LENGTHS])
    return np.mean(scores, axis=0)


def response_to_flashes(codes: FloatArray, tag: int) -> FloatArray:
    """One trial without its noise: black and white keys on gray, as the subjects saw."""
    clock = VirtualClock()
    viewer, absent = (SimulatedViewer(clock, sfreq=SFREQ) for _ in range(2))
    viewer.gaze = KEYS[tag].center
    frame = np.full((4 * PITCH + 2 * KEY, 5 * PITCH + 2 * KEY, 3), 128, np.uint8)
    for bit, levels in enumerate([np.zeros(len(codes)), *codes.T], start=-1):
        for key, level in zip(KEYS, levels, strict=True):
            frame[key.region] = 255 * level
        viewer.see_frame(frame, bit / BIT_RATE)
    clock.sleep_until(LENGTHS[-1] + 0.01)
    return (viewer.read()[0].data - absent.read()[0].data)[:, :N_TIMES]


def noise(n_trials: int, seed: int) -> FloatArray:
    clock = VirtualClock()
    viewer = SimulatedViewer(clock, sfreq=SFREQ, seed=seed)
    clock.sleep_until(n_trials * LENGTHS[-1] + 0.01)
    return np.stack(np.split(viewer.read()[0].data[:, : n_trials * N_TIMES], n_trials, axis=1))


def main() -> None:
    people = [load_thielen2021(subject) for subject in SUBJECTS]
    codes = np.asarray(people[0].codes)
    real = np.array([accuracies(person.X, person.y, codes) for person in people])
    y = np.tile(np.arange(20), 3)
    responses = np.array([response_to_flashes(codes, tag) for tag in range(20)])[y]
    noises = [noise(len(y), seed) for seed in SEEDS]
    simulated = np.array(
        [
            np.median(
                [accuracies(strength * responses + each, y, codes) for each in noises], axis=0
            )
            for strength in STRENGTHS
        ]
    )
    rows = {f"Subject {subject}": row for subject, row in zip(SUBJECTS, real, strict=True)}
    rows |= {f"Simulated, x{s:.2f}": row for s, row in zip(STRENGTHS, simulated, strict=True)}
    print_table(
        "Plain flashes, 20 targets, 42 s of calibration: % right",
        ["Viewer", *(f"{seconds:g} s" for seconds in LENGTHS), "Mean"],
        [[name, *(f"{100 * v:.0f}" for v in (*row, row.mean()))] for name, row in rows.items()],
    )
    match = np.interp(np.median(real.mean(axis=1)), simulated.mean(axis=1), np.log(STRENGTHS))
    print(f"\nThe median subject has a gain of {GAIN * np.exp(match):.3g} V. GAIN is {GAIN:.3g} V.")


if __name__ == "__main__":
    main()
