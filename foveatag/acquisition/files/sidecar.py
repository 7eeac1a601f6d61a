"""What an export's own format cannot hold, as JSON, so that the export comes back in whole.

FIF keeps the text in `info["description"]`. CSV and BIDS keep it in a file, at `sidecar_path`.
"""

import base64
import json
import zlib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition.files.contents import RunLog, SignalFile, Stream
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.support.arrays import FloatArray
from foveatag.support.text import read_text

FORMAT, FORMAT_VERSION = "foveatag export", 1
MAX_BYTES = 2**30
_SIGNS_OF_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, RecursionError, zlib.error)


def sidecar_path(signals: Path, *, bids_root: Path | None = None) -> Path:
    """Beside a CSV file; in a BIDS data set, under `sourcedata`, where any file may lie."""
    folder = signals.parent if bids_root is None else bids_root / "sourcedata" / "foveatag"
    return folder / f"{signals.stem}_foveatag.json"


def sidecar_text(file: SignalFile, stream: str | None = None) -> str:
    """The sidecar of an export of this stream, whose first sample is at time 0."""
    chosen = file.stream(stream)
    about: dict[str, Any] = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "simulated": file.simulated,
        "sfreq": chosen.info.sfreq,
        "channel_types": {
            one.name: one.type for each in (*file.streams, chosen) for one in each.info.channels
        },
    }
    if file.run is not None:
        times = _on_grid([marker.time for marker in file.run.markers], chosen).tolist()
        about["participant"], about["schedules"] = file.run.participant, file.run.schedules
        about["markers"] = [
            [time, each.kind, each.name, each.value, each.tag, each.user]
            for time, each in zip(times, file.run.markers, strict=True)
        ]
    if file.frames is not None:
        about["frames"] = {
            "n_tags": file.frames.n_tags,
            "times": _packed(_on_grid(file.frames.times, chosen), "<f8"),
            "levels": _packed(file.frames.levels, "<f4"),
        }
    return json.dumps(about)


def read_sidecar(source: Path | str | None) -> dict[str, Any]:
    """The content of a sidecar's file or text. Empty if there is none, or it is someone else's."""
    if isinstance(source, Path):
        source = read_text(source, max_bytes=MAX_BYTES) if source.is_file() else None
    start = (source or "").find(json.dumps({"format": FORMAT})[:-1])
    if source is None or start < 0:
        return {}
    try:
        about: dict[str, Any] = json.JSONDecoder().raw_decode(source, start)[0]
        if about["format_version"] <= FORMAT_VERSION:
            return about
    except _SIGNS_OF_DAMAGE as error:
        raise _damaged(error) from error
    raise InputError("This export was written by a later foveatag. Upgrade foveatag.")


def with_sidecar(file: SignalFile, about: dict[str, Any], *, start: float = 0.0) -> SignalFile:
    """The file with its run and frames again. Its first `start` seconds were cropped since."""
    if not about:
        return file
    run, frames = None, None
    try:
        if "markers" in about:
            markers = tuple(Event(time - start, *rest) for time, *rest in about["markers"])
            run = RunLog(markers, dict(about["schedules"]), about["participant"])
        if shown := about.get("frames"):
            levels = _unpacked(shown["levels"], "<f4").reshape(-1, shown["n_tags"])
            frames = FrameLog(_unpacked(shown["times"], "<f8") - start, levels)
        return replace(file, frames=frames, run=run, simulated=bool(about["simulated"]))
    except _SIGNS_OF_DAMAGE as error:
        raise _damaged(error) from error


def _on_grid(moments: Sequence[float] | FloatArray, stream: Stream) -> FloatArray:
    """Keep each moment at its sample, though the device's clock ran fast or slow."""
    old, times = np.asarray(moments, float), stream.samples.times
    if not len(times):
        return old
    inside = np.interp(old, times, stream.positions / stream.info.sfreq)
    return np.asarray(inside + old - np.clip(old, times[0], times[-1]))


def _packed(values: FloatArray, dtype: str) -> str:
    return base64.b64encode(zlib.compress(values.astype(dtype).tobytes())).decode()


def _unpacked(text: str, dtype: str) -> FloatArray:
    unpacker = zlib.decompressobj()
    content = unpacker.decompress(base64.b64decode(text), MAX_BYTES)
    if not unpacker.eof:
        raise ValueError(f"its frame log is cut short, or over {MAX_BYTES:,} bytes")
    return np.frombuffer(content, dtype).astype(float)


def _damaged(error: Exception) -> InputError:
    return InputError(f"foveatag's notes on this export are damaged ({error}). Export it again.")
