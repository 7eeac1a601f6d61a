"""Who takes part in a study, and where their runs lie in its folder."""

import re
import warnings
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from foveatag.acquisition import open_recording
from foveatag.acquisition.recording.layout import DATA_FILE, is_recording_folder
from foveatag.errors import FoveatagWarning, InputError

MAX_SESSIONS = 9999
_PART = re.compile(r"part-(\d+)")
_DEEPEST = 4


@dataclass(frozen=True)
class Participant:
    """`label` is a pseudonym of letters and digits. `number`, from 1, picks the order of blocks."""

    label: str
    session: int = 1
    number: int = 1

    def folder_in(self, study: Path) -> Path:
        return study / f"sub-{self.label}" / f"ses-{self.session}"


def enrol(label: str, session: int = 1, study: Path | None = None) -> Participant:
    """The number is that in the label, as 3 in "P03", or else the next free one in the `study`."""
    label = re.sub(r"(?i)^sub-", "", label.strip())
    if not re.fullmatch(r"[A-Za-z0-9]{1,30}", label):
        raise InputError(f"Name a participant by letters and digits, as in 03, not {label!r}.")
    if not 1 <= session <= MAX_SESSIONS:
        raise InputError(f"Sessions count from 1 to {MAX_SESSIONS}, not {session}.")
    others = [] if study is None else list(_participants_in(study))
    for other in others:
        if other.label == label:
            return Participant(label, session, other.number)
        if _plain(other.label) == _plain(label):
            raise InputError(
                f"The study has a participant {other.label!r}. Write it so if {label!r} is the "
                "same person, and else choose another label."
            )
    if digits := re.findall(r"\d+", label):
        return Participant(label, session, int(digits[-1]))
    if study is None:
        notice = f"{label!r} has no number and no --study, so gets the order of participant 1."
        warnings.warn(notice, FoveatagWarning, stacklevel=2)
    taken = {other.number for other in others}
    return Participant(label, session, min(set(range(1, len(taken) + 2)) - taken))


def participant_of(run: Path) -> Participant | None:
    """Whom the run in this folder was given to, if it says."""
    settings = open_recording(run).settings
    if settings.get("participant") is None:
        return None
    numbers = (int(settings.get(key, 1)) for key in ("session", "participant_number"))
    return Participant(str(settings["participant"]), *numbers)


def runs_in(study: Path) -> list[Path]:
    """The folders of the runs under `study`, without the later parts of those that were resumed."""
    files = [file for depth in range(1, _DEEPEST) for file in study.glob("*/" * depth + DATA_FILE)]
    return sorted(file.parent for file in files if first_part(file.parent) == file.parent)


def parts_of(run: Path) -> list[Path]:
    """The recordings of a run: its folder, and one inside it for each time that it was resumed."""
    later = {int(m[1]): run / m[0] for p in run.iterdir() if (m := _PART.fullmatch(p.name))}
    return [run, *(later[n] for n in sorted(later) if is_recording_folder(later[n]))]


def first_part(folder: Path) -> Path:
    """The folder of the run that this recording is a part of."""
    is_later = _PART.fullmatch(folder.name) and is_recording_folder(folder.parent)
    return folder.parent if is_later else folder


def next_part(run: Path) -> Path:
    """Where a resumed run is recorded. A crash may have left a folder with nothing to read."""
    numbers = [int(m[1]) for path in run.iterdir() if (m := _PART.fullmatch(path.name))]
    return run / f"part-{max([1, *numbers]) + 1}"


def noise_seed(seed: int, participant: Participant | None, run: Path) -> int:
    """A simulated source's seed, so that no two people, sessions or parts have the same noise."""
    who = None if participant is None else (participant.label, participant.session)
    n_earlier = len(parts_of(run)) if is_recording_folder(run) else 0
    return zlib.crc32(repr((seed, who, n_earlier)).encode()) if who or n_earlier else seed


def _participants_in(study: Path) -> Iterator[Participant]:
    for run in runs_in(study):
        with suppress(InputError):  # A damaged run must not hold up the next person's.
            yield from filter(None, [participant_of(run)])


def _plain(label: str) -> str:
    """Windows and macOS take "p3" and "P3" for one folder, and people take 3 and 03 for one."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", label.lower())
