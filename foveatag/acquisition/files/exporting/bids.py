"""Signals as a BIDS data set. mne-bids writes the files, and what it cannot know is put right."""

import json
import re
import shutil
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from foveatag import __version__
from foveatag.acquisition.files.contents import SignalFile
from foveatag.acquisition.files.exporting.grid import Grid, duration_of, label_of, to_grid
from foveatag.acquisition.files.exporting.raw import grid_to_mne
from foveatag.acquisition.files.exporting.task_events import COLUMNS, TRIAL_TYPES, task_events
from foveatag.acquisition.files.formats.via_mne import GAP_ANNOTATION
from foveatag.acquisition.files.sidecar import sidecar_path, sidecar_text
from foveatag.errors import InputError
from foveatag.support.extras import import_extra
from foveatag.support.staging import SCRATCH_PREFIX, staged
from foveatag.support.text import as_cell

_DESCRIPTION = "dataset_description.json"
_UNKNOWN = "n/a"
# Makers, by what their streams are called.
_MAKERS = {
    "OpenBCI": "openbci|obci|cyton|ganglion",
    "InteraXon": r"\bmuse",
    "g.tec": r"unicorn|\bg\.(usbamp|hiamp|nautilus)",
    "Brain Products": "actichamp|liveamp|brainamp",
    "BioSemi": "biosemi",
    "ANT Neuro": "eego",
    "Emotiv": "emotiv",
    "Neuroelectrics": "enobio",
}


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


def write_bids(
    files: Iterable[tuple[SignalFile, BidsName]],
    root: Path,
    *,
    stream: str | None = None,
    title: str = "Recordings exported by foveatag",
) -> list[Path]:
    """Add all of the files to a new or existing data set, or none. Returns the files made."""
    import_extra("mne_bids", extra="bids")
    import_extra("pybv", extra="bids")
    before = {path for path in root.rglob("*") if SCRATCH_PREFIX not in str(path)}
    if root.is_file() or (before and not (root / _DESCRIPTION).is_file()):
        raise InputError(f"{root} is not a BIDS data set. Name a new or empty folder, or one.")
    with staged(root, may_replace=_is_listing) as scratch:
        for listing in filter(_is_listing, before):
            (scratch / listing.relative_to(root)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(listing, scratch / listing.relative_to(root))
        simulated = False
        for file, name in files:
            _write_run(file, name, scratch, stream, taken=before)
            simulated |= file.simulated
        _describe_data_set(scratch, title, simulated=simulated)
        for own in [path for path in scratch.iterdir() if path.is_file() and not _is_listing(path)]:
            if any(root.glob("README*" if own.name == "README" else own.name)):
                own.unlink()  # An existing data set keeps its description.
    return sorted(path for path in set(root.rglob("*")) - before if path.is_file())


def _is_listing(path: Path) -> bool:
    """These tables grow with each recording."""
    return path.name == "participants.tsv" or path.name.endswith("_scans.tsv")


def _write_run(
    file: SignalFile, name: BidsName, root: Path, stream: str | None, *, taken: set[Path]
) -> None:
    import mne_bids

    place = mne_bids.BIDSPath(root=root, datatype="eeg", suffix="eeg", **vars(name))
    stem = place.basename.removesuffix("_eeg")
    if any(path.name.startswith(f"{stem}_e") for path in taken):
        raise InputError(
            f"The data set already holds {stem}, which is never overwritten. "
            "Name a new folder, or give another --subject, --session, --task or --run."
        )
    if not file.stream(stream).info.rows_of("eeg"):
        raise InputError(
            "BIDS export needs EEG, and this stream has none. Export it as FIF or CSV."
        )
    grid = to_grid(replace(file, events=task_events(file.events)) if file.run else file, stream)
    raw = grid_to_mne(grid)
    # BIDS keeps names in tab-separated lines, which spreadsheets open too.
    raw.rename_channels(as_cell, verbose="error")
    raw.annotations.rename({text: as_cell(text) for text in set(raw.annotations.description)})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They speak of a conversion that is meant here.
        mne_bids.write_raw_bids(
            raw, place, format="BrainVision", allow_preload=True, verbose="error"
        )
    folder = Path(place.directory)
    _update_json(folder / f"{stem}_eeg.json", _origin(file, grid.stream.info.name))
    if len(raw.annotations):
        _write_events(grid, folder / f"{stem}_events.tsv")
    notes = sidecar_path(folder / f"{stem}_eeg.vhdr", bids_root=root)
    notes.parent.mkdir(parents=True, exist_ok=True)
    notes.write_text(sidecar_text(file, stream), encoding="utf-8")


def _origin(file: SignalFile, stream_name: str) -> dict[str, str]:
    """mne-bids would name the maker of the file format that it writes."""
    makers = (maker for maker, names in _MAKERS.items() if re.search(names, stream_name.lower()))
    return {
        "Manufacturer": "foveatag (simulated)" if file.simulated else next(makers, _UNKNOWN),
        "ManufacturersModelName": stream_name,
        "SoftwareVersions": f"foveatag {__version__}, exported from: {file.format}",
    }


def _write_events(grid: Grid, path: Path) -> None:
    info, last = grid.stream.info, float(grid.stream.samples.times[-1])
    events: list[tuple[float, float, str, Any]] = [
        (min(max(e.time, 0.0), last), duration_of(e), label_of(e), getattr(e, "columns", {}))
        for e in grid.events
    ]
    events += [(gap.start, gap.duration, GAP_ANNOTATION, {}) for gap in grid.gaps]
    events.sort(key=lambda event: event[0])
    codes = {label: code for code, label in enumerate(sorted({e[2] for e in events}), start=1)}
    used = [name for name in COLUMNS if any(name in event[3] for event in events)]
    rows: list[list[object]] = [["onset", "duration", "trial_type", "value", "sample", *used]]
    for onset, duration, label, columns in events:
        row = [onset, min(duration, last - onset), label, codes[label], round(onset * info.sfreq)]
        rows.append([*row, *map(columns.get, used)])
    lines = "".join("\t".join(map(_cell, row)) + "\n" for row in rows)
    path.write_text(lines, encoding="utf-8", errors="replace", newline="")
    levels = {as_cell(label): TRIAL_TYPES.get(label, "A marker or event.") for label in codes}
    described: dict[str, Any] = {name: {"Description": COLUMNS[name]} for name in used}
    described["trial_type"] = {"Description": "What happened.", "Levels": levels}
    _update_json(path.with_suffix(".json"), described)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6f}".rstrip("0").rstrip(".")
    text = _UNKNOWN if value is None else as_cell(str(value)) or _UNKNOWN
    return '"' + text.replace('"', '""') + '"' if text.startswith('"') else text


def _describe_data_set(root: Path, title: str, *, simulated: bool) -> None:
    made_by = [{"Name": "foveatag", "Version": __version__}]
    _update_json(root / _DESCRIPTION, {"Name": title, "GeneratedBy": made_by})
    readme = root / "README"
    opening = (
        f"{title}\n\n{'Some or all of these signals are SIMULATED. ' * simulated}Exported by "
        "foveatag. Channels named 'tag N' hold what that tag showed, from 0 (off) to 1 (on). "
        "Missing samples are NaN. sourcedata/foveatag holds the codes and the log of frames. "
        "Before you share this data set, add its authors, its licence, the EEG reference and the "
        "mains frequency.\n\n"
    )
    readme.write_text(opening + readme.read_text(encoding="utf-8-sig"), encoding="utf-8")


def _update_json(path: Path, changes: dict[str, Any]) -> None:
    content = json.loads(path.read_text(encoding="utf-8-sig")) if path.is_file() else {}
    path.write_text(json.dumps(content | changes, indent=4) + "\n", encoding="utf-8")
