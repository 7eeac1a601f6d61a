"""The code decoder on other labs' recordings, beside pyntbci, and its stated against real error.

Run `python -m benchmarks.cvep_recordings`.
"""

import warnings
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import signal

from benchmarks.cvep import load_mindaffect
from benchmarks.measuring import DATA, print_table
from foveatag.acquisition.thielen import SUBJECTS, load_thielen2021
from foveatag.acquisition.trials import Trials
from foveatag.decoding import CodeDecoder
from foveatag.support.arrays import FloatArray, IntArray

SECONDS, LONGEST = 2.1, 4.2
PEER_RATE = 120
MINDAFFECT = {"live run": "live_run", "Gold": "live_run_gold", "row-column": "live_run_rowcol"}


def as_trials(
    X: FloatArray, y: IntArray, sfreq: float, codes: FloatArray, bit_rate: float = 60.0
) -> Trials:
    return Trials(X, y, sfreq, np.zeros(len(y), dtype=int), codes=codes, bit_rate=bit_rate)


def load_dareplane() -> Trials:
    with np.load(DATA / "cvep" / "dareplane" / "sub-01.npz") as file:
        codes = file["codes"].astype(float)
        return as_trials(file["X"].astype(float), file["y"], 120.0, codes)


def mindaffect_trials(name: str) -> Trials:
    """The whole trials that start with the same codes as the first."""
    samples, frames, cues = load_mindaffect(DATA / "cvep" / "mindaffect" / f"{name}.npz")
    shown = [frames.between(cue.start, cue.stop).levels for cue in cues]
    alike = [
        len(one) == len(shown[0]) and np.array_equal(one[:120], shown[0][:120], equal_nan=True)
        for one in shown
    ]
    cues = [cue for cue, kept in zip(cues, alike, strict=True) if kept]
    starts = samples.times.searchsorted([cue.start for cue in cues])
    X = np.array([samples.data[:, start : start + round(LONGEST * 200)] for start in starts])
    codes = shown[0].T[np.isfinite(shown[0][0])].astype(float)
    return as_trials(X, np.array([cue.tag for cue in cues]), 200.0, codes)


def m_sequence_stand_in(size: float, seed: int) -> Trials:
    """Simulated: 16 shifts of a 63-bit m-sequence at 120 Hz, in 16 channels of real, reversed EEG.

    The response follows the light in proportion, and is not of the decoder's own making.
    """
    rng, noise = np.random.default_rng(seed), load_dareplane().X[:, 8:24, ::-1]
    noise = np.concatenate([noise, np.roll(noise, 1, axis=0)[..., :126] * -1], axis=2)
    codes = np.array([np.roll(signal.max_len_seq(6)[0], 4 * tag) for tag in range(16)], float)
    age = np.arange(40) / 120 - rng.uniform(0, 0.03)
    peaks = [(-0.6, 0.07, 0.008), (1.0, 0.1, 0.011), (-0.5, 0.14, 0.018)]
    wave = sum(height * np.exp(-0.5 * ((age - at) / width) ** 2) for height, at, width in peaks)
    y = np.arange(len(noise)) % 16
    source = signal.lfilter(wave, 1, np.tile(codes[y] - 0.5, 10))
    pattern = np.exp(-0.5 * ((np.arange(16) - 7) / 2.5) ** 2)[:, np.newaxis]
    return as_trials(noise + size * pattern * source[:, np.newaxis], y, 120.0, codes, 120.0)


def splits(
    n_trials: int, n_train: int | None, n_splits: int
) -> Iterator[tuple[IntArray, IntArray]]:
    """Runs of `n_train` trials to calibrate on; with None, all but one part at a time."""
    every = np.arange(n_trials)
    for part in np.array_split(every, min(n_splits, n_trials)):
        train = (
            np.setdiff1d(every, part) if n_train is None else (part[0] + every[:n_train]) % n_trials
        )
        yield train, np.setdiff1d(every, train)


def ours(trials: Trials, train: IntArray) -> CodeDecoder:
    decoder = CodeDecoder(trials.codes, sfreq=trials.sfreq, bit_rate=trials.bit_rate or 60.0)
    return decoder.fit(trials.X[train], trials.y[train])


def cut(trials: Trials, rows: IntArray, seconds: float) -> FloatArray:
    return trials.X[rows, :, : round(seconds * trials.sfreq)]


def peer_accuracy(trials: Trials, train: IntArray, test: IntArray, seconds: float) -> float:
    """rCCA at 2-30 Hz. Where flash durations leave it singular, it takes rises and falls."""
    from pyntbci.classifiers import rCCA

    def prepared(X: FloatArray) -> FloatArray:
        band = signal.butter(4, (2, 30), "bandpass", fs=trials.sfreq, output="sos")
        return signal.resample_poly(signal.sosfiltfilt(band, X), PEER_RATE, round(trials.sfreq), -1)

    stimulus = np.repeat(np.asarray(trials.codes), round(PEER_RATE / (trials.bit_rate or 60)), 1)
    X, y = prepared(trials.X[train]), trials.y[train]
    try:
        peer = rCCA(stimulus, PEER_RATE, "duration", onset_event=True, encoding_length=0.3).fit(
            X, y
        )
    except np.linalg.LinAlgError:
        peer = rCCA(stimulus, PEER_RATE, "refe", encoding_length=0.3, gamma_m=0.001).fit(X, y)
    return float(np.mean(peer.predict(prepared(cut(trials, test, seconds))) == trials.y[test]))


def honesty(people: list[Trials], n_train: int | None, n_splits: int) -> list[str]:
    figures = []
    for trials in people:
        for train, test in splits(len(trials.y), n_train, n_splits):
            test = test[:: max(1, len(test) // 25)]
            decoder, y = ours(trials, train), trials.y[test]
            chances = decoder.predict_proba(cut(trials, test, SECONDS))
            chosen = decoder.select(cut(trials, test, LONGEST))
            sure = np.array([one.confidence >= 0.95 for one in chosen])
            wrong = sure & ([one.label for one in chosen] != y)
            right, peer = (
                np.mean(chances.argmax(axis=1) == y),
                peer_accuracy(trials, train, test, SECONDS),
            )
            figures.append(
                len(y)
                * np.array([right, peer, chances.max(axis=1).mean(), sure.mean(), wrong.mean(), 1])
            )
    right, peer, stated, n_sure, n_wrong, n = np.sum(figures, axis=0)
    return [
        f"{right / n:.0%} ({peer / n:.0%})",
        f"{stated / n:.0%}",
        f"{n_sure / n:.0%}",
        f"{n_wrong:.0f} of {n_sure:.0f}",
    ]


def accuracy(trials: Trials, n_train: int | None, n_splits: int, seconds: float) -> float:
    folds = splits(len(trials.y), n_train, n_splits)
    return float(
        np.mean([ours(trials, a).score(cut(trials, b, seconds), trials.y[b]) for a, b in folds])
    )


def all_against_best_channels(trials: Trials) -> Iterator[list[str]]:
    """The best 8 are picked with hindsight, by the pattern of a fit to every trial."""
    best = np.argsort(-np.abs(ours(trials, np.arange(len(trials.y))).pattern_))[:8]
    few = replace(trials, X=trials.X[:, best])
    for n_train, seconds in ((2, SECONDS), (4, SECONDS), (None, 1.05)):
        both = [f"{accuracy(one, n_train, 4, seconds):.0%}" for one in (trials, few)]
        yield [f"{n_train or 'All'}, at {seconds} s", *both]


def foreign_selections(trials: Trials) -> int:
    """In how many trials a tag is selected when the code attended is taken from the tags."""
    count = 0
    for train, test in splits(len(trials.y), None, 4):
        decoder = ours(trials, train)
        for row in test:
            others = decoder.with_codes(np.delete(np.asarray(trials.codes), trials.y[row], axis=0))
            count += others.select(trials.X[[row]], idle=True)[0].label is not None
    return count


def main() -> None:
    warnings.simplefilter("ignore")
    dareplane = load_dareplane()
    thielen = [load_thielen2021(subject) for subject in SUBJECTS]
    sets = {
        "Dareplane": ([dareplane], 4),
        **{f"MindAffect {k}": ([mindaffect_trials(name)], 5) for k, name in MINDAFFECT.items()},
        "Thielen": ([replace(one, X=one.X[..., : round(LONGEST * 240)]) for one in thielen], 2),
    }
    rows = (
        [name, n_train or "All", *honesty(people, n_train, n_splits)]
        for name, (people, n_splits) in sets.items()
        for n_train in (1, 2, 4, None)
    )
    columns = [
        "Set",
        "Trials",
        "Right at 2.1 s (rCCA)",
        "Stated",
        "Sure by 4.2 s",
        "Sure but wrong",
    ]
    print_table("c-VEP: stated against real error", columns, rows)
    channels = all_against_best_channels(dareplane)
    print_table("c-VEP: Dareplane's channels", ["Trials", "All 32", "Best 8"], channels)
    foreign = [[f"{foreign_selections(dareplane)} of {len(dareplane.y)}"]]
    print_table("c-VEP: Dareplane, a code that is no tag", ["Selections"], foreign)
    rows = ([f"{size} µV", *stand_in_accuracies(size * 1e-6)] for size in (0.7, 1.4, 2.8))
    print_table(
        "c-VEP: one trial of a 120 Hz m-sequence (simulated)",
        ["Response", "Right at 1.05 s", "rCCA"],
        rows,
    )


def stand_in_accuracies(size: float) -> list[str]:
    figures = []
    for seed in range(4):
        trials = m_sequence_stand_in(size, seed)
        train, test = np.array([5 * seed]), np.setdiff1d(np.arange(32), [5 * seed, 5 * seed + 1])
        mine = ours(trials, train).score(cut(trials, test, 1.05), trials.y[test])
        figures.append([mine, peer_accuracy(trials, train, test, 1.05)])
    return [f"{mean:.0%}" for mean in np.mean(figures, axis=0)]


if __name__ == "__main__":
    main()
