"""Samples in and out: amplifiers, files, clocks and recordings.

Start with `packets`. One of the `sources` gives them, a `recording` keeps them as they came, and a
`timeline` turns them into samples on the loop's clock, which `quality` judges. `files` reads and
exports continuous signals; `trial_files` and `datasets` give labelled `trials`.
"""

from foveatag.acquisition.code_files import read_codes
from foveatag.acquisition.datasets import load_dataset
from foveatag.acquisition.files import read_file
from foveatag.acquisition.packets import Packet, Source, Step
from foveatag.acquisition.quality import ChannelQuality, QualityMonitor, assess_channels
from foveatag.acquisition.recording import (
    OtherOutput,
    Recorder,
    Recording,
    as_recorded,
    open_recording,
)
from foveatag.acquisition.sources.live import MarkerSource
from foveatag.acquisition.sources.lsl import LslStream, find_lsl_streams
from foveatag.acquisition.sources.opening import (
    OpenedSource,
    open_source,
    open_sources,
    with_companions,
)
from foveatag.acquisition.sources.player import ArraySource
from foveatag.acquisition.thielen import load_thielen2021
from foveatag.acquisition.timeline import Timeline
from foveatag.acquisition.trial_files import read_trials, write_trials
from foveatag.acquisition.trials import Trials
from foveatag.support.lsl import MarkerOutlet

__all__ = [
    "ArraySource",
    "ChannelQuality",
    "LslStream",
    "MarkerOutlet",
    "MarkerSource",
    "OpenedSource",
    "OtherOutput",
    "Packet",
    "QualityMonitor",
    "Recorder",
    "Recording",
    "Source",
    "Step",
    "Timeline",
    "Trials",
    "as_recorded",
    "assess_channels",
    "find_lsl_streams",
    "load_dataset",
    "load_thielen2021",
    "open_recording",
    "open_source",
    "open_sources",
    "read_codes",
    "read_file",
    "read_trials",
    "with_companions",
    "write_trials",
]
