"""What a training gives: a processor, its grade, and their file."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from foveatag.decoding.body.catalogue import BodySettings
from foveatag.decoding.body.processor import Processor
from foveatag.errors import InputError
from foveatag.support.storage import Stored, read_stored, write_stored

TRAINING_KIND = "body training"
GRADES = ("excellent", "good", "fair", "poor")
_VERSION = 1


@dataclass(frozen=True)
class BodyTraining:
    """A `processor` fitted to one person, and how it did on cues that it was not fitted to.

    For the brow, `accuracy` is the share of gestures caught, and `false_per_minute` counts those
    fired at rest. For band-power control it is the share of commands that went the cued way, with
    "hold" and artefacts as half.
    """

    processor: Processor
    grade: str
    accuracy: float
    n_cues: int
    false_per_minute: float | None = None
    advice: str = ""

    def __str__(self) -> str:
        false = self.false_per_minute
        at_rest = "" if false is None else f", with {false:.1f} false gestures a minute"
        found = f"{self.accuracy:.0%} right on {self.n_cues} left-out cues{at_rest}"
        return f"{self.grade}. {found}. {self.advice}".strip()

    def as_json(self) -> dict[str, Any]:
        figures = {name: value for name, value in vars(self).items() if name != "processor"}
        return {"type": self.processor.type, "channels": list(self.processor.channels), **figures}

    def save(self, path: str | Path) -> None:
        """Add it to a person's file, in place of an earlier training of its type."""
        earlier = load_trained(path) if Path(path).exists() else ()
        kept = [each for each in earlier if each.type != self.processor.type]
        processors = [each.model_dump(mode="json") for each in (*kept, self.processor)]
        write_stored(path, Stored(TRAINING_KIND, _VERSION, {"processors": processors}, {}))


def load_trained(path: str | Path) -> tuple[Processor, ...]:
    """The processors in a file from `foveatag body`, for `BodySettings(trained=...)`."""
    stored = read_stored(path)
    try:
        stored.expect(TRAINING_KIND, newest_version=_VERSION)
        return BodySettings(trained=stored.fields["processors"]).trained
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except (KeyError, TypeError) as error:
        raise InputError(f"The training {path} is damaged. Train again.") from error


def grade_of(score: float, least: tuple[float, float, float]) -> str:
    """`least` holds what each of the three better grades needs."""
    return GRADES[sum(score < each for each in least)]
