"""The code decoders on real recordings, beside pyntbci. Run `python -m benchmarks.cvep`."""

import time
import tracemalloc
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy.ndimage import minimum_filter1d, uniform_filter1d

from benchmarks.measuring import DATA, median_seconds, print_table
from foveatag.acquisition.thielen import BIT_RATE, SUBJECTS, load_thielen2021
from foveatag.acquisition.trials import Trials
from foveatag.decoding import AdaptiveCodeDecoder, CodeDecoder, EvidenceStream, Selection
from foveatag.evaluation import information_transfer_rate
from foveatag.frames import Cue, FrameLog
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray, IntArray

SFREQ, N_TAGS = 240, 20
LONGEST, PAUSE = 4.2, 1.0
GROUPS = {"Subjects 1–3": (1, 2, 3), "Subjects 4 and 5": (4, 5), "All five": SUBJECTS}

# In samples; the codes repeat after 504. Multiples of 8 keep the beat that all these codes share,
# and so are the hardest.
OUT_OF_STEP = (173, 240, 371, 586, 640, 777, 1100)

Figures = dict[str, float]


def first(X: FloatArray, seconds: float) -> FloatArray:
    return X[..., : round(seconds * SFREQ)]


def ours(trials: Trials) -> CodeDecoder:
    return CodeDecoder(trials.codes, sfreq=SFREQ, bit_rate=BIT_RATE)


def peer(trials: Trials, event: str = "duration") -> Any:
    from pyntbci.classifiers import rCCA

    stimulus = np.repeat(np.asarray(trials.codes), round(SFREQ / BIT_RATE), axis=1)
    return rCCA(stimulus, fs=SFREQ, event=event, onset_event=True, encoding_length=0.3)


def hits_and_time(selections: Sequence[Selection], y: IntArray) -> tuple[float, float]:
    hits = [selection.label == label for selection, label in zip(selections, y, strict=True)]
    return float(np.mean(hits)), float(np.mean([selection.time for selection in selections]))


def held_out_block(trials: Trials, block: int) -> Figures:
    test = trials.groups == block
    training, X, y = (trials.X[~test], trials.y[~test]), trials.X[test], trials.y[test]
    decoder, rival = ours(trials).fit(*training), peer(trials).fit(*training)
    figures: dict[str, Any] = {}
    for seconds in (0.5, 1.05, 2.1):
        figures[f"errors {seconds}"] = np.mean(decoder.predict(first(X, seconds)) != y)
        figures[f"peer errors {seconds}"] = np.mean(rival.predict(first(X, seconds)) != y)
    figures["confidence"] = decoder.predict_proba(first(X, 1.05)).max(axis=1).mean()
    figures["right"], figures["time"] = hits_and_time(decoder.select(first(X, LONGEST)), y)
    found = decoder.select(first(X, LONGEST), idle=True)
    figures["found"], figures["found time"] = hits_and_time(found, y)
    shifted = np.concatenate([first(X[..., shift:], LONGEST) for shift in OUT_OF_STEP])
    false = [selection.label is not None for selection in decoder.select(shifted, idle=True)]
    per_minute = np.reshape(false, (len(OUT_OF_STEP), -1)).mean(axis=1) * 60 / LONGEST
    stated = decoder.predict_proba(first(X[..., OUT_OF_STEP[1] :], 2.1))
    figures["stated out of step"] = stated.max(axis=1).mean()
    figures["false"] = per_minute.mean()
    figures["false on beat"] = per_minute[np.array(OUT_OF_STEP) % 8 == 0].mean()
    return {name: float(value) for name, value in figures.items()}


def measure(trials: Trials) -> Figures:
    folds = [held_out_block(trials, block) for block in np.unique(trials.groups)]
    figures = mean_of(folds)
    brief = first(trials.X[:4], LONGEST), trials.y[:4]
    X, y = first(trials.X[trials.groups > 0], 2.1), trials.y[trials.groups > 0]
    figures["brief"] = ours(trials).fit(*brief).score(X, y)
    figures["peer brief"] = float(np.mean(peer(trials).fit(*brief).predict(X) == y))
    labels = AdaptiveCodeDecoder(trials.codes, sfreq=SFREQ).predict(first(trials.X, LONGEST))
    figures["adaptive"] = float(np.mean(labels == trials.y))
    figures["half"] = at_half_the_response(trials)
    yesterday = ours(trials).fit(first(trials.X[80:], LONGEST), trials.y[80:])
    X, y = first(trials.X[20:80], 1.05), trials.y[20:80]
    figures["today"] = ours(trials).fit(*brief).score(X, y)
    figures["both days"] = ours(trials).fit(*brief, earlier=yesterday).score(X, y)
    figures["mean rate"] = bit_rate(figures)
    return figures


def at_half_the_response(trials: Trials) -> float:
    """Accuracy at 4.2 s after 36 s of calibration.

    Another trial, reversed in time, is added until the noise is twice as large as it was.
    """
    X = (trials.X + np.sqrt(3) * np.roll(trials.X, -1, axis=0)[..., ::-1]) / 2
    scores = []
    for block in np.unique(trials.groups):
        train, test = np.flatnonzero(trials.groups == block)[:12], trials.groups != block
        decoder = ours(trials).fit(first(X[train], 3.0), trials.y[train])
        scores.append(decoder.score(first(X[test], LONGEST), trials.y[test]))
    return float(np.mean(scores))


def mean_of(parts: Sequence[Figures]) -> Figures:
    return {name: float(np.mean([part[name] for part in parts])) for name in parts[0]}


def bit_rate(figures: Figures) -> float:
    return float(information_transfer_rate(figures["right"], N_TAGS, figures["time"] + PAUSE))


def describe(f: Figures) -> dict[str, str]:
    errors = {
        f"Errors at {seconds} s (pyntbci)": (
            f"{f[f'errors {seconds}']:.1%} ({f[f'peer errors {seconds}']:.1%})"
        )
        for seconds in (0.5, 1.05, 2.1)
    }
    return errors | {
        "Errors at 1.05 s, over pyntbci's": f"{f['errors 1.05'] / f['peer errors 1.05']:.2f}",
        "Errors at 1.05 s that the confidence predicts": f"{1 - f['confidence']:.1%}",
        "`select(error_rate=0.05)`": f"{f['right']:.1%} in {f['time']:.2f} s",
        "Bit/min: mean over people (from pooled figures)": (
            f"{f['mean rate']:.1f} ({bit_rate(f):.1f})"
        ),
        "`select(idle=True)`: targets found": f"{f['found']:.1%} in {f['found time']:.2f} s",
        "False selections a minute, out of step": f"{f['false']:.3f}",
        "The same, with the codes' common beat in step": f"{f['false on beat']:.3f}",
        "Right at 2.1 s after 4 trials (pyntbci)": f"{f['brief']:.1%} ({f['peer brief']:.1%})",
        "Confidence at 2.1 s in trials cut out of step": f"{f['stated out of step']:.1%}",
        "Right at 4.2 s at half the response, after 36 s": f"{f['half']:.1%}",
        "Right at 1.05 s after 4 trials; with `earlier`": f"{f['today']:.1%}; {f['both days']:.1%}",
        "Right with no calibration": f"{f['adaptive']:.1%}",
    }


def load_mindaffect(path: Path) -> tuple[Samples, FrameLog, list[Cue]]:
    """The live run, on the clock that its packets and frames arrived by."""
    with np.load(path) as run:
        count = np.arange(1, run["eeg"].shape[1] + 1)
        # A packet can only be late, so the earliest ones nearby show when sampling began.
        began = run["packet_arrival"] - run["packet_end"] / run["sfreq"]
        began = uniform_filter1d(minimum_filter1d(began, 101), 101)
        times = count / run["sfreq"] + np.interp(count, run["packet_end"], began)
        samples = Samples(run["eeg"].astype(float), times)
        frames = FrameLog(run["frame_arrival"], np.where(run["levels"] < 0, np.nan, run["levels"]))
        is_cued = frames.levels == run["cued_level"][:, np.newaxis]
    trials = np.split(np.arange(len(frames)), np.flatnonzero(np.diff(frames.times) > 0.5) + 1)
    cues = [
        Cue(
            frames.times[flips[0]],
            frames.times[flips[-1]],
            int(is_cued[flips].sum(axis=0).argmax()),
        )
        for flips in trials
    ]
    return samples, frames, cues


def mindaffect_hits(samples: Samples, frames: FrameLog, cues: list[Cue]) -> int:
    """Leave one trial out, and take the stream's best tag at the end of that trial."""
    hits = 0
    for cue in cues:
        others = [other for other in cues if other is not cue]
        decoder = CodeDecoder(None, sfreq=200.0).fit_stream(samples, frames, others)
        evidence = decoder.stream(frames.n_tags, idle=False).update(
            samples.between(cue.start - 1.0, cue.stop), frames.between(cue.start, cue.stop)
        )
        hits += evidence is not None and int(np.nanargmax(evidence.probabilities)) == cue.tag
    return hits


def fit_speed(trials: Trials, seconds: float) -> list[str]:
    X, y = first(trials.X[:80], seconds).copy(), trials.y[:80]
    mine, theirs = median_seconds(
        lambda: ours(trials).fit(X, y), lambda: peer(trials).fit(X, y), repeats=11
    )
    times = [f"{mine * 1e3:.0f} ms", f"{theirs * 1e3:.0f} ms", f"{theirs / mine:.1f}"]
    return [f"80 of {seconds} s", *times]


def live_chunks(eeg: FloatArray, minute: int, length: int) -> Iterator[tuple[Samples, FrameLog]]:
    """One minute of this EEG and of 32 random codes, `length` samples at a time."""
    rng = np.random.default_rng(minute)
    for start in range(0, 60 * SFREQ, length):
        chunk = eeg[:, start : start + length]
        samples = Samples.regular(chunk, sfreq=SFREQ, start=60 * minute + start / SFREQ)
        levels = rng.integers(0, 2, (length // 4, 32)).astype(float)
        yield samples, FrameLog(samples.times[::4], levels)


def live_minute(stream: EvidenceStream, eeg: FloatArray, minute: int, length: int = 24) -> float:
    """The median seconds of an update."""
    taken = []
    for chunk in live_chunks(eeg, minute, length):
        start = time.perf_counter()
        stream.update(*chunk)
        taken.append(time.perf_counter() - start)
    return float(np.median(taken))


def live_cost(trials: Trials) -> Iterator[list[str]]:
    """Time one minute and trace the next, at both ends of an hour."""
    stream, eeg = ours(trials).fit(trials.X, trials.y).stream(32), np.hstack(list(trials.X))
    for minute in range(0, 60, 2):
        if minute in (0, 58):
            seconds = live_minute(stream, eeg, minute)
            tracemalloc.start()
            live_minute(stream, eeg, minute + 1)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            yield [f"{minute + 2} min", f"{seconds * 1e3:.2f} ms", f"{peak / 1e6:.2f} MB"]
        else:
            live_minute(stream, eeg, minute, SFREQ)
            live_minute(stream, eeg, minute + 1, SFREQ)


def main() -> None:
    people = {subject: measure(load_thielen2021(subject)) for subject in SUBJECTS}
    columns = [describe(mean_of([people[one] for one in group])) for group in GROUPS.values()]
    rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
    print_table("c-VEP: Thielen 2021, leaving one block out", ["", *GROUPS], rows)

    samples, frames, cues = load_mindaffect(DATA / "cvep" / "mindaffect" / "live_run.npz")
    right = f"{mindaffect_hits(samples, frames, cues)} of {len(cues)}"
    print_table("c-VEP: MindAffect live run, leaving one trial out", ["Right"], [[right]])

    trials = load_thielen2021(1)
    speeds = [fit_speed(trials, seconds) for seconds in (10.5, LONGEST)]
    print_table("c-VEP: time to fit", ["Trials", "foveatag", "pyntbci", "Times as fast"], speeds)
    title = "c-VEP: live update, 100 ms of 8 channels with 32 tags"
    print_table(title, ["After", "Median time", "Peak memory"], live_cost(trials))


if __name__ == "__main__":
    main()
