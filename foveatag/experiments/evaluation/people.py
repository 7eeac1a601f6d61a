"""The trials that a command was given: found, matched with a model, or pooled."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from foveatag.acquisition.datasets import DATASETS, load_dataset, read_trials
from foveatag.acquisition.recording.layout import DATA_FILE
from foveatag.acquisition.trials import Trials
from foveatag.decoding.checks import check_channel_count
from foveatag.decoding.models import Model
from foveatag.errors import InputError

EVERYONE = "all"


def load_people(sources: Sequence[str | Path]) -> list[Trials]:
    """Each source is a trial file, a folder of them, a data set, or a `RECORDING[:CONDITION]`."""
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
    if (path / DATA_FILE).is_file():
        return _from_recording(path, None)
    if folder and (Path(folder) / DATA_FILE).is_file():
        return _from_recording(Path(folder), condition)
    if not path.is_dir():
        raise InputError(
            f"{source} is not a file, a folder or a data set ({', '.join(DATASETS)}). "
            f"Check the path."
        )
    files = sorted(file for file in path.iterdir() if file.suffix.lower() == ".npz")
    if not files:
        raise InputError(f"{path} is not a recording, and holds no .npz trial files.")
    return [found for file in files for found in _load(file)]


def _from_recording(folder: Path, condition: str | None) -> list[tuple[str, Trials]]:
    """The trials of one condition, or of each. Conditions are never mixed unasked."""
    from foveatag.experiments.recorded import conditions_in, trials_from_recording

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


def same_values(one: object, other: object) -> bool:
    """Whether two numbers or arrays agree up to rounding. None agrees with None alone."""
    if one is None or other is None:
        return one is other
    first, second = np.asarray(one), np.asarray(other)
    return first.shape == second.shape and np.allclose(first, second)
