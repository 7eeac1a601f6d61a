"""What a run saves the moment it has it, so that a crash loses neither: decoders and typed text."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from foveatag.decoding import load_model
from foveatag.errors import InputError
from foveatag.loop.calibration import Calibration
from foveatag.support.exports import as_plain
from foveatag.support.storage import cannot_write, written_whole
from foveatag.support.text import read_text

RESULTS_FILE, TEXT_FILE = "results.json", "typed.txt"
_MAX_BYTES = 2**30


def decoder_name(condition: str, conditions: Sequence[str]) -> str:
    """Conditions go by number here, since a name may be no name for a file."""
    number = f"-{conditions.index(condition) + 1}" if len(conditions) > 1 else ""
    return f"decoder{number}.npz"


def save_calibration(calibration: Calibration, path: Path, *, whole: bool) -> None:
    """The decoder, and its grade beside it. One that was cut short is not `whole`."""
    grade = {key: value for key, value in vars(calibration).items() if key != "model"}
    with _disk_errors(path):
        calibration.model.save(path)
    save_text(json.dumps(as_plain(grade | {"whole": whole})), path.with_suffix(".json"))


def load_calibration(path: Path, condition: str) -> tuple[Calibration, bool] | None:
    """The calibration whose decoder is at `path`, and whether it ran to its end."""
    released = read_json(path.with_name(RESULTS_FILE)).get("calibrations", {}).get(condition)
    grade = read_json(path.with_suffix(".json")) or released
    if not (grade and path.is_file()):
        return None
    known = {field.name: grade[field.name] for field in fields(Calibration) if field.name in grade}
    known |= {"model": load_model(path), "advice": tuple(grade["advice"])}
    return Calibration(**known), bool(grade.get("whole", True))


def save_text(text: str, path: Path) -> None:
    with _disk_errors(path), written_whole(path) as file:
        file.write(text.encode(errors="replace"))


def read_json(path: Path) -> dict[str, Any]:
    """Empty if the file is missing or damaged, since the recording can stand in for it."""
    try:
        content = json.loads(read_text(path, max_bytes=_MAX_BYTES))
    except (InputError, ValueError, RecursionError):
        return {}
    return content if isinstance(content, dict) else {}


@contextmanager
def _disk_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise cannot_write(path.parent, error) from error
