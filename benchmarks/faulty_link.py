"""Thielen trials sent in real time, over real LSL, by a simulated link with the usual faults.

To save time, many runs of trials travel side by side as the channels of one stream.
"""

import multiprocessing
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection
from typing import TYPE_CHECKING

import numpy as np

from foveatag.acquisition import Packet, Timeline, open_source
from foveatag.clock import SystemClock
from foveatag.frames import FrameLog
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.lsl import load_pylsl, offset_from

if TYPE_CHECKING:  # The sending process imports this module too, and needs no decoder.
    from foveatag.decoding import CodeDecoder

SFREQ, N_CHANNELS, SAMPLES_PER_FRAME = 240.0, 8, 4
TRUE_SFREQ = SFREQ * 1.0003
PACKET = 8
LOSS = DROPPED_FRAMES = 0.02
MEAN_JITTER_SECONDS = 0.004
STALLS_PER_SECOND, STALL_SECONDS = 0.2, (0.1, 0.5)
N_DECIDED, N_TRIAL, N_LEAD_IN, N_LEAD_OUT = 504, 552, 480, 240


@dataclass(frozen=True, eq=False)
class Run:
    """Trials to play one after another, and a decoder that has not seen their block."""

    X: FloatArray
    y: IntArray
    codes: FloatArray
    decoder: "CodeDecoder"

    def signal(self) -> FloatArray:
        rest = self.X[0, :, N_TRIAL:]
        return np.hstack([rest[:, :N_LEAD_IN], *self.X[..., :N_TRIAL], rest[:, :N_LEAD_OUT]])

    def decode(self, samples: Samples, start: float, rng: np.random.Generator) -> IntArray:
        """The tag chosen 2.1 s into each trial. The link's first sample was taken at `start`."""
        stream, chosen, done = self.decoder.stream(len(self.codes), idle=False), [], -np.inf
        flips = np.arange(0, N_TRIAL, SAMPLES_PER_FRAME)
        levels = self.codes.T[np.arange(len(flips)) % self.codes.shape[1]]
        levels[-3:] = np.nan
        for trial in range(len(self.y)):
            times = start + (N_LEAD_IN + trial * N_TRIAL + flips) / TRUE_SFREQ
            shown = rng.random(len(flips)) >= DROPPED_FRAMES
            stream.reset(times[0])
            until = times[0] + N_DECIDED / SFREQ
            frames = FrameLog(times[shown], levels[shown])
            evidence = stream.update(samples.between(done, until), frames)
            assert evidence is not None
            chosen.append(evidence.probabilities.argmax())
            done = until
        return np.array(chosen)


def pushes(n_samples: int, seed: int) -> Iterator[tuple[slice, float]]:
    """The packets that get through, and the seconds after the first sample at which they do."""
    rng, pushed_at = np.random.default_rng(seed), 0.0
    for first in range(0, n_samples - PACKET + 1, PACKET):
        delay = rng.exponential(MEAN_JITTER_SECONDS)
        if rng.random() < STALLS_PER_SECOND * PACKET / SFREQ:
            delay = rng.uniform(*STALL_SECONDS)
        pushed_at = max(pushed_at + 1e-4, (first + PACKET - 1) / TRUE_SFREQ + delay)
        if rng.random() >= LOSS or first + 2 * PACKET > n_samples:
            yield slice(first, first + PACKET), pushed_at


def send_over_lsl(groups: Sequence[Sequence[Run]]) -> tuple[list[list[Packet]], float]:
    """Play each group as a stream from another process. Gives its packets, and the start time."""
    name, clock = uuid.uuid4().hex, SystemClock()
    signals = [np.vstack([run.signal() for run in group]) for group in groups]
    signals = [np.vstack([rows, np.arange(rows.shape[1]) % 256]) for rows in signals]
    context = multiprocessing.get_context("spawn")
    here, there = context.Pipe()
    sender = context.Process(target=_send, args=(name, signals, there), daemon=True)
    sender.start()
    with ExitStack() as stack:
        stack.callback(sender.join)
        stack.callback(sender.kill)
        here.recv()
        specs = [f"lsl:{name}-{number},timeout=60" for number in range(len(groups))]
        sources = [stack.enter_context(closing(open_source(spec, clock))) for spec in specs]
        here.send(start := load_pylsl().local_clock())
        expected = sum(len(list(pushes(s.shape[1], seed))) for seed, s in enumerate(signals))
        received: list[list[Packet]] = [[] for _ in sources]
        deadline = clock.now() + signals[0].shape[1] / SFREQ + 60
        while sum(len(p.stamps) for packets in received for p in packets) < expected * PACKET:
            if clock.now() > deadline:
                raise TimeoutError("LSL did not deliver every sample.")
            time.sleep(0.03)
            for packets, source in zip(received, sources, strict=True):
                packets += source.read()
    return received, start + offset_from(load_pylsl().local_clock, clock)


def count_correct(
    runs: Sequence[Run], packets: Sequence[Packet], start: float, *, counter: bool, seed: int
) -> list[int]:
    """Right decisions in each run, with or without the help of the link's sample counter."""
    channels = [Channel(str(row)) for row in range(len(packets[0].data))]
    if counter:
        channels[-1] = replace(channels[-1], type="counter")
    timeline = Timeline(StreamInfo("link", SFREQ, tuple(channels)))
    samples = Samples.join([*map(timeline.place, packets), timeline.flush()])
    rng = np.random.default_rng(seed)
    rows = np.arange(N_CHANNELS * len(runs)).reshape(-1, N_CHANNELS).tolist()
    return [
        int((run.decode(samples.pick(its_rows), start, rng) == run.y).sum())
        for run, its_rows in zip(runs, rows, strict=True)
    ]


def _send(name: str, signals: list[FloatArray], receiver: Connection) -> None:
    pylsl = load_pylsl()
    names = [f"{name}-{number}" for number in range(len(signals))]
    outlets = [
        pylsl.StreamOutlet(
            pylsl.StreamInfo(its_name, "EEG", len(rows), SFREQ, "double64", its_name)
        )
        for its_name, rows in zip(names, signals, strict=True)
    ]
    schedule = sorted(
        (seconds, number, part)
        for number, rows in enumerate(signals)
        for part, seconds in pushes(rows.shape[1], number)
    )
    receiver.send("ready")
    start = receiver.recv()
    for seconds, number, part in schedule:
        time.sleep(max(0.0, start + seconds - pylsl.local_clock()))
        # As in most LSL programs, a chunk gets the time of its push, and liblsl counts back.
        outlets[number].push_chunk(signals[number][:, part].T.copy(), start + seconds)
    receiver.recv()
