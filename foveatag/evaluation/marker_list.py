"""What to tell a user whose options do not say enough: the file's markers, and options to copy."""

import math
import re
import shlex
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import median_filter

from foveatag.acquisition.files.contents import Span
from foveatag.errors import InputError
from foveatag.evaluation.options import TrialOptions
from foveatag.evaluation.targets import can_start_a_trial, is_match
from foveatag.events import Event
from foveatag.support.arrays import FloatArray

MOST_LISTED = 60
_MOST_SEARCHED = 12
_STEP_HERTZ = 0.05


@dataclass(frozen=True)
class MarkerSummary:
    """`spacing` is the median time from one to the next, and `peak` the Hz at which the EEG after
    this marker stands out from that after the others."""

    name: str
    count: int
    first: float
    spacing: float | None
    duration: float | None
    peak: float | None = None


class MarkersError(InputError):
    """Too little was said to cut trials. Add the `suggested` words to the command."""

    def __init__(self, reason: str, markers: Sequence[MarkerSummary], suggested: list[str]) -> None:
        self.reason, self.markers, self.suggested = reason, markers, suggested
        listed = "; ".join(
            f"{one.name!r} {one.count} times"
            + (f", {one.spacing:.3g} s apart" if one.spacing else "")
            for one in markers[:MOST_LISTED]
        )
        advice = f" Try: {as_command(suggested)}" if suggested else ""
        super().__init__(f"{reason} Markers: {listed or 'none'}.{advice}")


def as_command(words: Sequence[str]) -> str:
    """Quoted for this system's shell, since markers are anyone's text."""
    if sys.platform != "win32":
        return shlex.join(words)
    return " ".join(word if re.fullmatch(r"[\w.:/\\=-]+", word) else f'"{word}"' for word in words)


def markers_error(
    reason: str,
    events: Sequence[Event],
    options: TrialOptions,
    *,
    has_targets: bool = False,
    epochs_at: Callable[[list[float], float], FloatArray] | None = None,
    sfreq: float = 1.0,
    more: Sequence[str] = (),
) -> MarkersError:
    """`epochs_at(times, seconds)` gives the EEG in which to look for each marker's frequency."""
    by_name: dict[str, list[Event]] = {}
    for event in events:
        by_name.setdefault(event.name or "", []).append(event)
    markers = {name: _summary(name, found) for name, found in by_name.items()}
    mapped = [name for name in markers if any(is_match(name, each) for each in options.events)]
    likely = mapped if has_targets and mapped else _likely_targets(list(markers.values()))
    times = sorted(event.time for name in likely for event in by_name[name])
    length = options.length or _likely_length([markers[name] for name in likely], times)
    words = list(more)
    if not has_targets and likely:
        if epochs_at and options.codes is None and 1 < len(likely) <= _MOST_SEARCHED:
            starts = [[event.time for event in by_name[name][:20]] for name in likely]
            peaks = _peaks([_spectrum(epochs_at(each, min(length, 5)), sfreq) for each in starts])
            markers |= {n: replace(markers[n], peak=p) for n, p in zip(likely, peaks, strict=True)}
        words += _target_words([markers[name] for name in likely], options, len(markers))
    if likely and not options.length and not all(markers[name].duration for name in likely):
        words += ["--length", f"{length:g}"]
    return MarkersError(reason, sorted(markers.values(), key=lambda one: -one.count), words)


def _summary(name: str, events: Sequence[Event]) -> MarkerSummary:
    times = [event.time for event in events]
    spacing = float(np.median(np.diff(times))) if len(times) > 1 else None
    duration = float(np.median([one.duration if isinstance(one, Span) else 0 for one in events]))
    return MarkerSummary(
        name, len(times), times[0], spacing, duration if duration >= 0.25 else None
    )


def _likely_targets(markers: Sequence[MarkerSummary]) -> list[str]:
    """Targets come about equally often, so they are the markers that share the commonest count."""
    markers = [one for one in markers if can_start_a_trial(one.name)]
    if any(one.count > 3 for one in markers):  # Then one that comes once opens or closes the run.
        markers = [one for one in markers if one.count > 1]
    if not markers:
        return []
    counts = Counter(one.count for one in markers)
    usual = max(counts, key=lambda n: (sum(k for m, k in counts.items() if 0.5 <= m / n <= 2), n))
    alike = [one.name for one in markers if 0.5 <= one.count / usual <= 2]
    return sorted(alike, key=lambda name: (len(name), name))[:MOST_LISTED]


def _likely_length(markers: Sequence[MarkerSummary], times: Sequence[float]) -> float:
    if markers and all(one.duration for one in markers):
        return min(one.duration or 0.0 for one in markers)
    gaps = np.diff(np.unique(times))
    room = float(np.percentile(gaps, 25)) if len(gaps) else 6.0
    return min(4.0, max(0.5, math.floor(room * 4 / 3 + 0.01) / 2))


def _target_words(markers: list[MarkerSummary], options: TrialOptions, n_kinds: int) -> list[str]:
    if options.order:
        return ["--event", f"{_pattern(markers[0].name)}=order"] if n_kinds > 1 else []
    if len(markers) == 1:
        chosen = ["--event", f"{_pattern(markers[0].name)}=order"] if n_kinds > 1 else []
        return [*chosen, "--order", "HZ,HZ" if options.codes is None else "0,1"]
    # If some marker has no clear peak, the others' are not to be trusted either.
    is_clear = all(one.peak or is_match(one.name, "rest") for one in markers)
    words = []
    for row, one in enumerate(markers):
        hertz = "rest" if is_match(one.name, "rest") else f"{one.peak:g}" if is_clear else "HZ"
        words += ["--event", f"{_pattern(one.name)}={hertz if options.codes is None else row}"]
    return words


def _pattern(name: str) -> str:
    """With * for whatever a terminal or a Windows shell would act on, even between quotes."""
    return "".join(c if c.isprintable() and c not in '"%$`!' else "*" for c in name)


def _spectrum(X: FloatArray, sfreq: float) -> FloatArray:
    """The power at each step up to 45 Hz, with every channel of every trial counting alike."""
    slopes = np.nan_to_num(np.diff(X))
    slopes /= slopes.std(axis=2, keepdims=True) + np.finfo(float).tiny
    n_steps, power = int(min(45, 0.45 * sfreq) / _STEP_HERTZ), []
    for trial in slopes:
        lines = np.fft.rfft(trial * np.hanning(trial.shape[1]), round(sfreq / _STEP_HERTZ))
        power.append(np.mean(np.abs(lines[:, :n_steps]) ** 2, axis=0))
    return np.mean(power, axis=0) + np.finfo(float).tiny


def _peaks(spectra: Sequence[FloatArray]) -> list[float | None]:
    """Alpha and mains hum follow every marker alike, so a peak must stand out from the others'."""
    peaks: list[float | None] = []
    hertz = np.arange(len(spectra[0])) * _STEP_HERTZ
    for at, power in enumerate(spectra):
        others = np.median([each for row, each in enumerate(spectra) if row != at], axis=0)
        height = power / median_filter(power, round(6 / _STEP_HERTZ), mode="nearest")
        height *= (hertz >= 4) & (power > 1.8 * others)
        if not len(height) or height.max() < 2:
            peaks.append(None)
            continue
        top = float(hertz[height.argmax()])
        if (below := height * (np.abs(hertz - top / 2) < 0.15)).max() >= 1.5:
            top = top / 2 if below.any() else top  # The first harmonic may be the stronger.
        peaks.append(round(top * 2) / 2 if abs(top - round(top * 2) / 2) < 0.11 else round(top, 1))
    return peaks
