"""Signals written for other tools: FIF, BIDS and CSV. Nothing is ever overwritten."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from foveatag.acquisition.files.contents import SignalFile
from foveatag.acquisition.files.exporting.bids import BidsName as BidsName
from foveatag.acquisition.files.exporting.bids import write_bids
from foveatag.acquisition.files.exporting.grid import Grid, duration_of, label_of, to_grid
from foveatag.acquisition.files.exporting.raw import to_mne
from foveatag.acquisition.files.sidecar import sidecar_path, sidecar_text
from foveatag.errors import InputError, unknown_name
from foveatag.support.destinations import check_new_files
from foveatag.support.exports import write_csv
from foveatag.support.progress import with_progress
from foveatag.support.staging import staged

_ROWS_AT_ONCE = 4096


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
    chosen = (format or format_of(out)).lower()
    if chosen == "bids":
        return write_bids([(file, bids_name or BidsName())], out, stream=stream)
    writers = {"fif": _write_fif, "csv": _write_csv}
    if chosen not in writers:
        raise unknown_name("format", chosen, [*writers, "bids"])
    if out.is_dir() or not out.suffix:
        out = out / ("signals_raw.fif" if chosen == "fif" else "signals.csv")
    if format_of(out) != chosen:
        raise InputError(f"The name of a {chosen.upper()} file must end in .{chosen}, not {out}.")
    return _write_whole(out, lambda path: writers[chosen](file, path, stream))


def format_of(out: Path) -> str:
    """The format that a name stands for."""
    return (
        "bids" if out.is_dir() else Path(out.name.removesuffix(".gz")).suffix[1:].lower() or "bids"
    )


def _write_whole(out: Path, write: Callable[[Path], None]) -> list[Path]:
    """Write beside `out`, and move what was written into place only once it is complete."""
    check_new_files([out])
    with staged(out.parent) as scratch:
        write(scratch / out.name)
        made = sorted(out.with_name(path.name) for path in scratch.iterdir())
    return sorted(made, key=out.__ne__)


def _write_fif(file: SignalFile, path: Path, stream: str | None) -> None:
    # Single precision would round away small signals on the large offsets of DC amplifiers.
    to_mne(file, stream=stream).save(path, fmt="double", verbose="error")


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
    if file.run is not None or file.simulated:
        sidecar_path(path).write_text(sidecar_text(file, stream), encoding="utf-8")
    if grid.events:
        _write_events(grid, path.with_name(f"{path.stem}_events.csv"))


def _write_events(grid: Grid, path: Path) -> None:
    rows = (
        [round(event.time, 6), duration_of(event), label_of(event), event.value, event.tag]
        for event in grid.events
    )
    write_csv(path, ["onset (s)", "duration (s)", "label", "value", "tag"], rows)
