"""The chunks that were saved together, dealt out to the steps that are listed after them."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, BinaryIO

import numpy as np

from foveatag.acquisition.packets import Packet, Step
from foveatag.acquisition.recording import xdf
from foveatag.acquisition.recording.layout import Log
from foveatag.acquisition.recording.outputs import Output, decode_output
from foveatag.frames import FrameLog
from foveatag.support.arrays import FloatArray


class Batch:
    """`widths` gives each signal's channel count by stream id. A `take_` method moves on."""

    def __init__(self, widths: Mapping[int, int], n_tags: int) -> None:
        self._widths, self._n_tags = {**widths, Log.FRAMES: max(n_tags, 1)}, n_tags
        self._numbers: dict[int, tuple[FloatArray, FloatArray]] = {
            key: (np.empty(0), np.empty((0, width))) for key, width in self._widths.items()
        }
        self._texts: dict[int, Iterator[str]] = {}

    def add(self, stream_id: int, content: memoryview) -> None:
        if stream_id in self._widths:
            self._numbers[stream_id] = xdf.decode_numbers(content, self._widths[stream_id])
        else:
            self._texts[stream_id] = xdf.decode_texts(content)

    def step_entries(self) -> Iterator[dict[str, Any]]:
        """For each step, how much of the other streams belongs to it."""
        return map(json.loads, self._texts[Log.STEPS])

    def all_outputs(self, log: Log) -> Iterator[Output]:
        return map(decode_output, self._texts.get(log, ()))

    def all_frames(self) -> FrameLog:
        times, levels = self._numbers[Log.FRAMES]
        return FrameLog(times, levels[:, : self._n_tags])

    def take_step(self, entry: Mapping[str, Any], ids: Mapping[str, int]) -> Step:
        """`ids` gives each signal's stream id by name."""
        packets = {
            name: [self.take_packet(ids[name], packet) for packet in listed]
            for name, listed in entry["packets"].items()
            if name in ids
        }
        n_frames, dtype = entry["frames"]
        times, levels = self._take(Log.FRAMES, n_frames)
        frames = FrameLog(times, levels[:, : self._n_tags].astype(dtype))
        markers: list[Any] = [self.take_output(log) for log in entry["texts"] if log == Log.MARKERS]
        return Step(entry["time"], packets, frames, tuple(markers))

    def take_output(self, log: int) -> Output:
        if (text := next(self._texts[log], None)) is None:
            raise ValueError("a step lists more events than precede it")
        return decode_output(text)

    def take_packet(self, stream_id: int, entry: Mapping[str, Any]) -> Packet:
        stamps, rows = self._take(stream_id, entry["n"])
        for start, stop in entry.get("unstamped", ()):
            stamps[start:stop] = np.nan
        data = np.array(rows.T, dtype=entry.get("dtype", float), order="C")
        return Packet(data, stamps, entry["arrival"], entry.get("offset"))

    def _take(self, stream_id: int, count: int) -> tuple[FloatArray, FloatArray]:
        stamps, rows = self._numbers[stream_id]
        if not 0 <= count <= len(stamps):
            raise ValueError(f"a step lists {count} samples, but {len(stamps)} precede it")
        self._numbers[stream_id] = stamps[count:], rows[count:]
        return stamps[:count].copy(), rows[:count]


def read_batches(
    file: BinaryIO, wanted: set[int], widths: Mapping[int, int], n_tags: int
) -> Iterator[Batch]:
    """The complete batches, each with its steps and the `wanted` streams."""
    batch = Batch(widths, n_tags)
    for stream_id, content in xdf.read_sample_chunks(file, {*wanted, Log.STEPS}):
        batch.add(stream_id, content)
        if stream_id == Log.STEPS:
            yield batch
            batch = Batch(widths, n_tags)
