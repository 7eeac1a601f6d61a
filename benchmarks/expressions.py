"""The expression classifiers on forearm EMG, and smiles and frowns in real facial EMG."""

import time
import warnings
from collections import Counter
from dataclasses import dataclass
from importlib import import_module

import numpy as np
from scipy import signal

from benchmarks.measuring import DATA, median_seconds, print_table
from foveatag.acquisition.files import read_file
from foveatag.decoding.expressions import (
    ExpressionClassifier,
    ExpressionStream,
    FaceMovements,
    cut_trials,
)
from foveatag.events import Event
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.arrays import FloatArray, IntArray

MYO_SFREQ = 200.0


@dataclass(frozen=True)
class Person:
    """Windows of 0.5 s, one every 0.25 s. The first visit trains, and the other two test."""

    X: FloatArray
    y: IntArray
    first_visit: np.ndarray


def load_person(number: int, *, as_envelope: bool = False) -> Person:
    with np.load(DATA / "emg" / "myo" / f"sub-{number:02}.npz") as file:
        trials, y, groups = file["X"].astype(float), file["y"], file["groups"]
    if as_envelope:
        trials = signal.sosfilt(signal.butter(2, 5, fs=MYO_SFREQ, output="sos"), np.abs(trials))
    X, origins = cut_trials(trials, sfreq=MYO_SFREQ)
    return Person(X, y[origins], groups[origins] == 0)


def measure(network: str, person: Person) -> tuple[float, float, float]:
    """Accuracy in %, seconds of training, and milliseconds for one window."""
    X, y, first = person.X, person.y, person.first_visit
    start = time.perf_counter()
    classifier = ExpressionClassifier(sfreq=MYO_SFREQ, network=network).fit(X[first], y[first])
    training = time.perf_counter() - start
    (one_window,) = median_seconds(lambda: classifier.predict(X[:1]), repeats=50)
    return 100 * classifier.score(X[~first], y[~first]), training, 1000 * one_window


def print_accuracy() -> None:
    import_module("torch")  # Loading it is no part of a person's training time.
    rows = []
    for sensor, networks in {"raw": ("cnn", "lda", "lenet"), "envelope": ("cnn", "lda")}.items():
        people = [load_person(n, as_envelope=sensor == "envelope") for n in range(1, 7)]
        for network in networks:
            # The LeNet trains slowly, and so runs only on those whom no setting was chosen on.
            tried = people[3:] if network == "lenet" else people
            accuracy, seconds, delay = np.transpose([measure(network, one) for one in tried])
            parts = (accuracy[:-3], accuracy[-3:], accuracy if tried is people else [])
            shares = [f"{np.mean(part):.2f} %" if len(part) else "–" for part in parts]
            costs = [f"{seconds.max():.1f} s", f"{delay.max():.2f} ms"]
            rows.append([sensor, network, *shares, *costs])
    columns = ["Signal", "Model", "People 1–3", "People 4–6", "All", "Training", "One window"]
    print_table("Seven gestures from forearm EMG (envelopes simulated from it)", columns, rows)


def print_face_movements() -> None:
    rows = []
    for name, sfreq in (("smiles_1000hz", 1000), ("frowns_500hz", 500)):
        with warnings.catch_warnings(action="ignore"):  # Of one file's cut last line.
            face = read_file(DATA / "emg" / "physiohmd" / f"{name}.csv", sfreq=sfreq).main
        outputs = FaceMovements(face.info).process(face.samples)
        counts = Counter(output.name for output in outputs if isinstance(output, Event))
        rows.append([name, counts["smile"], counts["frown"]])
    print_table("Movements found in facial EMG, untrained", ["File", "Smiles", "Frowns"], rows)


def print_stream_speed(seconds: int = 20) -> None:
    rng = np.random.default_rng(0)
    labels = np.arange(120) % 12
    windows = rng.normal(size=(120, 16, 250)) * rng.uniform(1, 5, (12, 16, 1))[labels]
    classifier = ExpressionClassifier(sfreq=500).fit(windows, labels)
    names = [f"{site}_{number}" for site in ("cheek", "brow") for number in range(8)]
    info = StreamInfo("face", 500, tuple(Channel(name, "emg") for name in names))
    samples = Samples.regular(rng.normal(size=(16, 500 * seconds)), sfreq=500)
    chunks = [samples.between(start, start + 0.1) for start in np.arange(0, seconds, 0.1)]

    def run(processor: ExpressionStream | FaceMovements) -> None:
        for chunk in chunks:
            processor.process(chunk)

    taken = median_seconds(
        lambda: run(ExpressionStream(classifier)), lambda: run(FaceMovements(info)), repeats=3
    )
    rows = zip(("ExpressionStream", "FaceMovements"), taken, strict=True)
    print_table(
        "Streaming 16 simulated channels at 500 Hz",
        ["Processor", "Times real time"],
        [(name, f"{seconds / spent:.0f}") for name, spent in rows],
    )


def main() -> None:
    print_accuracy()
    print_face_movements()
    print_stream_speed()


if __name__ == "__main__":
    main()
