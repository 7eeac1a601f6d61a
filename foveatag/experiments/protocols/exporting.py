"""A whole study as one BIDS data set, whose trials carry the answers of the results."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from foveatag.acquisition.files import BidsName, SignalFile, read_file
from foveatag.acquisition.files.exporting.bids import write_bids
from foveatag.acquisition.files.exporting.task_events import TaskEvent, task_events
from foveatag.events import Event
from foveatag.experiments.protocols.participants import parts_of
from foveatag.experiments.protocols.studies import Study
from foveatag.support.progress import with_progress


def export_study(
    study: Study, root: str | Path, *, task: str = "foveatag", stream: str | None = None
) -> list[Path]:
    """Each part of a run becomes a BIDS run of its participant and session. Returns the files."""
    return write_bids(_files(study, task), Path(root), stream=stream, title=study.title)


def _files(study: Study, task: str) -> Iterator[tuple[SignalFile, BidsName]]:
    """One at a time, since a study does not fit in memory."""
    for run in with_progress(study.runs, "Exporting"):
        subject = "".join(c for c in run.participant.label if c.isascii() and c.isalnum())
        for number, part in enumerate(parts_of(run.folder), start=1):
            file = read_file(part)
            if not len(file.main.samples):  # The amplifier never came, or the run died at once.
                continue
            rows = {
                (t["block"], t["trial"]): t for t in run.results["trials"] if t["part"] == number
            }
            events = tuple(_with_answer(event, rows) for event in task_events(file.events))
            name = BidsName(subject, task, str(run.participant.session), number)
            yield replace(file, events=events), name


def _with_answer(event: Event, rows: Mapping[tuple[Any, Any], Mapping[str, Any]]) -> Event:
    """The recording alone lacks the answers of trials that timed out."""
    if not (isinstance(event, TaskEvent) and event.kind == "trial"):
        return event
    row = rows.get((event.columns.get("block"), event.columns["trial"]))
    if row is None:
        return replace(event, kind="discarded_trial")
    return event.with_columns(
        selected=row["selected"], correct=row["correct"], response_time=row["seconds"]
    )
