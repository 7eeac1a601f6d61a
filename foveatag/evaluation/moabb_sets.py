"""MOABB's SSVEP and c-VEP data sets, as runs with a marker at the start of each whole trial.

MOABB labels SSVEP trials with annotations. For c-VEP its events are single flashes: trials are in
the channel `stim_trial`, and each flash's level in `stim_epoch`, from which the codes are rebuilt.
"""

import io
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from foveatag.acquisition.code_files import CodeBook
from foveatag.acquisition.files.contents import SignalFile, Span
from foveatag.acquisition.files.formats.via_mne import from_mne
from foveatag.errors import DeviceError, InputError, unknown_name
from foveatag.evaluation.options import TrialOptions
from foveatag.support.extras import import_extra

_NAME = re.compile(
    r"(?i)(?:moabb:([\w-]+)|([a-z]+\d{4}[\w-]*|mamem\d|castillos\w+|fakedataset))(?::([\d, ]+))?"
)
_LEVEL_OFFSET, _TRIAL_OFFSET = 100, 200
_USUAL_BIT_RATES = np.array([20, 30, 40, 50, 60, 72, 75, 80, 85, 90, 100, 120, 144, 165, 240])
# These list only a trial's first cycle. Their descriptions say how many followed.
_CYCLES = {"MartinezCagigal2023Checker": 8, "MartinezCagigal2023Pary": 10}


@dataclass(frozen=True, eq=False)
class Run:
    """One run, and the options that cut it."""

    file: SignalFile
    options: TrialOptions
    person: str
    condition: str | None


def is_moabb(source: object) -> bool:
    """Whether this is a data set of MOABB, or is named like one: `Kalunga2016`, `MAMEM3:1,2`."""
    if isinstance(source, str):
        return bool(_NAME.fullmatch(source))
    return hasattr(source, "subject_list") and hasattr(source, "paradigm")


def runs_of(source: Any, options: TrialOptions) -> Iterator[Run]:
    """Person by person. MOABB downloads what it lacks."""
    options.refuse("task", "codes", "order", because="a data set of MOABB names its own trials")
    chosen = list(map(str, options.subject))
    if isinstance(source, str):
        prefixed, plain, numbers = _NAME.fullmatch(source).groups()  # type: ignore[union-attr]
        source, chosen = (
            _by_name(prefixed or plain),
            chosen + (numbers or "").replace(",", " ").split(),
        )
    title = type(source).__name__
    if source.paradigm not in ("ssvep", "cvep"):
        raise InputError(f"{title} is a data set of {source.paradigm}, not of SSVEP or c-VEP.")
    subjects = {str(subject): subject for subject in source.subject_list}
    for word in dict.fromkeys(word.lstrip("0") or "0" for word in chosen) or subjects:
        if word not in subjects:
            raise unknown_name(f"subject of {title}", word, subjects)
        sessions = _sessions(source, subjects[word], options.session)
        rates = {raw.info["sfreq"] for runs in sessions.values() for raw in runs.values()}
        for session, runs in sessions.items():
            # Sessions such as "0base2" and "1base3" showed other codes, so they are conditions.
            named = session.lstrip("0123456789") if source.paradigm == "cvep" else ""
            condition = named or (f"session {session}" if len(rates) > 1 else None)
            label = _coded if source.paradigm == "cvep" else _flickering
            events, its_options = label(source, list(runs.values()), options)
            for raw, spans in zip(runs.values(), events, strict=True):
                with warnings.catch_warnings(action="ignore"):
                    file = from_mne(raw, options.reading, title)
                bad = [each for each in file.events if str(each.name).lower().startswith("bad")]
                file = replace(file, events=(*spans, *bad), simulated=title.startswith("Fake"))
                if spans:
                    yield Run(file, its_options, f"{title}:{word}", condition)


def _by_name(name: str) -> Any:
    with warnings.catch_warnings(action="ignore"):
        import_extra("moabb", extra="moabb")
        from moabb.datasets.fake import FakeDataset
        from moabb.datasets.utils import dataset_list

        def key(text: str) -> str:
            return re.sub("[-_]|cvep$", "", text.lower())

        if key(name) == "fakedataset":
            return FakeDataset(["13", "17", "21"], paradigm="ssvep", n_subjects=2, n_runs=1, seed=0)
        for kind in dataset_list:
            if key(kind.__name__) == key(name):
                return kind()
    error = unknown_name("data set", name, [kind.__name__ for kind in dataset_list])
    hint = str(error).partition(" Choose from")[0]
    raise InputError(f"{name} is not a file, a folder or a data set of MOABB. {hint}")


def _sessions(dataset: Any, subject: Any, wanted: Sequence[Any]) -> dict[str, dict[str, Any]]:
    try:
        with warnings.catch_warnings(action="ignore"), redirect_stdout(io.StringIO()):
            sessions = dataset.get_data([subject])[subject]
    except Exception as error:  # Its downloads and parsers can raise anything.
        raise DeviceError(
            f"MOABB could not fetch or read subject {subject} of {type(dataset).__name__} "
            f"({str(error)[:300] or type(error).__name__}). Check the network, and its data folder."
        ) from error
    forms = {name: (name, *re.split(r"(?<=\d)(?=\D)", name, maxsplit=1)) for name in sessions}
    for word in wanted:
        if not any(word in each for each in forms.values()):
            raise unknown_name("session", word, sessions)
    return {
        name: runs for name, runs in sessions.items() if not wanted or {*wanted} & {*forms[name]}
    }


def _flickering(
    dataset: Any, raws: list[Any], options: TrialOptions
) -> tuple[list[list[Span]], TrialOptions]:
    """MOABB has moved its annotations to the start of the data set's interval."""
    seconds = float(dataset.interval[1] - dataset.interval[0])
    events = [
        [
            Span(
                float(note["onset"] - raw.first_time),
                "marker",
                note["description"],
                duration=seconds,
            )
            for note in raw.annotations
            if note["description"] in dataset.event_id
        ]
        for raw in raws
    ]
    if options.events:
        return events, options
    if all(re.fullmatch(r"rest|[\d.]+", name) for name in dataset.event_id):
        names = sorted(dataset.event_id, key=lambda name: np.inf if name == "rest" else float(name))
        return events, replace(options, events={name: name for name in names})
    about = getattr(getattr(dataset, "METADATA", None), "paradigm_specific", None)
    if len(hertz := list(getattr(about, "stimulus_frequencies_hz", None) or ())) == 1:
        # One flicker for all targets, which only the pattern on the scalp tells apart.
        tags = {name: f"{hertz[0]}@{at}e-9" for at, name in enumerate(dataset.event_id)}
        return events, replace(options, events=tags)
    return events, options


def _coded(
    dataset: Any, raws: list[Any], options: TrialOptions
) -> tuple[list[list[Span]], TrialOptions]:
    options.refuse("events", because="a c-VEP data set of MOABB names its own trials")
    runs = [list(_coded_trials(dataset, raw)) for raw in raws]
    trials = [trial for run in runs for trial in run]
    if not trials:
        raise InputError(f"{type(dataset).__name__} has no whole trials in a channel stim_trial.")
    n_bits = int(np.median([len(code) for _, code, _ in trials]))
    # A label is not the same code in every run, so each code is known by its bits.
    codes = sorted({code[:n_bits] for _, code, _ in trials if len(code) >= n_bits})
    rows = {code: row for row, code in enumerate(codes)}
    measured = float(np.median([rate for *_, rate in trials]))
    usual = float(_USUAL_BIT_RATES[np.abs(_USUAL_BIT_RATES - measured).argmin()])
    bit_rate = usual if abs(usual / measured - 1) < 0.015 else round(measured, 2)
    cycles = next((n for name, n in _CYCLES.items() if str(dataset.code).startswith(name)), 1)
    gaps = [gap for run in runs for gap in np.diff([onset for onset, *_ in run])]
    seconds = min([cycles * n_bits / bit_rate, *gaps])
    events = [
        [
            Span(onset, "marker", str(rows[code[:n_bits]]), duration=seconds)
            for onset, code, _ in run
            if len(code) >= n_bits
        ]
        for run in runs
    ]
    levels = np.array(codes, float)
    book = CodeBook(levels / (levels.max() or 1), tuple(map(str, range(len(codes)))), bit_rate)
    return events, replace(options, codes=book)


def _coded_trials(dataset: Any, raw: Any) -> Iterator[tuple[float, tuple[float, ...], float]]:
    """Each trial's onset, code and bit rate."""
    if not {"stim_trial", "stim_epoch"} <= set(raw.ch_names):
        return
    labels, levels = raw.get_data(["stim_trial", "stim_epoch"])
    onsets, flashes, sfreq = np.flatnonzero(labels), np.flatnonzero(levels), raw.info["sfreq"]
    listed = getattr(dataset, "codes", None)
    for onset, own in zip(
        onsets, np.split(flashes, np.searchsorted(flashes, onsets))[1:], strict=True
    ):
        if isinstance(
            listed, Mapping
        ):  # Castillos 2023, whose flashes stop short of a trial's end.
            code = listed[round(labels[onset]) - _TRIAL_OFFSET]
            yield onset / sfreq, tuple(map(float, code)), float(getattr(dataset, "fps", 60))
        elif len(own) > 1:
            code = np.rint(levels[own]) - _LEVEL_OFFSET
            yield onset / sfreq, tuple(code.tolist()), (len(own) - 1) * sfreq / (own[-1] - own[0])
