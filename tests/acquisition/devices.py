"""Stand-ins for amplifiers, and patient ways to listen to them."""

import json
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager

from foveatag.acquisition import Timeline
from foveatag.streams import Samples

# Channels: the sample's number, noise of 10 µV, and zeros.
_OUTLET = """
import json, sys, time
import numpy as np, pylsl
o = json.loads(sys.argv[1])
info = pylsl.StreamInfo(o["name"], o["type"], 3, o["sfreq"], "float32", o["source_id"])
if o["labels"]:
    info.set_channel_labels(o["labels"])
    info.set_channel_units(["", "microvolts", "microvolts"])
outlet = pylsl.StreamOutlet(info)
print(flush=True)
if o["silent"]:
    sys.stdin.read()
start, sent, rng = pylsl.local_clock(), 0, np.random.default_rng(0)
while pylsl.local_clock() < start + 300:
    time.sleep(0.02)
    numbers = np.arange(sent, int((pylsl.local_clock() - start) * o["sfreq"]))
    if len(numbers):
        rows = np.column_stack([numbers, rng.normal(0, 10, len(numbers)), 0 * numbers])
        stamps = (start + numbers / o["sfreq"] + o["origin"]) * o["scale"]
        outlet.push_chunk(rows.astype("float32"), stamps.tolist())
        sent += len(numbers)
"""


def unique_name():
    """Tests run side by side, and see each other's streams."""
    return f"amp {uuid.uuid4().hex[:8]}"


@contextmanager
def lsl_outlet(name, **changes):
    """A real outlet in another process, which is killed without warning at the end.

    A silent one starts to send when its standard input is closed.
    """
    options = {"name": name, "type": "EEG", "sfreq": 250.0, "source_id": name, "silent": False}
    options |= {"labels": ["Sample Counter", "Oz", "O1"], "origin": 0.0, "scale": 1.0} | changes
    command = [sys.executable, "-c", _OUTLET, json.dumps(options)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline()
            yield process
        finally:
            process.kill()


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.02)
    return result


def listen(source, n_samples, timeline=None):
    """At least this many samples, placed on the loop's clock."""
    timeline, chunks = timeline or Timeline(source.info), []

    def has_enough():
        chunks.extend(map(timeline.place, source.read()))
        return sum(map(len, chunks)) >= n_samples

    wait_for(has_enough)
    return Samples.join(chunks)


def wait_for_notice(source, words):
    return wait_for(lambda: [notice for notice in source.take_notices() if words in notice])[0]
