"""The file in which a recording keeps the codes or frequencies that were shown."""

from pathlib import Path

from foveatag.errors import InputError
from foveatag.stimulus import CodeSchedule, FlickerSchedule
from foveatag.support.storage import Stored, read_stored, write_stored

KIND, FORMAT_VERSION = "schedule", 1

StorableSchedule = CodeSchedule | FlickerSchedule


def save_schedule(schedule: StorableSchedule, path: Path) -> None:
    if isinstance(schedule, CodeSchedule):
        fields, arrays = {"bit_rate": schedule.bit_rate}, {"codes": schedule.codes}
    else:
        fields = {"graded": bool(schedule.graded)}
        arrays = {name: getattr(schedule, name) for name in ("frequencies", "phases", "duty")}
    write_stored(path, Stored(KIND, FORMAT_VERSION, fields, arrays))


def load_schedule(path: Path) -> StorableSchedule:
    stored = read_stored(path)
    stored.expect(KIND, newest_version=FORMAT_VERSION)
    kind = CodeSchedule if "codes" in stored.arrays else FlickerSchedule
    try:
        return kind(**{**stored.arrays, **stored.fields})
    except (TypeError, ValueError) as error:
        raise InputError(f"{path} is a damaged schedule ({error}).") from error
