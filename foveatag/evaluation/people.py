"""Sets of trials brought together: matched with a model, as one person's blocks, or pooled."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from foveatag.acquisition.trials import Trials, same_values
from foveatag.decoding.checks import check_channel_count
from foveatag.decoding.fingerprints import fingerprints_of
from foveatag.decoding.models import Model
from foveatag.errors import InputError
from foveatag.support.arrays import BoolArray

EVERYONE = "all"


def person_of(trials: Trials) -> str:
    return trials.person or trials.name.removesuffix(f":{trials.condition}")


def with_channels_of(model: Model, trials: Trials) -> Trials:
    """The trials with the model's channels in its order, or an error that says what differs."""
    try:
        if trials.channels is not None:
            rows = model.rows_in(trials.channels, trials.sfreq)
            if rows != list(range(len(trials.channels))):
                trials = replace(trials, X=trials.X[:, rows], with_margins=None)
            return replace(trials, channels=model.channels or trials.channels)
        model.check_sfreq(trials.sfreq)
        if model.channels is not None:
            check_channel_count(trials.X.shape[1], len(model.channels))
    except InputError as error:
        raise InputError(f"{trials.name}: {error}") from None
    return trials


def seen_by(model: Model, trials: Trials) -> BoolArray:
    """The trials that share samples with those that trained the model, as far as it remembers."""
    known = set() if model.fingerprints is None else set(model.fingerprints.tolist())
    if not known:
        return np.zeros(len(trials.y), bool)
    prints = (fingerprints_of([trial], trials.sfreq) for trial in with_channels_of(model, trials).X)
    return np.array([not known.isdisjoint(each.tolist()) for each in prints])


def pool(people: Sequence[Trials]) -> Trials:
    """Everyone's trials as one set, cut to the shortest, with a group for each person."""
    groups = np.repeat([person_of(each) for each in people], [len(each.y) for each in people])
    return replace(_joined(list(people)), groups=groups)


def as_blocks(parts: list[Trials], *, whole_files: bool) -> Trials:
    """One person's files as one set, which empties `parts`.

    Blocks are numbered from 0. Each file is one, or without `whole_files` keeps those it has.
    """
    person, condition = parts[0].person, parts[0].condition
    name = ":".join(filter(None, (person, condition))) if person else parts[0].name
    if len(parts) == 1:
        return replace(parts.pop(), name=name)
    groups: list[int] = []
    for at in range(len(parts)):
        own = np.unique(parts[at].groups, return_inverse=True)[1] * (not whole_files)
        groups += (own + max(groups, default=-1) + 1).tolist()
    return replace(_joined(parts), name=name, groups=np.array(groups))


def _joined(parts: list[Trials]) -> Trials:
    """Each part is let go once it is copied, so that the whole is never in memory twice."""
    parts[:] = _on_one_stimulus(parts)
    montage = Model(None, parts[0].channels, parts[0].sfreq)
    for at in range(1, len(parts)):
        _check_alike(parts[0], parts[at])
        parts[at] = with_channels_of(montage, parts[at])
    n_times, y = min(each.X.shape[2] for each in parts), np.concatenate([each.y for each in parts])
    has_frames = all(each.frames for each in parts)
    whole = replace(
        parts[0],
        X=np.empty(
            (len(y), parts[0].X.shape[1], n_times), np.result_type(*(each.X for each in parts))
        ),
        y=y,
        frames=tuple(log for each in parts for log in each.frames or ()) if has_frames else None,
        simulated=any(each.simulated for each in parts),
    )
    start = 0
    while parts:
        X = parts.pop(0).X
        whole.X[start : start + len(X)] = X[..., :n_times]
        start += len(X)
    return whole


def _check_alike(first: Trials, other: Trials) -> None:
    try:
        Model(None, first.channels, first.sfreq).rows_in(
            other.channels or first.channels or (), other.sfreq
        )
    except InputError:
        raise InputError(
            f"{other.name}: It has {other.X.shape[1]} channels at {other.sfreq:g} Hz, which do "
            f"not match the {first.X.shape[1]} at {first.sfreq:g} Hz of {first.name}. Choose with "
            "--channels, or take them one at a time."
        ) from None
    if not (first.channels and other.channels) and other.X.shape[1] != first.X.shape[1]:
        raise InputError(
            f"{first.name} has {first.X.shape[1]} channels and {other.name} has "
            f"{other.X.shape[1]}. Name the channels, so that they can be matched."
        )


def _on_one_stimulus(parts: list[Trials]) -> list[Trials]:
    """Files may each have shown only some of the frequencies, or list them in another order."""
    first = parts[0]
    if all(
        each.kind == "frequencies" and each.phases is None and not each.frames for each in parts
    ):
        lists = [np.round(np.asarray(each.frequencies), 6).tolist() for each in parts]
        if any(own != lists[0] for own in lists):
            return [
                on_frequencies(each, sorted({hertz for own in lists for hertz in own}))
                for each in parts
            ]
    if all(
        each.kind == "codes" and each.frames and each.n_classes == first.n_classes for each in parts
    ):
        is_alike = all(same_values(each.codes, first.codes) for each in parts)
        parts = (
            parts if is_alike else [replace(each, codes=None) for each in parts]
        )  # The frames tell.
        first = parts[0]
    for other in parts[1:]:
        for name in ("codes", "bit_rate", "frequencies", "phases"):
            if not same_values(getattr(first, name), getattr(other, name)):
                raise InputError(
                    f"{first.name} and {other.name} differ in their {name}, so one decoder cannot "
                    f"learn from both. Take them one at a time."
                )
    return parts


def on_frequencies(trials: Trials, frequencies: Any) -> Trials:
    """The trials labelled by these frequencies, if those hold each of their own just once."""
    alike = np.isclose(np.asarray(trials.frequencies)[:, np.newaxis], frequencies)
    if trials.frames or not np.all(alike.sum(axis=1) == 1):
        return trials
    tags, phases = alike.argmax(axis=1), None
    if trials.phases is not None:
        if len(set(tags)) != len(frequencies):
            return trials
        phases = trials.phases[np.argsort(tags)]
    y = np.where(trials.is_rest, -1, tags[trials.y])
    return replace(
        trials, y=y, frequencies=np.asarray(frequencies, float), phases=phases, with_margins=None
    )
