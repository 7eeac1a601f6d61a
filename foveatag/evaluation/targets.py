"""Which markers start a trial, and what the viewer attended in each."""

import re
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

import numpy as np
from numpy.typing import NDArray

from foveatag.acquisition.code_files import CodeBook
from foveatag.acquisition.trials import DEFAULT_BIT_RATE, spelled_frequency
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation.options import TrialOptions
from foveatag.support.arrays import IntArray

REST, IN_ORDER = "rest", "order"
_USUAL_HERTZ = (4.0, 90.0)
_ENDS = re.compile(r"(?<![a-z])(end|ended|stop|stopped|off|offset|done)(?![a-z])")
_STARTS = re.compile(r"(?<![a-z])(start|begin|onset|on|stim|stimulus|flicker)(?![a-z])")
_NO_TRIAL = re.compile(r"bad|edge|(boundary|newsegment/?)$")


class NoTargets(InputError):
    """The options do not say enough. Whoever knows the markers' times adds a list of them."""


@dataclass(frozen=True, eq=False)
class Labels:
    """The markers at `rows` start trials with the labels `y`. `stimulus` has fields of `Trials`."""

    rows: IntArray
    y: NDArray[Any]
    stimulus: dict[str, Any]


def can_start_a_trial(name: str) -> bool:
    """False for what MNE, EEGLAB and BrainVision note about the signal itself."""
    return not _NO_TRIAL.match(_plain(name))


def is_match(name: str, pattern: str) -> bool:
    """In any letter case and spacing, so "s1" finds BrainVision's "Stimulus/S  1"."""
    glob = re.sub(r"([\[?])", r"[\1]", _plain(pattern))
    wholes = (_plain(name), _plain(name.rpartition("/")[2]))
    number = _number(pattern)
    return any(
        fnmatchcase(one, glob) or (number is not None and _number(one) == number) for one in wholes
    )


def label_markers(
    names: Sequence[str],
    options: TrialOptions,
    *,
    are_trials: bool,
    may_be_hertz: bool = True,
    are_hertz: bool = False,
) -> Labels:
    """Bare numbers `may_be_hertz` if they are labels, and `are_hertz` under such a heading.

    Unless the markers `are_trials` already, "rest" may be a pause, and counts only if mapped.
    """
    distinct = [name for name in dict.fromkeys(names) if name]
    chosen, book = _mapped(distinct, options), options.code_book
    named = [str(target) for target in options.events.values()]
    if options.order:
        rows, targets = _in_order(names, chosen, options.order)
        named = [*map(str, options.order), *(each for each in named if each.lower() != IN_ORDER)]
    else:
        if IN_ORDER in map(str.lower, named):
            raise InputError("An --event with no target marks the trials of --order. Give either.")
        if all(target.lower() == REST for target in named):
            free = [name for name in distinct if name not in chosen and can_start_a_trial(name)]
            found = (
                _codes_named(free, book) if book else _hertz_named(free, may_be_hertz, are_hertz)
            )
            rests = [name for name in free if is_match(name, REST) or spelled_frequency(name) == 0]
            if rests and not are_trials:
                _notice(f"The marker {rests[0]!r} starts no trials unless --event maps it to rest.")
            chosen |= found | dict.fromkeys(rests if are_trials else (), REST)
            named = sorted(set(found.values()), key=float) if book is None else []
        rows = [at for at, name in enumerate(names) if name in chosen]
        targets = [chosen[names[at]] for at in rows]
    if not targets:
        raise NoTargets("None of its markers is among those of --event.")
    if book is not None:
        return Labels(np.array(rows), *_with_codes(targets, book, options))
    options.refuse("bit_rate", because="there are no --codes")
    return Labels(np.array(rows), *_with_frequencies(targets, named, options))


def label_expressions(names: Sequence[str], options: TrialOptions) -> Labels:
    """In EMG, a marker is its own label unless it is mapped to another."""
    options.refuse("codes", "bit_rate", "phases", because="EMG holds expressions")
    chosen = _mapped(list(dict.fromkeys(names)), options)
    if options.order:
        rows, targets = _in_order(names, chosen, options.order)
    else:
        chosen = chosen if options.events else {n: n for n in set(names) if can_start_a_trial(n)}
        rows = [at for at, name in enumerate(names) if name in chosen]
        targets = [chosen[names[at]] for at in rows]
    if not targets:
        raise NoTargets("No marker starts a trial.")
    return Labels(np.array(rows), np.array(targets), {})


def _mapped(names: Sequence[str], options: TrialOptions) -> dict[str, str]:
    """The target of each marker that `events` names. A whole name outranks a pattern."""
    entries = sorted(options.events.items(), key=lambda entry: "*" in entry[0])
    chosen = {}
    for name in names:
        fitting = (target for pattern, target in entries if is_match(name, pattern))
        if (target := options.events.get(name, next(fitting, None))) is not None:
            chosen[name] = str(target)
    return chosen


def _in_order(
    names: Sequence[str], chosen: dict[str, str], order: Sequence[Any]
) -> tuple[list[int], list[str]]:
    starts = {name for name, target in chosen.items() if target.lower() == IN_ORDER}
    if not starts:
        starts = {name for name in set(names) - chosen.keys() - {"0"} if can_start_a_trial(name)}
        if len(starts) != 1:
            raise NoTargets(
                f"--order needs one marker that starts every trial, and there are {len(starts)}. "
                "Name it with --event MARKER=order."
            )
    count = sum(name in starts for name in names)
    if count < len(order):
        raise NoTargets(f"--order lists {len(order)} targets, but only {count} trials start.")
    if count % len(order):
        _notice(
            f"{count} trials are not whole rounds of the {len(order)} targets of --order. If a "
            "trigger is missing or doubled, all labels after it are wrong."
        )
    turns = iter(np.resize(np.array(order, str), count).tolist())
    rows = [at for at, name in enumerate(names) if name in starts or name in chosen]
    return rows, [next(turns) if names[at] in starts else chosen[names[at]] for at in rows]


def _hertz_named(names: Sequence[str], may_be_hertz: bool, are_hertz: bool) -> dict[str, str]:
    spelled = {name: hertz for name in names if (hertz := spelled_frequency(name))}
    if spelled:
        return {name: repr(spelled[name]) for name in _of_onsets(spelled)}
    numbers = {name: number for name in names if (number := _number(name)) and number > 0}
    values = np.unique(list(numbers.values()))
    are_whole = not (values % 1).any()
    # Trigger codes are whole numbers too, and most often count up one by one.
    look_so = len(values) > 1 and _USUAL_HERTZ[0] <= values[0] and values[-1] <= _USUAL_HERTZ[1]
    look_so = look_so and (not are_whole or (may_be_hertz and np.diff(values).max() > 1))
    if not len(values) or not (look_so or (are_hertz and values[0] >= _USUAL_HERTZ[0])):
        raise NoTargets("Nothing says which target each trial had.")
    if not are_hertz:
        listed = ", ".join(f"{value:g}" for value in values[:12]) + ", ..." * (len(values) > 12)
        _notice(f"The labels {listed} were taken for Hz. If they are not, map each with --event.")
    return {name: repr(number) for name, number in numbers.items()}


def _of_onsets(spelled: dict[str, float]) -> list[str]:
    """Where a trial's cue, start and end all name its frequency, only the start counts."""
    words = {name: re.sub(r"(?<=[a-z])(?=[A-Z])|hz|Hz", " ", name).lower() for name in spelled}
    names = [name for name in spelled if not _ENDS.search(words[name])]
    for kept in (names, [name for name in names if _STARTS.search(words[name])]):
        forms = {(spelled[name], re.sub(r"[\W\d_]", "", words[name])) for name in kept}
        if forms and max(Counter(hertz for hertz, _ in forms).values()) == 1:
            return kept
    raise NoTargets("Several kinds of marker name each frequency. Say which start the flicker.")


def _codes_named(names: Sequence[str], book: CodeBook) -> dict[str, str]:
    if found := {name: own for name in names for own in book.names if _plain(name) == _plain(own)}:
        return found
    numbers = {name: number for name in names if (number := _number(name)) is not None}
    values, n_codes = set(numbers.values()), len(book.codes)
    if 0 in values and values <= set(range(n_codes)):
        return {name: f"row {number:g}" for name, number in numbers.items()}
    if n_codes in values and values <= set(range(1, n_codes + 1)):
        _notice(f"The markers run up to {n_codes}, as the codes do, so 1 was taken for the first.")
        return {name: f"row {number - 1:g}" for name, number in numbers.items()}
    raise NoTargets(f"Nothing says which of the {n_codes} codes each trial had.")


def _with_codes(
    targets: Sequence[str], book: CodeBook, options: TrialOptions
) -> tuple[IntArray, dict[str, Any]]:
    n_codes = len(book.codes)
    rows = {f"{start}{row}": row for row in range(n_codes) for start in ("", "row")}
    if any(map(str.isdecimal, book.names)):  # The file's own numbers count, from 0 or from 1.
        rows = {name: row for name, row in rows.items() if name.startswith("row")}
    rows |= {_plain(name): row for row, name in enumerate(book.names)} | {REST: -1}
    for target in map(str, [*options.events.values(), *options.order]):
        if _plain(target) not in (*rows, IN_ORDER):
            choices = ", ".join(book.names[:40]) or f"a row from 0 to {n_codes - 1}"
            raise InputError(
                f"The target {target!r} is not one of the codes. Give {choices}, or rest."
            )
    bit_rate = options.bit_rate or book.bit_rate
    if bit_rate is None:
        _notice(f"The codes are taken to run at {DEFAULT_BIT_RATE:g} Hz. Else give --bit-rate.")
    stimulus = {"codes": book.codes, "bit_rate": bit_rate or DEFAULT_BIT_RATE}
    return np.array([rows[_plain(target)] for target in targets]), stimulus


def _with_frequencies(
    targets: Sequence[str], named: Sequence[str], options: TrialOptions
) -> tuple[IntArray, dict[str, Any]]:
    frequencies = list(dict.fromkeys(_hertz(each) for each in named if each.lower() != REST))
    if not frequencies:
        raise NoTargets("Only rest is mapped, and no frequency.")
    stimulus: dict[str, Any] = {"frequencies": np.array([hertz for hertz, _ in frequencies])}
    if any(phase for _, phase in frequencies):
        options.refuse("phases", because="the targets have their own, after the @")
        options = TrialOptions(phases=[phase or "0" for _, phase in frequencies])
    if options.phases:
        stimulus["phases"] = phases_for(len(frequencies), options)
    tags = {
        each: -1 if each.lower() == REST else frequencies.index(_hertz(each)) for each in {*targets}
    }
    return np.array([tags[target] for target in targets]), stimulus


def phases_for(n_frequencies: int, options: TrialOptions) -> NDArray[Any]:
    if len(options.phases) not in (1, n_frequencies):
        raise InputError(
            f"--phases needs one angle for each of the {n_frequencies} frequencies, or one for "
            f"all, not {len(options.phases)}. Targets that share a frequency are written like "
            "10@pi."
        )
    return np.resize(options.radians, n_frequencies)


def _hertz(target: str) -> tuple[float, str]:
    """The frequency of "10", "10Hz" or "10@pi/2", and its phase as written."""
    frequency, _, phase = _plain(target).partition("@")
    hertz = _number(frequency.removesuffix("hz"))
    if hertz is None or hertz <= 0:
        hint = " Put the frequency that was shown in its place." if frequency == "hz" else ""
        raise InputError(
            f"The target {target[:40]!r} is not a frequency in Hz, nor "
            f"rest.{hint or ' A code needs --codes.'}"
        )
    return hertz, phase


def _plain(name: str) -> str:
    return "".join(name.casefold().split())


def _number(text: str) -> float | None:
    found = re.fullmatch(r"[+-]?\d{1,15}([.,]\d{0,20})?", text.strip())
    return float(found[0].replace(",", ".")) if found else None


def _notice(text: str) -> None:
    warnings.warn(text, FoveatagWarning, stacklevel=3)
