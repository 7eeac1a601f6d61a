"""From whatever a user names to each person's trials: files, folders, data sets and MNE objects."""

import re
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeAlias

from foveatag.acquisition import load_dataset
from foveatag.acquisition.datasets import DATASETS
from foveatag.acquisition.files.contents import SignalFile
from foveatag.acquisition.files.formats import bids
from foveatag.acquisition.files.formats.recording import is_recording
from foveatag.acquisition.files.formats.via_mne import MNE_FORMATS
from foveatag.acquisition.files.reading import ARRAY_ENDINGS, XDF_ENDINGS, open_file
from foveatag.acquisition.files.tables import exported
from foveatag.acquisition.matlab import read_named_arrays
from foveatag.acquisition.recording.layout import DATA_FILE, is_recording_folder
from foveatag.acquisition.trial_files import holds_trials
from foveatag.acquisition.trials import Trials
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation import moabb_sets
from foveatag.evaluation.cutting import cut_at_markers, markers_of
from foveatag.evaluation.marker_list import MarkersError, markers_error
from foveatag.evaluation.options import BIDS, READING, TARGETS, TrialOptions
from foveatag.evaluation.people import EVERYONE, as_blocks, person_of
from foveatag.evaluation.recordings import (
    NoTrials,
    conditions_of,
    has_trials,
    trials_of_run,
)
from foveatag.evaluation.recutting import (
    as_events,
    check_windows,
    from_trial_file,
    in_blocks,
    recut,
)
from foveatag.evaluation.targets import is_match
from foveatag.support.storage import stored_kind

Source: TypeAlias = str | Path | Any
"""A path, a data set's name, an MNE `Raw` or `Epochs`, or a data set of MOABB."""

_SIGNAL_ENDINGS = (*MNE_FORMATS, *XDF_ENDINGS, ".mat", ".easy")
_TABLE_ENDINGS = (".csv", ".tsv", ".txt")


def load_trials(source: Source | Sequence[Source], **options: Any) -> Trials:
    """One person's trials, as `foveatag trials` cuts them. `TrialOptions` lists the options.

    `source` is any file that `read_file` reads, a trial file, a `RECORDING[:CONDITION]`, one
    person of a data set, or an MNE `Raw` or `Epochs`. With `one_person`, it may be a list.
    """
    found = load_people(source, **options)
    if len(found) > 1:
        raise InputError(
            f"That gives {len(found)} sets of trials: "
            f"{', '.join(each.name for each in found[:8])}. Choose one, join files with "
            "one_person=True, or call load_people."
        )
    return found[0]


def load_people(sources: Source | Sequence[Source], **options: Any) -> list[Trials]:
    """Like `load_trials`, for many: the trials of each person in each condition.

    A source may also be a folder, a study, a BIDS data set, `thielen2021`, or an SSVEP or
    c-VEP data set of MOABB. Each file is a person, unless it says whose it is.
    """
    loader = _Loader(TrialOptions(**options))
    for source in sources if isinstance(sources, list | tuple) else [sources]:
        loader.add(source)
    return loader.people()


class _Loader:
    def __init__(self, options: TrialOptions) -> None:
        self._options = options
        self._found: list[tuple[str, Trials]] = []
        self._markers: dict[str, None] = {}
        self._first_list: list[Any] = []

    def add(self, source: Source) -> None:
        options, path = self._options, Path(source) if isinstance(source, str | Path) else None
        if path is not None and path.exists():
            self._add_path(path)
        elif str(source).lower().partition(":")[0] in DATASETS:
            options.refuse(
                *TARGETS, *READING, *BIDS[1:], "stream", because=f"{source} is cut already"
            )
            name = f"{source}:{','.join(map(str, options.subject))}" if options.subject else source
            self._found += [(one.name, recut(one, options)) for one in load_dataset(str(name))]
        elif moabb_sets.is_moabb(source):
            self._add_moabb(source)
        elif path is not None:
            whole, _, condition = str(source).rpartition(":")
            if not (whole and Path(whole).exists()):
                raise InputError(
                    f"{source} is not a file, a folder or a data set ({', '.join(DATASETS)}, or "
                    "one of MOABB's). Check the path."
                )
            self._add_path(Path(whole), condition)
        elif hasattr(source, "info") and hasattr(source, "get_data"):
            options.refuse(*BIDS, because="this is no data set")
            name = "epochs" if hasattr(source, "events") else "raw"
            self._add_signals(source, f"{name} {len(self._found) + 1}", name, None)
        else:
            raise InputError(
                f"Give a path, a name, or an MNE Raw or Epochs, not a {type(source).__name__}."
            )

    def people(self) -> list[Trials]:
        for place, count in Counter(place for place, _ in self._found).items():
            if count > 1:
                raise InputError(
                    f"{place} is given twice, and would be tested on its own training."
                )
        for pattern in self._options.events:
            if not any(is_match(name, pattern) for name in self._markers):
                reason = f"No marker is named {pattern!r}, as --event says."
                raise markers_error(reason, self._first_list, replace(self._options, events={}))
        found, self._found = self._named(), []
        parts: dict[tuple[object, str | None], list[Trials]] = {}
        while found:
            trials = found.pop(0)
            parts.setdefault((trials.person or trials.name, trials.condition), []).append(trials)
        return [as_blocks(each, whole_files=self._options.one_person) for each in parts.values()]

    def _named(self) -> list[Trials]:
        """Files of one name are told apart by their paths."""
        names = Counter([EVERYONE, *(trials.name for _, trials in self._found)])
        found = [
            replace(each, name=place) if names[each.name] > 1 else each
            for place, each in self._found
        ]
        if self._options.one_person and found:
            person = _shared_start([person_of(each) for _, each in self._found])
            return [replace(each, person=person) for each in found]
        return found

    def _add_path(self, path: Path, condition: str | None = None) -> None:
        if bids.is_bids_folder(path):
            self._add_bids(path, condition)
        elif path.is_dir():
            self._add_some(dict.fromkeys(self._chosen(_inside(path))), condition)
        else:
            self._options.refuse(*BIDS, because=f"{path} is one file")
            self._add_file(path, condition)

    def _chosen(self, paths: list[Path]) -> list[Path]:
        """A study's folders are named as in BIDS: `sub-03/ses-1`."""
        self._options.refuse("task", because="this folder is not a BIDS data set")
        for option, key in (("subject", "sub"), ("session", "ses")):
            words = getattr(self._options, option)
            having = {word: [one for one in paths if _has_part(one, key, word)] for word in words}
            for word in (word for word in words if not having[word]):
                raise InputError(
                    f"There is no folder {key}-{word} of recordings, as --{option} says."
                )
            paths = [
                one for one in paths if not words or any(one in each for each in having.values())
            ]
        return paths

    def _add_bids(self, folder: Path, condition: str | None) -> None:
        paths = bids.find_recordings(folder, **{key: getattr(self._options, key) for key in BIDS})
        tasks = {path: bids.entities_of(path).get("task") for path in paths}
        self._add_some(tasks if len(set(tasks.values())) > 1 else dict.fromkeys(paths), condition)

    def _add_some(self, tasks: Mapping[Path, str | None], condition: str | None) -> None:
        """A folder may also hold resting runs, and runs that were cut short before any trial."""
        n_before, lacking = len(self._found), dict[Path, InputError]()
        for path, task in tasks.items():
            try:
                self._add_file(path, condition, task)
            except (MarkersError, NoTrials) as error:
                lacking[path] = error
        if len(self._found) == n_before:
            raise max(lacking.values(), key=lambda error: len(getattr(error, "markers", ())))
        if lacking:
            names = ", ".join(map(str, [*lacking][:6]))
            notice = f"{len(lacking)} recordings have no such trials, and are left out: {names}."
            warnings.warn(notice, FoveatagWarning, stacklevel=2)

    def _add_file(self, path: Path, condition: str | None, task: str | None = None) -> None:
        path = path.parent if path.is_file() and is_recording(path) else path
        place, arrays, n_before = str(path.resolve()), None, len(self._found)
        if path.suffix.lower() in ARRAY_ENDINGS and path.is_file():
            if kind := stored_kind(path):
                raise InputError(
                    f"{path} holds a {kind}, not trials. A model is given with --model."
                )
            arrays = read_named_arrays(path)
        if arrays is not None and (holds_trials(arrays) or ("X" in arrays and "y" in arrays)):
            self._add_trial_file(arrays, path, condition)
        else:
            name = (
                path.resolve().name if path.is_dir() else Path(path.name.removesuffix(".gz")).stem
            )
            self._add_signals(path, place, name, condition, arrays)
        if bids.is_bids_recording(path):
            person = f"sub-{bids.entities_of(path)['sub']}"
            for at, (place, trials) in enumerate(self._found[n_before:], n_before):
                its_condition = "/".join(filter(None, (task, trials.condition))) or None
                self._found[at] = place, replace(trials, person=person, condition=its_condition)

    def _add_trial_file(self, arrays: Any, path: Path, condition: str | None) -> None:
        try:
            found, labels = from_trial_file(arrays, path, self._options)
        except MarkersError:
            raise
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        self._markers |= dict.fromkeys(labels)
        self._first_list = self._first_list or as_events(labels, found[0].seconds)
        chosen = [each for each in found if condition in (None, each.condition)]
        if not chosen:
            raise InputError(f"{path} has no condition {condition!r}.")
        self._found += [
            (str(path.resolve()) + each.name[len(path.stem) :], each) for each in chosen
        ]

    def _add_signals(
        self, source: Any, place: str, name: str, condition: str | None, arrays: Any = None
    ) -> None:
        options = self._options
        file = open_file(source, options.reading, arrays)
        person = _whose(file, source)
        if (
            file.run is None
            or options.given("events", "order")
            or (not has_trials(file) and markers_of(file))
        ):
            if condition is not None:
                raise InputError(f"{source} has no conditions, so there is no {condition!r}.")
            trials = self._cut(file, name, options, partial(open_file, source, options.reading))
            self._found.append((place, replace(trials, person=person)))
            return
        options.refuse(*TARGETS, because="foveatag's own recordings say what they showed")
        named = conditions_of(file) if condition is None else []
        conditions: list[str | None] = [*named] or [condition]
        for each in conditions:
            try:
                trials = recut(trials_of_run(file, name, each, stream=options.stream), options)
            except InputError as error:
                raise type(error)(f"{source}: {error}") from None
            self._found.append((place + trials.name[len(name) :], replace(trials, person=person)))

    def _add_moabb(self, source: Any) -> None:
        for number, run in enumerate(moabb_sets.runs_of(source, self._options)):
            trials = self._cut(run.file, run.person, run.options, None)
            named = replace(
                trials, name=f"{run.person}/{number}", person=run.person, condition=run.condition
            )
            self._found.append((named.name, named))

    def _cut(self, file: SignalFile, name: str, options: TrialOptions, reopen: Any) -> Trials:
        markers = markers_of(file)
        self._markers |= {str(marker.name): None for marker in markers}
        start = file.main.start
        self._first_list = self._first_list or [
            replace(one, time=one.time - start) for one in markers
        ]
        trials = cut_at_markers(file, name, options, reopen)
        check_windows(trials, options)
        return in_blocks(trials) if options.window else trials


def _whose(file: SignalFile, source: Any) -> str | None:
    """The participant or, for a run that was resumed in folders inside its own, that run."""
    if file.run is not None and file.run.participant:
        return f"sub-{file.run.participant}"
    if not isinstance(source, Path) or not source.is_dir():
        return None
    run = source.resolve().parent if re.fullmatch(r"part-\d+", source.name) else source.resolve()
    return run.name if is_recording_folder(run) and any(run.glob(f"part-*/{DATA_FILE}")) else None


def _shared_start(names: Sequence[str]) -> str:
    """Such as "p1" for "p1_a" and "p1_b". Failing any such words, the first name."""
    words = zip(*(re.split(r"(?<=[_ ])", name) for name in names), strict=False)
    alike = takewhile(lambda each: len(set(each)) == 1, words)
    return "".join(each[0] for each in alike).rstrip("_ ") or names[0]


def _inside(folder: Path) -> list[Path]:
    """A folder's recordings at any depth, and its trial files. Failing those, its signal files."""
    recordings = sorted(data.parent for data in _recordings_in(folder, depth=4))
    if is_recording_folder(folder):
        return recordings
    files = sorted(path for path in folder.iterdir() if path.is_file() and path.name[0] != ".")
    # Models and baselines end in .npz too, and are often saved beside the trials.
    trial_files = [
        path for path in files if path.suffix.lower() == ".npz" and not stored_kind(path)
    ]
    files = [path for path in files if not path.name.endswith((exported.ENDING, "results.csv"))]
    found = sorted(recordings + trial_files)
    for endings in (_SIGNAL_ENDINGS, _TABLE_ENDINGS[:2], _TABLE_ENDINGS):
        found = found or [path for path in files if path.name.lower().endswith(endings)]
    if not found:
        raise InputError(
            f"{folder} is not a recording, and holds no .npz trial files, recordings or signal "
            "files."
        )
    return found


def _recordings_in(folder: Path, *, depth: int) -> Iterator[Path]:
    for level in range(depth + 1):
        yield from filter(is_recording, folder.glob("*/" * level + DATA_FILE))


def _has_part(path: Path, key: str, word: str) -> bool:
    wanted = word.removeprefix(f"{key}-").lstrip("0")
    parts = path.resolve().parts
    return any(
        part.startswith(f"{key}-") and part[len(key) + 1 :].lstrip("0") == wanted for part in parts
    )
