"""SSVEP on real recordings, leaving one group out, beside meegkit and textbook filter-bank CCA.

Settings were chosen with all of the exoskeleton and Muse sets in view, and on OpenVEP blocks 1-3.
"""

import warnings
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean

import numpy as np
from meegkit.trca import TRCA
from scipy import signal

from benchmarks.fbcca import BANDS, textbook_fbcca
from benchmarks.measuring import DATA, median_seconds, print_table
from foveatag.acquisition import read_trials
from foveatag.acquisition.trials import Trials
from foveatag.decoding import FrequencyDecoder
from foveatag.errors import FoveatagWarning
from foveatag.evaluation import Result, evaluate_decoders
from foveatag.frames import FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import BoolArray, FloatArray, IntArray

PEER_LATENCY = 0.14
PEER_BANDS = [[band, (stop, 100)] for band, stop in zip(BANDS, (4, 10, 16), strict=True)]
# The start and length of each window, in seconds from the onset.
OPENVEP_WINDOWS = [(0.0, 1.0), (PEER_LATENCY, 0.5), (PEER_LATENCY, 1.0)]
CALIBRATIONS: dict[str, Callable[[IntArray], IntArray]] = {
    "none": lambda y: y[:0],
    "1 trial": lambda y: np.flatnonzero(y >= 0)[:1],
    "2 trials": lambda y: np.flatnonzero(y >= 0)[:2],
    "4 trials": lambda y: np.flatnonzero(y >= 0)[:4],
    "1 a tag": lambda y: first_of_each_tag(y, 1),
    "2 a tag": lambda y: first_of_each_tag(y, 2),
    "4 a tag": lambda y: first_of_each_tag(y, 4),
    "all": lambda y: np.arange(len(y)),
}


def main() -> None:
    warnings.simplefilter("ignore", FoveatagWarning)
    without_calibration()
    stated_against_real()
    exoskeleton()
    openvep()


def people_of(name: str) -> list[Trials]:
    return [read_trials(path) for path in sorted(DATA.glob(f"ssvep/{name}/*.npz"))]


def without_calibration() -> None:
    rows = []
    for name in ("exoskeleton", "muse"):
        people = people_of(name)
        cells = []
        for seconds in (1, 2, 3):
            ours, peer = [], []
            for trials in (each.without_rest() for each in people):
                X = trials.X[..., : round(seconds * trials.sfreq)]
                ours.append(make(trials).score(X, trials.y))
                peer.append(np.mean(textbook_fbcca(X, trials) == trials.y))
            cells.append(f"{percent(fmean(ours))} ({percent(fmean(peer))})")
        rows.append([name, *cells])
    title = "SSVEP with no calibration (textbook filter-bank CCA in brackets)"
    print_table(title, ["Set", "1 s", "2 s", "3 s"], rows)


def stated_against_real() -> None:
    """Each person's last two groups are held out in turn."""
    rows = []
    for name in ("exoskeleton", "muse", "openvep"):
        for size, choose in CALIBRATIONS.items():
            outcomes = []
            for trials in people_of(name):
                for test in list(groups(trials))[-2:]:
                    train, decoder = trials.pick(~test), make(trials)
                    if len(chosen := choose(train.y)):
                        decoder.fit(train.X[chosen], train.y[chosen])
                    outcomes.append(outcome(decoder, trials.pick(test).without_rest()))
            rows.append([name, size, *map(percent, np.hstack(outcomes).mean(axis=1))])
    columns = ["Set", "Calibration", "Stated at 1 s", "Right at 1 s", "Sure", "Sure but wrong"]
    print_table("SSVEP, stated against real error, at error_rate=0.05", columns, rows)


def outcome(decoder: FrequencyDecoder, trials: Trials) -> FloatArray:
    """For each trial, a column of the table."""
    probabilities = decoder.predict_proba(trials.X[..., : round(trials.sfreq)])
    selections = decoder.select(trials.X, error_rate=0.05)
    sure = np.array([each.confidence >= 0.95 for each in selections])
    wrong = np.array([each.label for each in selections]) != trials.y
    right = probabilities.argmax(axis=1) == trials.y
    return np.array([probabilities.max(axis=1), right, sure, sure & wrong])


def first_of_each_tag(y: IntArray, count: int) -> IntArray:
    return np.concatenate([np.flatnonzero(y == tag)[:count] for tag in range(y.max() + 1)])


def exoskeleton() -> None:
    people = people_of("exoskeleton")
    evaluation = evaluate_decoders(people, seconds=[1, 2, 3], learning_curve=False)
    *results, _ = evaluation.results
    rows = []
    for step, seconds in enumerate([1, 2]):
        each = [result.curve[step].accuracy for result in results]
        rows.append(
            [f"{seconds} s", *(percent(fmean(part)) for part in (each[:3], each[3:], each))]
        )
    columns = ["Data", "People 1-3", "People 4-6", "All"]
    print_table(
        "SSVEP, exoskeleton set, calibrated: 3 frequencies, not phase-locked", columns, rows
    )

    columns = ["People", "Right", "Mean time", "Found with idle", "False in real rest", "A minute"]
    parts = {"1-3": results[:3], "4-6": results[3:], "All": results}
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
