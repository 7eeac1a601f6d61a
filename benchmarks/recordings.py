"""From a file to a score: memory for an hour of EEG, and how often a mistake is named.

`python -m benchmarks.recordings memory` or `mistakes` runs one part.
"""

import re
import subprocess
import sys
import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import DATA, print_table
from foveatag.acquisition import Trials, load_thielen2021, read_trials
from foveatag.evaluation.diagnosis import training_doubts

N_CHANNELS, SFREQ, N_TRIALS, SECONDS, EVERY = 64, 1000, 450, 4, 8
HERTZ = (8, 10, 12, 15)
PEAK = (
    "import resource, sys; from foveatag.cli.main import main; assert not main(sys.argv[1:]); "
    "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024)"
)
PEER = (
    "import mne, resource, sys; raw = mne.io.read_raw(sys.argv[1]); "
    "mne.Epochs(raw, tmin=0, tmax=3.999, baseline=None).get_data(); "
    "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024)"
)


def write_hour(folder: Path) -> Path:
    """Synthetic, as BrainVision, which can be written a trial at a time."""
    rng, markers = np.random.default_rng(0), []
    with (folder / "hour.eeg").open("wb") as file:
        for trial in range(N_TRIALS):
            eeg = 10 * rng.standard_normal((EVERY * SFREQ, N_CHANNELS), dtype="f4")
            wave = np.sin(2 * np.pi * HERTZ[trial % 4] * np.arange(SECONDS * SFREQ) / SFREQ)
            eeg[: len(wave), :8] += 2 * wave[:, np.newaxis]
            file.write(eeg.tobytes())
            markers.append(f"Mk{trial + 1}=Comment,{HERTZ[trial % 4]}Hz,{trial * len(eeg) + 1},1,0")
    common = ["[Common Infos]", "Codepage=UTF-8", "DataFile=hour.eeg"]
    header = ["Brain Vision Data Exchange Header File Version 1.0", *common, "MarkerFile=hour.vmrk"]
    header += ["DataFormat=BINARY", "DataOrientation=MULTIPLEXED", f"NumberOfChannels={N_CHANNELS}"]
    header += ["SamplingInterval=1000", "[Binary Infos]", "BinaryFormat=IEEE_FLOAT_32"]
    header += ["[Channel Infos]", *(f"Ch{n}=E{n},,1,µV" for n in range(1, N_CHANNELS + 1))]
    title = "Brain Vision Data Exchange Marker File, Version 1.0"
    (folder / "hour.vmrk").write_text(
        "\n".join([title, *common, "[Marker Infos]", *markers]), "utf-8"
    )
    (folder / "hour.vhdr").write_text("\n".join(header), "utf-8")
    return folder / "hour.vhdr"


def memory() -> None:
    size, rows = N_TRIALS * N_CHANNELS * SECONDS * SFREQ * 8, []
    with TemporaryDirectory() as folder:
        file = [str(write_hour(Path(folder))), "--length", str(SECONDS)]
        for name, words in {
            "mne.Epochs(...).get_data()": [PEER, *file],
            "trials": [PEAK, "trials", *file, "--out", f"{folder}/trials.npz"],
            "train": [PEAK, "train", *file, "--out", f"{folder}/model.npz"],
            "evaluate --train-block 0 ... 3": [
                PEAK,
                "evaluate",
                *file,
                *(f"--train-block={n}" for n in range(4)),
            ],
        }.items():
            said = subprocess.run([sys.executable, "-c", *words], capture_output=True, check=True)
            peak = int(said.stdout.split()[-1])
            rows.append([f"`{name}`", f"{peak / 1e9:.2f} GB", f"{peak / size:.2f}×"])
    print_table(
        f"A synthetic hour with {size / 1e9:.2f} GB of trials",
        ["", "Peak memory", "Against the trials"],
        rows,
    )


def mistakes_in(trials: Trials) -> Iterator[tuple[str, Trials, str]]:
    """Each mistake, the trials with it, and what a note must say to count."""
    yield "None", trials, "^$"
    y = np.where(trials.is_rest, -1, (trials.y + 1) % trials.n_classes)
    yield "Labels in another order", replace(trials, y=y), "Another order|off by one"
    yield "Rate stated as 200 Hz", replace(trials, sfreq=200.0), "rate seems to be 2[45]"
    shuffled = np.random.default_rng(0).permutation(trials.y)
    yield "Labels shuffled", replace(trials, y=shuffled), "none explains"
    if trials.kind == "codes":
        yield "Bit rate halved", replace(trials, bit_rate=30.0), "run at 60 Hz"
        early = np.roll(trials.X, round(0.6 * trials.sfreq), axis=2)
        yield "Cut 0.6 s early", replace(trials, X=early), r"start about 0\.[3-7]\d* s later"


def mistakes() -> None:
    ssvep = [read_trials(path) for path in sorted((DATA / "ssvep/exoskeleton").glob("*.npz"))]
    cvep = [
        replace(one, X=one.X[..., :504]).pick(np.arange(60))
        for one in map(load_thielen2021, range(1, 6))
    ]
    found: dict[str, list[list[bool]]] = {}
    for column, people in enumerate((ssvep, cvep)):
        for trials in people:
            for name, wrong, expected in mistakes_in(trials):
                note = " ".join(training_doubts([wrong]))
                found.setdefault(name, [[], []])[column].append(bool(re.search(expected, note)))
                if not found[name][column][-1]:
                    print(f"{name}: {trials.name}: {note or 'no note'}", file=sys.stderr)
    rows = [
        [name, *(f"{sum(one)} of {len(one)}" if one else "-" for one in both)]
        for name, both in found.items()
    ]
    print_table(
        "People for whom `train` gives the right note",
        ["Mistake", "Exoskeleton (SSVEP)", "Thielen (c-VEP)"],
        rows,
    )


def main() -> None:
    warnings.simplefilter("ignore")
    for part in (memory, mistakes):
        if sys.argv[1:] in ([], [part.__name__]):
            part()


if __name__ == "__main__":
    main()
