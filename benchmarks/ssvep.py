"""SSVEP on real recordings, leaving one group out, beside meegkit and textbook filter-bank CCA.

Settings were chosen on exoskeleton people 1-3 and on OpenVEP blocks 1-3.
"""

from collections.abc import Iterator, Sequence
from statistics import fmean

import numpy as np
from meegkit.trca import TRCA
from scipy import signal

from benchmarks.measuring import DATA, median_seconds, print_table
from foveatag.acquisition import read_trials
from foveatag.acquisition.trials import Trials
from foveatag.arrays import BoolArray, FloatArray, IntArray
from foveatag.decoding import FrequencyDecoder
from foveatag.experiments.evaluation import Result, evaluate_decoders
from foveatag.frames import FrameLog
from foveatag.streams import Samples

PEER_LATENCY = 0.14
PEER_BANDS = [[(low, 90), (stop, 100)] for low, stop in [(6, 4), (14, 10), (22, 16)]]
# The start and length of each window, in seconds from the onset.
OPENVEP_WINDOWS = [(0.0, 1.0), (PEER_LATENCY, 0.5), (PEER_LATENCY, 1.0)]


def main() -> None:
    exoskeleton()
    openvep()


def exoskeleton() -> None:
    people = [read_trials(path) for path in sorted(DATA.glob("ssvep/exoskeleton/*.npz"))]
    evaluation = evaluate_decoders(people, seconds=[1, 2, 3], learning_curve=False)
    *results, _ = evaluation.results
    attended = [trials.pick(trials.y >= 0) for trials in people]
    rows = []
    for step, seconds in enumerate([1, 2]):
        cuts = [(trials, trials.X[..., : round(seconds * trials.sfreq)]) for trials in attended]
        accuracies = {
            "Textbook filter-bank CCA": [np.mean(textbook_fbcca(X, t) == t.y) for t, X in cuts],
            "foveatag, no calibration": [make(trials).score(X, trials.y) for trials, X in cuts],
            "foveatag": [result.curve[step].accuracy for result in results],
        }
        rows += [
            [f"{seconds} s", name, *(percent(fmean(part)) for part in (each[:3], each[3:], each))]
            for name, each in accuracies.items()
        ]
    columns = ["Data", "Decoder", "People 1-3", "People 4-6 (unseen)", "All"]
    print_table("SSVEP, exoskeleton set: 3 frequencies, not phase-locked", columns, rows)

    columns = ["People", "Right", "Mean time", "Found with idle", "False in real rest", "A minute"]
    parts = {"1-3": results[:3], "4-6 (unseen)": results[3:], "All": results}
    rows = [[name, *stopping_cells(part)] for name, part in parts.items()]
    print_table("SSVEP, exoskeleton set: early stopping at 5 %, within 3 s", columns, rows)


def stopping_cells(results: Sequence[Result]) -> list[str]:
    stops = [result.stopping for result in results if result.stopping]
    idles = [result.idle for result in results if result.idle]
    false = sum(idle.false_selections for idle in idles)
    return [
        percent(fmean(stop.accuracy for stop in stops)),
        f"{fmean(stop.seconds for stop in stops):.2f} s",
        percent(fmean(idle.found for idle in idles)),
        f"{false} of {sum(idle.n_rest for idle in idles)}",
        f"{60 * false / sum(idle.rest_seconds for idle in idles):.2f}",
    ]


def openvep() -> None:
    trials = read_trials(DATA / "ssvep/openvep/sub-01.npz")
    hits = {"meegkit ensemble TRCA": meegkit_hits(trials)}
    hits |= {f"foveatag {method}": our_hits(trials, method) for method in ("trca", "tdca", "auto")}
    columns = ["Decoder", "1 s from onset", "0.5 s from 0.14 s", "1 s from 0.14 s"]
    for title, rows in {"all blocks": trials.groups >= 0, "blocks 4-5": trials.groups >= 3}.items():
        cells = [[name, *map(percent, each[:, rows].mean(axis=1))] for name, each in hits.items()]
        print_table(f"SSVEP, OpenVEP: 32 targets, phase-locked, {title}", columns, cells)
    speed(trials)


def our_hits(trials: Trials, method: str) -> BoolArray:
    """`(n_windows, n_trials)`. What precedes a window is blanked; no latency is given."""
    hits = np.zeros((len(OPENVEP_WINDOWS), len(trials.y)), dtype=bool)
    for test in groups(trials):
        decoder = make(trials, method).fit(trials.X[~test], trials.y[~test])
        for row, window in enumerate(windows(trials)):
            X = trials.X[test, :, : window.stop]
            X[..., : window.start] = np.nan
            hits[row, test] = decoder.predict(X) == trials.y[test]
    return hits


def meegkit_hits(trials: Trials) -> BoolArray:
    hits = np.zeros((len(OPENVEP_WINDOWS), len(trials.y)), dtype=bool)
    without_hum = signal.filtfilt(*signal.iirnotch(60, 10, fs=trials.sfreq), trials.X)
    for test in groups(trials):
        for row, window in enumerate(windows(trials)):
            X = without_hum[..., window].T
            peer = TRCA(trials.sfreq, PEER_BANDS, ensemble=True).fit(X[..., ~test], trials.y[~test])
            hits[row, test] = peer.predict(X[..., test]) == trials.y[test]
    return hits


def speed(trials: Trials) -> None:
    train, test = trials.pick(trials.groups < 4), trials.pick(trials.groups == 4)
    ours, peer = make(trials), TRCA(trials.sfreq, PEER_BANDS, ensemble=True)
    samples = Samples.regular(np.hstack(list(test.X[:10])), sfreq=trials.sfreq)
    flips = np.arange(0, samples.times[-1], 1 / 60)
    angles = 2 * np.pi * np.outer(flips, np.asarray(trials.frequencies)) + np.asarray(trials.phases)
    frames, starts = FrameLog(flips, (1 + np.sin(angles)) / 2), np.arange(0, flips[-1], 0.1)

    def live() -> None:
        stream = ours.stream(frames.n_tags)
        for start in starts:
            stream.update(samples.between(start, start + 0.1), frames.between(start, start + 0.1))

    fit, peer_fit, predict, peer_predict, streaming = median_seconds(
        lambda: ours.fit(train.X, train.y),
        lambda: peer.fit(train.X.T, train.y),
        lambda: ours.predict(test.X),
        lambda: peer.predict(test.X.T),
        live,
        repeats=3,
    )
    rows = [
        ["Fit 256 trials (ours also calibrates)", f"{fit:.2f} s", f"{fit / peer_fit:.2f}×"],
        ["Predict 64 trials", f"{predict:.2f} s", f"{predict / peer_predict:.2f}×"],
        ["Live update, 100 ms, 32 tags", f"{1000 * streaming / len(starts):.1f} ms", "-"],
    ]
    print_table("SSVEP speed, 8 channels", ["Job", "foveatag", "Of meegkit TRCA's time"], rows)


def textbook_fbcca(X: FloatArray, trials: Trials) -> IntArray:
    """Chen et al. 2015, with zero-phase filters, three bands and three harmonics."""
    cycles = np.multiply.outer(np.arange(X.shape[2]) / trials.sfreq, [1, 2, 3])
    angles = 2 * np.pi * np.multiply.outer(np.asarray(trials.frequencies), cycles)
    waves = np.linalg.qr(np.concatenate([np.sin(angles), np.cos(angles)], axis=2))[0]
    scores = np.zeros((len(X), len(waves)))
    for number, (edges, _) in enumerate(PEER_BANDS, start=1):
        band = signal.butter(4, edges, "bandpass", fs=trials.sfreq, output="sos")
        eeg = np.linalg.qr(signal.sosfiltfilt(band, X).mT)[0]
        correlations = np.linalg.svd(eeg.mT[:, np.newaxis] @ waves, compute_uv=False)[..., 0]
        scores += (number**-1.25 + 0.25) * correlations**2
    return scores.argmax(axis=1)


def make(trials: Trials, method: str = "auto") -> FrequencyDecoder:
    frequencies = np.asarray(trials.frequencies)
    return FrequencyDecoder(frequencies, sfreq=trials.sfreq, phases=trials.phases, method=method)


def groups(trials: Trials) -> Iterator[BoolArray]:
    return (trials.groups == group for group in np.unique(trials.groups))


def windows(trials: Trials) -> list[slice]:
    return [
        slice(round(start * trials.sfreq), round((start + length) * trials.sfreq))
        for start, length in OPENVEP_WINDOWS
    ]


def percent(share: float) -> str:
    return f"{100 * share:.1f} %"


if __name__ == "__main__":
    main()
