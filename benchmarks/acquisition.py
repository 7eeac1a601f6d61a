"""Accuracy over a faulty link, timing on a real one, and the cost of recording."""

import tempfile
import time
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyxdf

from benchmarks.faulty_link import N_DECIDED, N_TRIAL, Run, count_correct, send_over_lsl
from benchmarks.measuring import DATA, median_seconds, print_table
from foveatag.acquisition import (
    Packet,
    QualityMonitor,
    Recorder,
    Step,
    Timeline,
    Trials,
    load_thielen2021,
    open_recording,
)
from foveatag.acquisition.thielen import SUBJECTS
from foveatag.decoding.codes import CodeDecoder
from foveatag.frames import FrameLog
from foveatag.streams import Channel, Samples, StreamInfo

CAP = StreamInfo("cap", 1000.0, tuple(Channel(f"E{number}") for number in range(64)))
N_TAGS = 20


def runs_by_block(trials: Trials) -> list[Run]:
    """Each block, with a decoder fitted on the other four."""
    assert trials.codes is not None
    runs = []
    for block in np.unique(trials.groups):
        seen = trials.groups != block
        decoder = CodeDecoder(trials.codes, sfreq=trials.sfreq)
        decoder.fit(trials.X[seen, :, : 2 * N_TRIAL], trials.y[seen])
        runs.append(Run(trials.X[~seen], trials.y[~seen], trials.codes, decoder))
    return runs


def correct_on_arrays(run: Run) -> int:
    return int((run.decoder.predict(run.X[..., :N_DECIDED]) == run.y).sum())


def faulty_link() -> None:
    by_subject = [runs_by_block(load_thielen2021(subject)) for subject in SUBJECTS]
    blocks = list(zip(*by_subject, strict=True))
    received, start = send_over_lsl(blocks)
    correct = {"Clean arrays": [[correct_on_arrays(run) for run in runs] for runs in blocks]}
    for label, counter in [("Faulty link, stamps only", False), ("Faulty link, counter", True)]:
        correct[label] = [
            count_correct(runs, packets, start, counter=counter, seed=seed)
            for seed, (runs, packets) in enumerate(zip(blocks, received, strict=True))
        ]
    print_table(
        "Thielen 2021 at 2.1 s over LSL with simulated faults (accuracy, %)",
        ["", *(f"Subject {subject}" for subject in SUBJECTS), "Mean"],
        [
            [label, *np.sum(counts, axis=0), f"{np.sum(counts, axis=0).mean():.1f}"]
            for label, counts in correct.items()
        ],
    )


def real_link() -> None:
    with np.load(DATA / "cvep" / "mindaffect" / "live_run.npz") as run:
        eeg, ends = run["eeg"], run["packet_end"]
        stamps, arrivals = run["packet_stamp"], run["packet_arrival"]
    timeline = Timeline(StreamInfo("amplifier", 200.0, CAP.channels[:4]))
    placed = [
        timeline.place(
            Packet(chunk, np.append(np.full(chunk.shape[1] - 1, np.nan), stamp), arrival)
        )
        for chunk, stamp, arrival in zip(np.split(eeg, ends[:-1], 1), stamps, arrivals, strict=True)
    ]
    held = (ends - np.cumsum([np.isfinite(chunk.data[0]).sum() for chunk in placed])) / 200
    samples = Samples.join([*placed, timeline.flush()])
    times = samples.times[np.isfinite(samples.data[0])][ends - 1]
    jitter = [np.std(np.diff(each) - np.diff(ends) / 200) for each in (stamps, times)]
    print_table(
        "Timing of the MindAffect run",
        ["Jitter of stamps", "After placing", "Rate", "Samples found lost", "Held back, mean"],
        [
            [
                *(f"{1000 * seconds:.2f} ms" for seconds in jitter),
                f"{timeline.effective_sfreq:.2f} Hz",
                timeline.n_lost,
                f"{1000 * held.mean():.0f} ms",
            ]
        ],
    )


def simulated_steps(seconds: int) -> Iterator[Step]:
    """Twenty steps a second of 64 channels at 1 kHz, with jittered stamps and 60 Hz frames."""
    rng = np.random.default_rng(0)
    data, levels = rng.normal(0, 1e-5, (64, 50)), rng.random((3, N_TAGS))
    ages, flips = np.arange(49, -1, -1) / 1000, np.arange(3, 0, -1) / 60
    for number in range(1, 20 * seconds + 1):
        now = number / 20 + rng.exponential(0.002)
        packets = {CAP.name: [Packet(data, now - ages, now, 0.0)]}
        yield Step(now, packets, FrameLog(number / 20 - flips, levels))


def record(folder: Path, seconds: int) -> None:
    with Recorder(folder, [CAP], n_tags=N_TAGS, settings={}) as recorder:
        for step in simulated_steps(seconds):
            recorder.write(step)


def recording_an_hour() -> None:
    rows = []
    for minutes in (1, 60):
        with tempfile.TemporaryDirectory() as folder:
            tracemalloc.start()
            record(Path(folder), 60 * minutes)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            size = (Path(folder) / "recording.xdf").stat().st_size
            rows.append([f"{minutes} min", f"{size / 1e6:.0f} MB", f"{peak / 1e6:.1f} MB"])
    print_table("Recording 64 channels at 1 kHz (simulated)", ["Run", "File", "Peak memory"], rows)


def speed() -> None:
    timeline, monitor, steps = Timeline(CAP), QualityMonitor(CAP), list(simulated_steps(60))
    with tempfile.TemporaryDirectory() as scratch:
        folder, marks = Path(scratch), [time.process_time()]
        record(folder, 60)
        marks.append(time.process_time())
        placed = [timeline.place(step.packets[CAP.name][0]) for step in steps]
        marks.append(time.process_time())
        for samples in placed:
            monitor.process(samples)
        marks.append(time.process_time())
        ours, peer = median_seconds(
            lambda: list(open_recording(folder).steps()),
            lambda: pyxdf.load_xdf(folder / "recording.xdf", synchronize_clocks=False),
            repeats=3,
        )
    print_table(
        "Share of one core for 64 channels at 1 kHz",
        ["Recorder", "Timeline", "QualityMonitor", "Reading back, against pyxdf"],
        [[*(f"{100 * cpu / 60:.2f} %" for cpu in np.diff(marks)), f"{peer / ours:.1f}× as fast"]],
    )


def main() -> None:
    faulty_link()
    real_link()
    speed()
    recording_an_hour()


if __name__ == "__main__":
    main()
