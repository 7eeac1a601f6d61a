"""Samples in and out: amplifiers, files, clocks and recordings."""

from foveatag.acquisition.packets import Packet, Source, Step
from foveatag.acquisition.recording import (
    OtherOutput,
    Recorder,
    Recording,
    as_recorded,
    open_recording,
)
from foveatag.acquisition.sources.player import ArraySource
from foveatag.acquisition.thielen import load_thielen2021
from foveatag.acquisition.timeline import Timeline
from foveatag.acquisition.trials import Trials

__all__ = [
    "ArraySource",
    "OtherOutput",
    "Packet",
    "Recorder",
    "Recording",
    "Source",
    "Step",
    "Timeline",
    "Trials",
    "as_recorded",
    "load_thielen2021",
    "open_recording",
]
