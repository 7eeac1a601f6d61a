"""Heartbeats on MIT-BIH, and on leads with paced and very small beats, beside neurokit2.

The hard leads are simulated: small beats are real ones scaled down, and paced beats are made up.
"""

import warnings
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.body import ECG_RECORDS, count_matches
from benchmarks.measuring import DATA, median_seconds, print_table
from foveatag.decoding.body import detect_heartbeats
from foveatag.support.arrays import FloatArray, IntArray

SFREQ = 360
Lead = tuple[FloatArray, IntArray]


def mitdb(data: Path, record: int, minutes: int = 31) -> Lead:
    with np.load(data / f"ecg/mitdb/{record}.npz") as file:
        ecg, beats = file["ecg"][: minutes * 60 * SFREQ].astype(float), file["beats"]
    return ecg, beats[beats < len(ecg)]


def with_small_beats(lead: Lead, small: np.ndarray, gain: float) -> Lead:
    """The complexes that `small` marks shrink. P and T waves and the noise stay as they are."""
    ecg, beats = lead[0].copy(), lead[1]
    noise = np.random.default_rng(0).normal(0, 5e-6, len(ecg))
    taper = np.minimum(2 * np.hanning(73), 1)
    for beat in beats[small & (beats > 36) & (beats < len(ecg) - 37)]:
        span = slice(beat - 36, beat + 37)
        baseline = np.linspace(ecg[beat - 36], ecg[beat + 36], 73)
        ecg[span] += taper * (noise[span] - (1 - gain) * (ecg[span] - baseline))
    return ecg, beats


def paced(*, spike: float, atrial: float = 0.0, own_share: float = 0.0, minutes: int = 3) -> Lead:
    """A spike, a wide complex and a tall T wave, in mV. Some beats may be the heart's own.

    An `atrial` spike comes a quarter of a second before.
    """
    rng = np.random.default_rng(0)
    beats = np.cumsum(rng.normal(300, 4, minutes * 70)).astype(int)
    ecg, times = np.zeros(beats[-1] + SFREQ), np.arange(-120, 220) / SFREQ

    def waves(*parts: tuple[float, float, float]) -> FloatArray:
        return np.sum([h * np.exp(-(((times - at) / w) ** 2) / 2) for at, w, h in parts], axis=0)

    own = waves((-0.16, 0.025, 0.12), (0, 0.01, 1.3), (0.025, 0.01, -0.3), (0.25, 0.05, 0.3))
    wide = waves((0, 0.035, -0.9), (0.06, 0.03, -0.3), (0.32, 0.055, 0.7), (-0.26, 0.003, atrial))
    for beat in beats:
        pulse = waves((-0.07 + rng.uniform(0, 1 / SFREQ), 0.002, spike))
        ecg[beat - 120 : beat + 220] += own if rng.random() < own_share else wide + pulse
    return 1e-3 * (ecg + rng.normal(0, 0.012, len(ecg))), beats


def hard_leads(data: Path, minutes: int = 5) -> dict[str, Lead]:
    regular, ectopic = mitdb(data, 100, minutes), mitdb(data, 119, minutes)
    numbers = np.arange(len(regular[1]))
    is_on_time = np.diff(ectopic[1], prepend=0) > 0.7 * SFREQ
    return {
        "Every 5th beat at 15 %": with_small_beats(regular, numbers % 5 == 4, 0.15),
        "Runs of 4 beats at 15 %": with_small_beats(regular, numbers % 12 > 7, 0.15),
        "Normal beats at 15 % among ectopic ones": with_small_beats(ectopic, is_on_time, 0.15),
        "Paced, tall spike": paced(spike=4.0),
        "Paced, faint spike, half own beats": paced(spike=0.2, own_share=0.5),
        "Paced, both chambers": paced(spike=1.5, atrial=2.0, own_share=0.1),
    }


def main() -> None:
    import neurokit2

    def by_peer(ecg: FloatArray) -> Any:
        return neurokit2.ecg_findpeaks(neurokit2.ecg_clean(ecg, SFREQ), SFREQ)["ECG_R_Peaks"]

    def counts(lead: Lead) -> IntArray:
        found = [np.asarray(detect(lead[0])) for detect in detectors]
        return np.array([[count_matches(f, lead[1], 54), len(lead[1]), len(f)] for f in found])

    warnings.simplefilter("ignore")
    detectors: list[Any] = [partial(detect_heartbeats, sfreq=SFREQ), by_peer]
    table = {str(record): counts(mitdb(DATA, record)) for record in ECG_RECORDS}
    table["Pooled"] = np.sum(list(table.values()), axis=0)
    table |= {f"{name} (simulated)": counts(lead) for name, lead in hard_leads(DATA).items()}
    rows = [
        [name, *(f"{100 * hit / true:.2f} / {100 * hit / found:.2f}" for hit, true, found in both)]
        for name, both in table.items()
    ]
    title = "Heartbeats at ±150 ms: sensitivity / precision, %"
    print_table(title, ["Lead", "foveatag", "neurokit2"], rows)
    ecg = mitdb(DATA, 100)[0]
    ours, theirs = median_seconds(*(partial(detect, ecg) for detect in detectors), repeats=3)
    print(f"\nA 30-minute record takes {ours / theirs:.2f} times as long as in neurokit2.")


if __name__ == "__main__":
    main()
