"""Makes a frame log, on the loop's clock, of an engine's messages as they happen to arrive."""

import math
from collections import deque

import numpy as np

from foveatag.control.network.engine_messages import (
    MAX_FRAMES_PER_MESSAGE,
    AboutTag,
    CodeRequest,
    CueMessage,
    Frames,
    Hello,
    Marker,
    Message,
    TagName,
    parse_message,
    reply,
)
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.support.arrays import FloatArray

REORDER_SECONDS = 0.04
"""How long a frame is held back, so that an earlier one can still overtake it."""
MAX_SILENCE = 0.25
"""Seconds without a frame, after which the tags count as gone."""
MAX_LAG = 2.0
MAX_PENDING = 10_000
_CLOCK_WINDOW = 10
_CLOCK_JUMP = 0.5
_JUMP_PROOF_SECONDS = 0.1


class _ClockOffset:
    """Loop time less engine time. The quickest of the recent messages tells it best."""

    def __init__(self) -> None:
        self._least: dict[int, float] = {}  # By second of arrival, so that drift is followed.
        self._stray = (math.nan, math.nan)  # The offset and arrival that began a run of odd ones.
        self.value = math.nan

    def admits(self, sent: float, arrival: float) -> bool:
        """Learn from a message. One far off is refused, unless the clock proves to have jumped."""
        offset, second = arrival - sent, math.floor(arrival)
        if abs(offset - self.value) > _CLOCK_JUMP:
            if not abs(offset - self._stray[0]) <= _CLOCK_JUMP:
                self._stray = (offset, arrival)
            if arrival - self._stray[1] < _JUMP_PROOF_SECONDS:  # A backlog drains faster.
                return False
            self._least = {}
        self._stray = (math.nan, math.nan)
        self._least = {s: least for s, least in self._least.items() if s > second - _CLOCK_WINDOW}
        self._least[second] = min(offset, self._least.get(second, offset))
        self.value = min(self._least.values())
        return True


class EngineLog:
    """The protocol without its sockets. `codes` is `(n_tags, n_bits)`.

    `hello` may name fewer tags, `n_basic_tags`. Frames then hold either those or all.
    """

    def __init__(
        self,
        n_tags: int,
        *,
        codes: FloatArray | None = None,
        bit_rate: float | None = None,
        n_basic_tags: int | None = None,
    ) -> None:
        if n_tags < 1:
            raise InputError(f"An engine needs at least one tag, not {n_tags}.")
        if codes is not None and (np.ndim(codes) != 2 or len(codes) != n_tags):
            raise InputError(f"Expected codes of shape ({n_tags}, n_bits), not {np.shape(codes)}.")
        self._n_tags, self._codes, self._bit_rate = n_tags, codes, bit_rate
        self._n_basic_tags = min(n_tags, n_basic_tags or n_tags)
        self._offset = _ClockOffset()
        self._pending: dict[float, tuple[float, FloatArray]] = {}  # By the engine's time.
        self._taken: deque[float] = deque(maxlen=MAX_FRAMES_PER_MESSAGE)
        self._last_time = -math.inf
        self._showing = False
        self._names: dict[int, str] = {}
        self._recent: deque[tuple[object, ...]] = deque(maxlen=256)  # To know repeats by.
        self._cued: int | None = None
        self._markers: deque[Event] = deque(maxlen=MAX_PENDING)

    def receive(self, text: str | bytes, arrival: float) -> str | None:
        """Take in a message, and give the reply if it asks for one. A bad one is an InputError."""
        return self.take(parse_message(text), arrival)

    def take(self, message: Message, arrival: float) -> str | None:
        """Like `receive`, for a message that has been parsed."""
        if isinstance(message, AboutTag) and message.tag >= self._n_tags:
            raise InputError(f"Tags run from 0 to {self._n_tags - 1}, not to {message.tag}.")
        match message:
            case Hello():
                n_bits = 0 if self._codes is None else self._codes.shape[1]
                n_tags = self._n_basic_tags
                return reply("hello", n_tags=n_tags, n_bits=n_bits, bit_rate=self._bit_rate)
            case CodeRequest():
                return reply("code", tag=message.tag, levels=self._code_of(message.tag))
            case TagName() if self._names.get(message.tag) != message.name:
                self._names[message.tag] = message.name
                self._markers.append(Event(arrival, "tag_named", message.name, tag=message.tag))
            case CueMessage():
                self._take_cue(message, arrival)
            case Marker():
                self._take_marker(message, arrival)
            case Frames():
                self._take_frames(message, arrival)
        return None

    def read(self, now: float) -> FrameLog:
        """The new flips, in order, with a row of NaN where the engine fell silent."""
        flips: list[tuple[float, FloatArray]] = []
        for shown, (time, levels) in sorted(self._pending.items(), key=lambda item: item[1][0]):
            if time > now - REORDER_SECONDS:
                break
            del self._pending[shown]
            self._taken.append(shown)
            flips += self._silence_before(time)
            if time > self._last_time:
                flips.append((time, levels))
                self._last_time, self._showing = time, True
        flips += self._silence_before(now - REORDER_SECONDS)
        if not flips:
            return FrameLog.empty(self._n_tags)
        return FrameLog(np.array([time for time, _ in flips]), np.array([row for _, row in flips]))

    def take_markers(self) -> list[Event]:
        return [self._markers.popleft() for _ in range(len(self._markers))]

    def cancel_cue(self, time: float) -> None:
        """End any trial, so that it does not count."""
        if (tag := self._cued) is not None:
            self._cued = None
            self._markers.append(Event(time, "trial_aborted"))
            self._markers.append(Event(time, "cue_stop", self._names.get(tag), tag=tag))

    def _silence_before(self, time: float) -> list[tuple[float, FloatArray]]:
        if not self._showing or time - self._last_time <= MAX_SILENCE:
            return []
        self._last_time, self._showing = self._last_time + MAX_SILENCE, False
        return [(self._last_time, np.full(self._n_tags, np.nan))]

    def _code_of(self, tag: int) -> list[float]:
        if self._codes is None:
            raise InputError("This receiver has no codes to give.")
        levels = np.round(np.asarray(self._codes[tag], dtype=float), 4).tolist()
        return [int(level) if level.is_integer() else level for level in levels]

    def _take_frames(self, message: Frames, arrival: float) -> None:
        width = len(message.levels) / len(message.times)
        if width not in (self._n_basic_tags, self._n_tags):
            raise InputError(
                f"Expected {self._n_basic_tags} levels for each of {len(message.times)} times, "
                f"not {len(message.levels)} in all."
            )
        if len(self._pending) >= MAX_PENDING:
            raise InputError(f"Over {MAX_PENDING:,} frames are waiting to be read.")
        levels = np.full((len(message.times), self._n_tags), np.nan)
        levels[:, : int(width)] = np.array(message.levels, dtype=float).reshape(len(levels), -1)
        levels[levels < 0] = np.nan
        offset = self._offset_for(message.times, message.sent, arrival)
        for shown, row in zip(message.times, levels, strict=True):
            if shown not in self._taken and shown + offset > self._last_time:
                self._pending.setdefault(shown, (shown + offset, row))
        if max(message.times) not in self._taken and max(message.times) not in self._pending:
            raise InputError("These frames came too late. Send each one as soon as it is shown.")

    def _take_cue(self, cue: CueMessage, arrival: float) -> None:
        if (key := (cue.type, cue.tag, cue.time)) in self._recent:
            return
        time = cue.time + self._offset_for([cue.time], cue.sent, arrival)
        self._recent.append(key)
        if cue.type == "cue_cancel":
            self.cancel_cue(time)
        else:
            self._cued = cue.tag if cue.type == "cue_start" else None
            self._markers.append(Event(time, cue.type, self._names.get(cue.tag), tag=cue.tag))

    def _take_marker(self, marker: Marker, arrival: float) -> None:
        time = arrival
        if marker.time is not None:
            if marker.sent is None:
                raise InputError("A marker with a `time` needs `sent` too.")
            if (key := (marker.name, marker.value, marker.time)) in self._recent:
                return
            time = marker.time + self._offset_for([marker.time], marker.sent, arrival)
            self._recent.append(key)
        self._markers.append(Event(time, "marker", marker.name, marker.value))

    def _offset_for(self, times: list[float], sent: float, arrival: float) -> float:
        if any(abs(time - sent) > MAX_LAG for time in times):
            raise InputError(
                f"Times must lie within {MAX_LAG:g} s of `sent`. Use seconds, on one clock."
            )
        if not self._offset.admits(sent, arrival):
            raise InputError(
                "`sent` has jumped. Give it in seconds, on a clock that never pauses, and run one "
                "scene at a time."
            )
        return self._offset.value
