"""The trials that a command was given: found, matched with a model, or pooled."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from foveatag.acquisition import load_dataset, read_trials
from foveatag.acquisition.datasets import DATASETS
from foveatag.acquisition.recording.layout import is_recording_folder
from foveatag.acquisition.trials import Trials, same_values
from foveatag.decoding.checks import check_channel_count
from foveatag.decoding.models import Model
from foveatag.errors import InputError
from foveatag.storage import stored_kind

EVERYONE = "all"


def load_people(sources: Sequence[str | Path]) -> list[Trials]:
    """Each source is a trial file, a `RECORDING[:CONDITION]`, a folder of either, or a data set."""
    found: list[tuple[str, Trials]] = []
    for source in sources:
        found += _load(source)
    if repeated := [
        place for place, count in Counter(place for place, _ in found).items() if count > 1
    ]:
        raise InputError(f"{repeated[0]} is given twice, and would be tested on its own training.")
    names = Counter([EVERYONE, *(trials.name for _, trials in found)])
    return [replace(each, name=place) if names[each.name] > 1 else each for place, each in found]


def _load(source: str | Path) -> list[tuple[str, Trials]]:
    """Trials, each with the place that it came from."""
    path = Path(source)
    if path.is_file():
        return [(str(path.resolve()), read_trials(path))]
    if str(source).lower().partition(":")[0] in DATASETS and not path.exists():
        return [(trials.name, trials) for trials in load_dataset(str(source))]
    folder, _, condition = str(source).rpartition(":")
    if is_recording_folder(path):
        return _from_recording(path, None)
    if folder and is_recording_folder(Path(folder)):
        return _from_recording(Path(folder), condition)
    if not path.is_dir():
        raise InputError(
            f"{source} is not a file, a folder or a data set ({', '.join(DATASETS)}). "
            f"Check the path."
        )
    inside = sorted(filter(_holds_trials, path.iterdir()))
    if not inside:
        raise InputError(f"{path} is not a recording, and holds no .npz trial files or recordings.")
    return [found for each in inside for found in _load(each)]


def _holds_trials(path: Path) -> bool:
    """Models and baselines end in .npz too, and are often saved beside the trials."""
    if path.is_dir():
        return is_recording_folder(path)
    return path.suffix.lower() == ".npz" and stored_kind(path) is None


def _from_recording(folder: Path, condition: str | None) -> list[tuple[str, Trials]]:
    """The trials of one condition, or of each. Conditions are never mixed unasked."""
    from foveatag.experiments.recordings.trials import conditions_in, trials_from_recording

    conditions = conditions_in(folder) if condition is None else [condition]
    found = [trials_from_recording(folder, condition=each) for each in conditions]
    found = found or [trials_from_recording(folder)]
    return [(str(folder.resolve().parent / trials.name), trials) for trials in found]


def with_channels_of(model: Model, trials: Trials) -> Trials:
    """The trials with the model's channels in its order, or an error that says what differs."""
    try:
        if trials.channels is not None:
            rows = model.rows_in(trials.channels, trials.sfreq)
            return replace(trials, X=trials.X[:, rows], channels=model.channels or trials.channels)
        model.check_sfreq(trials.sfreq)
        if model.channels is not None:
            check_channel_count(trials.X.shape[1], len(model.channels))
    except InputError as error:
        raise InputError(f"{trials.name}: {error}") from None
    return trials


def pool(people: Sequence[Trials]) -> Trials:
    """Everyone's trials as one set, cut to the shortest, with a group for each person."""
    first = people[0]
    for other in people[1:]:
        for name in ("codes", "bit_rate", "frequencies", "phases"):
            if not same_values(getattr(first, name), getattr(other, name)):
                raise InputError(
                    f"{first.name} and {other.name} differ in their {name}, so one decoder cannot "
                    f"learn from both. Take them one at a time."
                )
    matched = [with_channels_of(Model(None, first.channels, first.sfreq), each) for each in people]
    for other in matched:
        if other.X.shape[1] != first.X.shape[1]:
            raise InputError(
                f"{first.name} has {first.X.shape[1]} channels and {other.name} has "
                f"{other.X.shape[1]}. Name the channels, so that they can be matched."
            )
    n_times = min(each.X.shape[2] for each in matched)
    return replace(
        first,
        X=np.concatenate([each.X[..., :n_times] for each in matched]),
        y=np.concatenate([each.y for each in matched]),
        groups=np.repeat([each.name for each in matched], [len(each.y) for each in matched]),
    )
