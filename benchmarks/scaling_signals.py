"""How the commands that read signals grow with their input, which is simulated.

Each command runs in a process of its own, after the imports. Needs Linux or macOS.
"""

import io
import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy import signal

from benchmarks.measuring import print_table
from foveatag.acquisition import Recorder, Step
from foveatag.cli.main import main as run_command
from foveatag.clock import VirtualClock
from foveatag.events import Event, Reading
from foveatag.frames import FrameLog
from foveatag.loop.simulation.body import SimulatedBody
from foveatag.support.arrays import FloatArray

SFREQ = 250.0
N_TAGS = 8
RECORDING_SECONDS = 45
N_TRIALS = 40

_TURN_SECONDS = 0.02
_BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024
_IMPORTS = [
    "foveatag.cli.main",
    "foveatag.loop.simulation.body",
    "foveatag.evaluation.analysis_report",
    "foveatag.evaluation.report",
    "mne.io",
]
_RECORDING = f"{RECORDING_SECONDS} s of 15 channels at {SFREQ:g} Hz"
_JOBS = [
    ("info", _RECORDING, "info {0}/run --json"),
    ("export, FIF", _RECORDING, "export {0}/run --out {0}/run_raw.fif"),
    ("export, CSV", _RECORDING, "export {0}/run --out {0}/run.csv"),
    ("analyze", _RECORDING, "analyze {0}/run --out {0}/analysis"),
    ("train, c-VEP", f"{N_TRIALS} trials", "train {0}/codes.npz --out {0}/c.npz"),
    ("train, SSVEP", f"{N_TRIALS} trials", "train {0}/frequencies.npz --out {0}/f.npz"),
    ("evaluate, c-VEP", f"{N_TRIALS} trials", "evaluate {0}/codes.npz --json"),
    ("evaluate, SSVEP", f"{N_TRIALS} trials", "evaluate {0}/frequencies.npz"),
]


def write_recording(folder: Path, seconds: float) -> None:
    """A run as the loop saves it: 50 turns a second, with frames, readings and markers."""
    clock, levels = VirtualClock(), np.random.default_rng(0).random((1, N_TAGS))
    wearer = SimulatedBody(clock, sfreq=SFREQ)
    with Recorder(folder, [wearer.info], n_tags=N_TAGS, settings={}) as recorder:
        for turn in range(round(seconds / _TURN_SECONDS)):
            clock.sleep_until(now := (turn + 1) * _TURN_SECONDS)
            markers = (Event(now, "marker", "go"),) if turn % 100 == 0 else ()
            frames = FrameLog(np.array([now]), levels)
            step = Step(now, {wearer.info.name: wearer.read()}, frames, markers)
            recorder.write(step, [Reading(now, "level", 0.5)])


def write_trials(path: Path, n_trials: int, levels: FloatArray, **stimulus: FloatArray) -> None:
    """Eight channels, in five blocks, that follow `levels (n_tags, n_times)` amid noise."""
    rng, y = np.random.default_rng(0), np.arange(n_trials) % len(levels)
    response = signal.lfilter(np.r_[np.zeros(20), np.hanning(9)], 1, levels[y])
    X = response[:, np.newaxis] * rng.normal(0, 0.2, (8, 1))
    X += rng.normal(size=X.shape)
    groups = np.arange(n_trials) * 5 // n_trials
    np.savez(path, allow_pickle=False, X=1e-5 * X, y=y, sfreq=SFREQ, groups=groups, **stimulus)


def write_inputs(folder: Path, scale: int) -> None:
    write_recording(folder / "run", scale * RECORDING_SECONDS)
    times = np.arange(0, 2, 1 / SFREQ)
    codes = np.random.default_rng(0).integers(0, 2, (N_TAGS, 126)).astype(float)
    bits, bit_rate = codes[:, (times * 60).astype(int)], np.array(60.0)
    write_trials(folder / "codes.npz", scale * N_TRIALS, bits, codes=codes, bit_rate=bit_rate)
    frequencies = 8.0 + np.arange(N_TAGS)
    waves = np.sin(2 * np.pi * np.outer(frequencies, times[times < 1]))
    stimulus = {"frequencies": frequencies, "phases": np.zeros(N_TAGS)}
    write_trials(folder / "frequencies.npz", scale * N_TRIALS, waves, **stimulus)


def cost_of(words: list[str]) -> tuple[float, float]:
    """A command's seconds of CPU, and the megabytes by which it raises the peak of memory."""
    start, before = time.process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    with redirect_stdout(io.StringIO()):
        if run_command(words):
            raise RuntimeError(f"foveatag {' '.join(words)} failed.")
    growth = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return time.process_time() - start, growth * _BYTES_PER_UNIT / 1e6


def main() -> None:
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_IMPORTS)
    rows = []
    with (
        TemporaryDirectory() as scratch,
        ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool,
    ):
        folders = [Path(scratch, "usual"), Path(scratch, "tenfold")]
        for folder, scale in zip(folders, (1, 10), strict=True):
            write_inputs(folder, scale)
        for name, given, command in _JOBS:
            runs = ([word.format(folder) for word in command.split()] for folder in folders)
            (seconds, memory), (more_seconds, more_memory) = pool.map(cost_of, runs)
            times = f"{seconds:.2f}", f"{more_seconds:.2f}", f"{more_seconds / seconds:.1f}×"
            sizes = f"{memory:.0f}", f"{more_memory:.0f}", f"{more_memory / memory:.1f}×"
            rows.append([name, given, *times, *sizes])
    columns = [
        "Command",
        "Usual input",
        "Seconds",
        "Tenfold",
        "Ratio",
        "Peak MB",
        "Tenfold",
        "Ratio",
    ]
    print_table("Signal commands at ten times their usual input (simulated)", columns, rows)


if __name__ == "__main__":
    main()
