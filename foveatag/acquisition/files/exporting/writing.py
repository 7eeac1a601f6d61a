"""Signals written for other tools: FIF, BIDS and CSV. Nothing is ever overwritten."""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from foveatag.acquisition.files.contents import SignalFile
from foveatag.acquisition.files.exporting.grid import Grid, duration_of, label_of, to_grid
from foveatag.acquisition.files.exporting.raw import to_mne
from foveatag.destinations import check_new_files
from foveatag.errors import InputError, unknown_name
from foveatag.exports import write_csv
from foveatag.extras import import_extra
from foveatag.progress import with_progress
from foveatag.text import as_cell

_ROWS_AT_ONCE = 4096


@dataclass(frozen=True)
class BidsName:
    """Where in a BIDS data set a recording belongs."""

    subject: str = "01"
    task: str = "foveatag"
    session: str | None = None
    run: int | None = None

    def __post_init__(self) -> None:
        for label in (self.subject, self.task, self.session):
            if label is not None and not re.fullmatch(r"[A-Za-z0-9]{1,60}", label):
                raise InputError(f"BIDS labels take only letters and digits, unlike {label!r}.")


def export_file(
    file: SignalFile,
    out: str | Path,
    *,
    format: str | None = None,
    stream: str | None = None,
    bids_name: BidsName | None = None,
) -> list[Path]:
    """Write one stream with its events and gaps, and return the files made.

    `format` is "fif", "csv" or "bids". By default it follows from `out`: BIDS if that is a folder.
    """
    out = Path(out)
    chosen = (format or _format_of(out)).lower()
    if chosen == "bids":
        return _write_bids(file, out, stream, bids_name or BidsName())
    writers = {"fif": _write_fif, "csv": _write_csv}
    if chosen not in writers:
        raise unknown_name("format", chosen, [*writers, "bids"])
    if out.is_dir() or not out.suffix:
        out = out / ("signals_raw.fif" if chosen == "fif" else "signals.csv")
    if _format_of(out) != chosen:
        raise InputError(f"The name of a {chosen.upper()} file must end in .{chosen}, not {out}.")
    return _write_whole(out, lambda path: writers[chosen](file, path, stream))


def _format_of(out: Path) -> str:
    return (
        "bids" if out.is_dir() else Path(out.name.removesuffix(".gz")).suffix[1:].lower() or "bids"
    )


def _write_whole(out: Path, write: Callable[[Path], None]) -> list[Path]:
    """Write beside `out`, and move what was written into place only once it is complete."""
    check_new_files([out])
    out.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=out.parent) as scratch:
        write(Path(scratch) / out.name)
        moves = {made: out.with_name(made.name) for made in Path(scratch).iterdir()}
        check_new_files(moves.values())
        return sorted((made.rename(kept) for made, kept in moves.items()), key=out.__ne__)


def _write_fif(file: SignalFile, path: Path, stream: str | None) -> None:
    # Single precision would round away small signals on the large offsets of DC amplifiers.
    to_mne(file, stream=stream).save(path, fmt="double", verbose="error")


def _write_bids(file: SignalFile, root: Path, stream: str | None, name: BidsName) -> list[Path]:
    mne_bids = import_extra("mne_bids", extra="bids")
    import_extra("pybv", extra="bids")
    place = mne_bids.BIDSPath(root=root, datatype="eeg", suffix="eeg", **vars(name))
    before = set(root.rglob("*"))
    if root.is_file() or (before and not (root / "dataset_description.json").is_file()):
        raise InputError(f"{root} is not a BIDS data set. Name a new or empty folder, or one.")
    stem = place.basename.removesuffix("_eeg")
    if any(path.name.startswith(f"{stem}_e") for path in before):
        raise InputError(
            f"{root} already holds {stem}, which is never overwritten. "
            "Give another --subject, --session, --task or --run."
        )
    if not file.stream(stream).info.rows_of("eeg"):
        raise InputError(
            "BIDS export needs EEG, and this stream has none. Export it as FIF or CSV."
        )
    raw = to_mne(file, stream=stream)
    # BIDS keeps names in tab-separated lines, which spreadsheets open too.
    raw.rename_channels(as_cell, verbose="error")
    raw.annotations.rename({text: as_cell(text) for text in set(raw.annotations.description)})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They speak of a conversion that is meant here.
        mne_bids.write_raw_bids(
            raw, place, format="BrainVision", allow_preload=True, verbose="error"
        )
    return sorted(path for path in set(root.rglob("*")) - before if path.is_file())


def _write_csv(file: SignalFile, path: Path, stream: str | None) -> None:
    grid = to_grid(file, stream)
    info, samples = grid.stream.info, grid.stream.samples
    headings = [f"{one.name} ({one.unit or 'counts'})" for one in info.channels]
    row_format = ",".join(["%.6f" if info.sfreq <= 2000 else "%.9f"] + ["%.12g"] * len(headings))
    write_csv(path, ["time (s)", *headings], [])
    # Formatting a block of numbers in one call is several times as fast as the csv module.
    with path.open("a", encoding="utf-8", newline="") as table:
        for chunk in with_progress(list(samples.chunks(_ROWS_AT_ONCE)), "Writing"):
            numbers = np.column_stack([chunk.times, chunk.data.T]).ravel().tolist()
            table.write((f"{row_format}\n" * len(chunk) % tuple(numbers)).replace("nan", ""))
    if grid.events:
        _write_events(grid, path.with_name(f"{path.stem}_events.csv"))


def _write_events(grid: Grid, path: Path) -> None:
    rows = (
        [round(event.time, 6), duration_of(event), label_of(event), event.value, event.tag]
        for event in grid.events
    )
    write_csv(path, ["onset (s)", "duration (s)", "label", "value", "tag"], rows)
