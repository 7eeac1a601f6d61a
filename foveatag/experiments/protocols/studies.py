"""A study: the runs of many participants, summed up with each person counting once."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition import open_recording
from foveatag.errors import InputError
from foveatag.experiments.protocols import results, saved
from foveatag.experiments.protocols.participants import (
    Participant,
    participant_of,
    parts_of,
    runs_in,
)
from foveatag.experiments.protocols.rebuilding import rebuild_run
from foveatag.experiments.protocols.scoring import ConditionResult
from foveatag.support.comparisons import Comparison, Spread, across_people, compare_paired
from foveatag.support.progress import with_progress

FORMAT_VERSION = 1

MEASURES = {
    "accuracy": (0.0, 1.0),
    "mean_seconds": (0.0, np.inf),
    "bits_per_minute": (0.0, np.inf),
    "comfort": (1.0, 5.0),
}
"""What is compared, and the range that each can take."""

Points = dict[str, float | None]


@dataclass(frozen=True, eq=False)
class StudyRun:
    """One session of one participant. `results` is as in its `results.json`."""

    participant: Participant
    folder: Path
    results: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Study:
    """`notes` say what a reader of the figures must know, such as which runs were cut short."""

    folder: Path
    runs: tuple[StudyRun, ...]
    notes: tuple[str, ...] = ()

    @property
    def simulated(self) -> bool:
        return any(run.results["simulated"] for run in self.runs)

    @property
    def title(self) -> str:
        return str(Counter(run.results["title"] for run in self.runs).most_common(1)[0][0])

    @property
    def participants(self) -> list[str]:
        return list(dict.fromkeys(run.participant.label for run in self.runs))

    @cached_property
    def by_condition(self) -> dict[str, dict[str, dict[str, Any]]]:
        """`n_trials` and each measure, by condition and then participant, over their sessions."""
        sessions: dict[str, dict[str, list[ConditionResult]]] = {}
        for run in sorted(self.runs, key=lambda run: -len(run.results["conditions"])):
            for each in run.results["conditions"]:
                people = sessions.setdefault(each["name"], {})
                people.setdefault(run.participant.label, []).append(ConditionResult(**each))
        return {
            name: {who: _pooled(people[who]) for who in self.participants if who in people}
            for name, people in sessions.items()
        }

    def points(self, condition: str, measure: str) -> Points:
        """Each participant's value."""
        return {who: own[measure] for who, own in self.by_condition[condition].items()}

    def spread(self, condition: str, measure: str) -> Spread:
        return across_people(self.points(condition, measure).values(), bounds=MEASURES[measure])

    def comparisons(self, measure: str) -> list[Comparison]:
        """Of every two conditions, over the participants who had both."""
        points = {name: self.points(name, measure) for name in self.by_condition}
        return [comparison for comparison in compare_paired(points) if comparison.n]

    def as_json(self) -> dict[str, Any]:
        return {
            "format_version": FORMAT_VERSION,
            "title": self.title,
            "simulated": self.simulated,
            "notes": self.notes,
            "participants": [self._participant_json(who) for who in self.participants],
            "conditions": [self._condition_json(name) for name in self.by_condition],
            "comparisons": [
                {"measure": measure, **asdict(comparison)}
                for measure in MEASURES
                for comparison in self.comparisons(measure)
            ],
        }

    def _participant_json(self, who: str) -> dict[str, Any]:
        kept = ("completed", "cut_short", "simulated", "order", "outages", "conditions")
        return {
            "participant": who,
            "sessions": [
                {"session": run.participant.session, "recording": str(run.folder)}
                | {key: run.results[key] for key in kept}
                for run in self.runs
                if run.participant.label == who
            ],
            "conditions": [
                {"name": name, **people[who]}
                for name, people in self.by_condition.items()
                if who in people
            ],
        }

    def _condition_json(self, name: str) -> dict[str, Any]:
        people = self.by_condition[name]
        spreads = {measure: self.spread(name, measure) for measure in MEASURES}
        return {
            "name": name,
            "n_participants": len(people),
            "n_trials": sum(own["n_trials"] for own in people.values()),
            **{measure: spread.mean for measure, spread in spreads.items()},
            "low": spreads["accuracy"].low,
            "high": spreads["accuracy"].high,
            "intervals": {measure: asdict(spread) for measure, spread in spreads.items()},
            "points": [{"participant": who, **own} for who, own in people.items()],
        }


def read_study(folder: str | Path) -> Study:
    """The runs under `folder`. Those that were cut short are scored from their recordings."""
    folder, runs, notes = Path(folder), [], []
    for run in with_progress(runs_in(folder), "Reading the runs"):
        try:
            runs.append(StudyRun(_whose(run, folder), run, _results_of(run)))
        except InputError as error:
            notes.append(f"{run} is left out. {error}")
    if named := [run for run in runs if participant_of(run.folder)]:
        notes += [
            f"{r.folder} names no participant, and is left out." for r in runs if r not in named
        ]
        runs = named
    if not runs:
        raise InputError(
            f"{folder} is neither a run nor a study. Name the folder of a run, or the one given "
            f"to `foveatag run --study`. {' '.join(notes)}"
        )
    runs.sort(
        key=lambda run: (run.participant.number, run.participant.label, run.participant.session)
    )
    _refuse_copies(runs)
    study = Study(folder, tuple(runs))
    return replace(study, notes=(*notes, *_caveats(study)))


def _whose(run: Path, study: Path) -> Participant:
    """In a folder of runs that name nobody, each run's own folder stands for a person."""
    return participant_of(run) or Participant(run.relative_to(study).as_posix())


def _results_of(run: Path) -> Mapping[str, Any]:
    parts = parts_of(run)
    for folder in (parts[-1], run):
        stored = saved.read_json(folder / saved.RESULTS_FILE)
        is_current = stored.get("format_version") == results.FORMAT_VERSION
        if is_current and stored.get("completed") and stored.get("parts") == len(parts):
            return stored
    return rebuild_run(run, with_scenes=False).as_json()


def _refuse_copies(runs: Iterable[StudyRun]) -> None:
    seen: dict[Participant, Path] = {}
    for run in runs:
        if (first := seen.setdefault(run.participant, run.folder)) != run.folder:
            raise InputError(
                f"{first} and {run.folder} are both session {run.participant.session} of "
                f"participant {run.participant.label}. Move one out of the study."
            )


def _caveats(study: Study) -> Iterable[str]:
    stimuli: dict[str, list[Any]] = {}
    for run in study.runs:
        if run.results["cut_short"]:
            who = f"Participant {run.participant.label}, session {run.participant.session}"
            yield f"{who}: {run.results['cut_short']} Its trials count."
        for name, stimulus in open_recording(run.folder).settings["stimuli"].items():
            stimuli.setdefault(name, []).append(stimulus)
    for name, shown in stimuli.items():
        if keys := sorted(
            {key for each in shown for key in each if each[key] != shown[0].get(key)}
        ):
            yield f"The stimulus of {name!r} differs between runs, in: {', '.join(keys)}."
    if study.simulated and not all(run.results["simulated"] for run in study.runs):
        yield "Simulated runs are mixed with real ones. Move them out of the study."


def _pooled(sessions: list[ConditionResult]) -> dict[str, Any]:
    """Sessions weigh by their trials, and for comfort by their ratings."""
    pooled: dict[str, Any] = {"n_trials": sum(each.n_trials for each in sessions)}
    for measure in MEASURES:
        known = [each for each in sessions if getattr(each, measure) is not None]
        values = [getattr(each, measure) for each in known]
        weights = [each.n_ratings if measure == "comfort" else each.n_trials for each in known]
        pooled[measure] = float(np.average(values, weights=weights)) if known else None
    return pooled
