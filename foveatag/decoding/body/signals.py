"""All the body processors of one stream, behind one call."""

import copy
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.decoding.body.cascade import Cascade
from foveatag.decoding.body.catalogue import BodySettings, suitable_processors
from foveatag.decoding.body.front_end import FrontEnd, FrontEndSettings
from foveatag.decoding.body.processor import Processor, Tracker
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event, Reading
from foveatag.streams import Samples, StreamInfo
from foveatag.support.storage import Stored, read_stored, write_stored

BASELINE_KIND = "body baseline"
_VERSION = 1


class BodySignals:
    """Turn a stream's samples into named readings and events.

    `processors` are objects, names or tables of options, run in order; by default, all that suit
    the stream's channels. The output is the same however the samples are chunked.
    """

    def __init__(
        self,
        info: StreamInfo,
        processors: Iterable[Processor | str | Mapping[str, Any]] | None = None,
        *,
        front_end: FrontEndSettings | None = None,
    ) -> None:
        self.info = info
        self._front = FrontEnd(info, front_end or FrontEndSettings())
        choices: Any = processors  # The settings take names and tables, and give objects.
        chosen = BodySettings(processors=choices).processors
        self.processors = tuple(suitable_processors(info)) if chosen is None else chosen
        self._trackers = [self._start(processor) for processor in self.processors]

    def process(self, samples: Samples) -> list[Reading | Event]:
        """What these samples, which hold all the stream's channels, bring to light."""
        outputs: list[Reading | Event] = []
        if not self._trackers:
            return outputs
        for _ in self._front.ticks(samples):
            for tracker in self._trackers:
                for output in tracker.update(self._front):
                    if isinstance(output, Reading):
                        self._note(output)
                    outputs.append(output)
        return outputs

    def save_baseline(self, path: str | Path) -> None:
        """Store what has been learned of the wearer, to start from it another time."""
        cascades = self._baselines()
        arrays = {
            f"cascade_{number}": np.array(cascade.to_numbers(), dtype=float)
            for number, cascade in enumerate(cascades.values())
        }
        write_stored(path, Stored(BASELINE_KIND, _VERSION, {"names": list(cascades)}, arrays))

    def load_baseline(self, path: str | Path) -> None:
        """Start from a stored baseline, with no warm-up. A misfit changes nothing."""
        saved = _read_baseline(path)
        cascades = self._baselines()
        shared = [name for name in cascades if name in saved]
        for name in shared:
            try:
                copy.deepcopy(cascades[name]).restore(saved[name])
            except InputError as error:
                raise InputError(
                    f"The baseline {name!r} in {path} does not fit: {error}. "
                    f"Use the options it was saved with, or save it again."
                ) from None
        for name in shared:
            cascades[name].restore(saved[name])
        if missing := [name for name in cascades if name not in saved]:
            message = f"{path} has no baseline for {', '.join(missing)}; these start afresh."
            warnings.warn(message, FoveatagWarning, stacklevel=2)

    def _start(self, processor: Processor) -> Tracker:
        rows = processor.rows(self.info)
        if not rows:
            types = ", ".join(sorted({channel.type for channel in self.info.channels}))
            raise InputError(
                f"The processor {processor.type!r} needs {processor.needs}, but "
                f"{self.info.name!r} has {types} at {self.info.sfreq:g} Hz. "
                f"Name its channels, or correct their types."
            )
        return processor.start(self._front, rows)

    def _note(self, reading: Reading) -> None:
        if reading.name in self._front.readings:
            raise InputError(
                f"Two processors give the reading {reading.name!r}. Rename or remove one."
            )
        self._front.readings[reading.name] = reading.value

    def _baselines(self) -> dict[str, Cascade]:
        return {name: each for one in self._trackers for name, each in one.baselines().items()}


def _read_baseline(path: str | Path) -> dict[str, list[float]]:
    stored = read_stored(path)
    stored.expect(BASELINE_KIND, newest_version=_VERSION)
    try:
        return {
            name: stored.arrays[f"cascade_{number}"].astype(float, casting="safe").ravel().tolist()
            for number, name in enumerate(stored.fields["names"])
        }
    except (KeyError, TypeError) as error:
        raise InputError(f"The baseline {path} is damaged. Save it again.") from error
