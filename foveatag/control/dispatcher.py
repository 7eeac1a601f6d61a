"""Hands items to the outputs, each on its own thread, so that no receiver can hold up the loop."""

import math
import threading
import time
from collections import Counter, deque
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Self

from foveatag.control.outputs.base import Item, Output, OutputSettings, UnreachableError
from foveatag.control.outputs.choices import OutputLike, open_outputs
from foveatag.events import Action

QUEUE_SIZE = 1_000
MAX_DELAY = 5.0
"""Seconds after which an item is dropped: a lamp must not switch long after the look."""
RETRY_SECONDS = 0.25
NOTICE_SECONDS = 10.0
_TEND_SECONDS = 0.05
_MAX_REASONS = 20


class Dispatcher:
    """`outputs` gives, by name, an output's settings, an open output, or a function.

    An action goes to the output named by its argument "to", or else to all that can take it.
    A dry run opens nothing, and tells of each action in a notice.
    """

    def __init__(self, outputs: Mapping[str, OutputLike], *, dry_run: bool = False) -> None:
        self._given, self._dry_run = dict(outputs), dry_run
        self.outputs = {} if dry_run else open_outputs(outputs)
        self._couriers = {name: _Courier(output) for name, output in self.outputs.items()}
        self._notices: deque[str] = deque(maxlen=QUEUE_SIZE)

    @property
    def quit_requested(self) -> bool:
        """Whether a receiver, such as a Unity scene, has asked for the run to end."""
        return any(output.quit_requested for output in self.outputs.values())

    def publish(self, items: Iterable[Item]) -> None:
        """Queue a turn's actions, events and readings. It never waits for a receiver."""
        for item in items:
            if self._dry_run and not isinstance(item, Action):
                continue
            to = item.arguments.get("to") if isinstance(item, Action) else None
            names = [name for name in self._given if self._takes(name, item, to)]
            if to is not None and not names:
                self._notices.append(f"No output {to!r} takes the action {item.name!r}.")
            elif self._dry_run:
                self._notices.append(
                    f"Dry run: {item.name!r} for {', '.join(names) or 'no output'}."
                )
            else:
                for name in names:
                    self._couriers[name].put(item)

    def take_notices(self) -> list[str]:
        """Drops and failures since the last call. A lasting one is summed up every 10 s."""
        notices = [self._notices.popleft() for _ in range(len(self._notices))]
        for name, courier in self._couriers.items():
            notices += [f"Output {name!r} {trouble}." for trouble in courier.take_troubles()]
        return notices

    def close(self, *, timeout: float = 2.0) -> None:
        """Send what is queued, for at most `timeout` seconds. Notices tell of what is left."""
        deadline = time.monotonic() + timeout
        for courier in self._couriers.values():
            courier.finish()
        for courier in self._couriers.values():
            courier.wait_until(deadline)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _takes(self, name: str, item: Item, to: float | str | None) -> bool:
        if to is not None and str(to).casefold() != name.casefold():
            return False
        output = self.outputs.get(name, self._given[name])
        return not isinstance(output, Output | OutputSettings) or output.wants(item)


class _Courier:
    """One output's queue and thread."""

    def __init__(self, output: Output) -> None:
        self._output = output
        self._queue: deque[tuple[float, Item]] = deque()
        self._changed = threading.Condition()
        self._finishing = threading.Event()
        self._sending = False
        self._dropped: Counter[str] = Counter()
        self._told: dict[str, float] = {}
        self._thread = threading.Thread(target=self._run, name="foveatag output", daemon=True)
        self._thread.start()

    def put(self, item: Item) -> None:
        with self._changed:
            if self._finishing.is_set():
                self._drop("it was closed")
                return
            self._queue.append((time.monotonic() + MAX_DELAY, item))
            if len(self._queue) > QUEUE_SIZE:
                # Readings and events are soon replaced by newer ones; an action is not.
                others = (
                    i for i, (_, old) in enumerate(self._queue) if not isinstance(old, Action)
                )
                del self._queue[next(others, 0)]
                self._drop("its receiver is too slow")
            self._changed.notify()

    def take_troubles(self) -> list[str]:
        now = time.monotonic()
        with self._changed:
            quiet = 0.0 if self._finishing.is_set() else NOTICE_SECONDS
            self._told = {why: when for why, when in self._told.items() if now - when < quiet}
            counts = {why: n for why, n in self._dropped.items() if why not in self._told}
            for why in counts:
                self._told[why] = now
                del self._dropped[why]
        return [f"{_dropping(count)}: {why}" for why, count in counts.items()]

    def finish(self) -> None:
        with self._changed:
            self._finishing.set()
            self._changed.notify()

    def wait_until(self, deadline: float) -> None:
        self._thread.join(max(0.0, deadline - time.monotonic()))
        with self._changed:
            if left := len(self._queue) + self._sending:
                self._drop("its receiver was too slow at the end", left)
            self._queue.clear()
            self._sending = False

    def _drop(self, why: str, count: int = 1) -> None:
        with self._changed:
            is_one_too_many = why not in self._dropped and len(self._dropped) >= _MAX_REASONS
            self._dropped["other failures" if is_one_too_many else why] += count

    def _run(self) -> None:
        while True:
            with self._changed:
                self._sending = False
                if not self._queue and self._finishing.is_set():
                    break
                if not self._queue:
                    self._changed.wait(_TEND_SECONDS)
                expiry, item = self._queue.popleft() if self._queue else (math.inf, None)
                self._sending = item is not None
            try:
                self._deliver(item, expiry)
            except Exception as error:  # Whatever a receiver or a callback does, the rest goes on.
                self._drop(_explain(error))
        with suppress(Exception):  # A receiver that is gone needs no goodbye.
            self._output.close()

    def _deliver(self, item: Item | None, expiry: float) -> None:
        if item is None:
            self._output.tend()
            return
        why = f"its receiver is over {MAX_DELAY:g} s behind"
        while time.monotonic() < expiry:
            try:
                self._output.send(item)
                return
            except UnreachableError as error:
                why = _explain(error)
            if not isinstance(item, Action) or self._finishing.is_set():
                break
            self._drop(why, 0)
            self._finishing.wait(RETRY_SECONDS)
        self._drop(why)


def _dropping(count: int) -> str:
    return f"dropped {count:,} message{'s' * (count > 1)}" if count else "is trying again"


def _explain(error: Exception) -> str:
    return str(error)[:300].rstrip(".") or type(error).__name__
