"""Streaming processors that turn body signals into named readings and events.

Start with `signals`, which runs each `processor` on one shared `front_end`, a tick at a time. The
processors are in `brain`, `face` and `autonomic`. To add one, copy `autonomic.traces.Temperature`
and list it in the `catalogue`. `training` fits the brow and band-power processors to a person.
"""

from foveatag.decoding.body.autonomic.beats import HeartbeatDetector, detect_heartbeats
from foveatag.decoding.body.autonomic.heart import Heart
from foveatag.decoding.body.autonomic.skin import SkinConductance
from foveatag.decoding.body.autonomic.traces import Breathing, Temperature
from foveatag.decoding.body.brain.band_control import BandControl, BandThresholds
from foveatag.decoding.body.brain.eyes_closed import EyesClosed
from foveatag.decoding.body.brain.features import BandPowers
from foveatag.decoding.body.brain.parameter import SpectralParameter
from foveatag.decoding.body.brain.states import Focus, Ratio, Stress
from foveatag.decoding.body.cascade import Cascade, scaled_ratio
from foveatag.decoding.body.catalogue import (
    PROCESSORS,
    AnyProcessor,
    BodySettings,
    suitable_processors,
)
from foveatag.decoding.body.face.brow import BrowGestures, BrowShape
from foveatag.decoding.body.face.eye_triggers import EyeTrigger, EyeTriggers
from foveatag.decoding.body.face.eyes import EyeActivity
from foveatag.decoding.body.face.muscles import Contractions, JawClenches
from foveatag.decoding.body.front_end import FrontEndSettings
from foveatag.decoding.body.processor import Processor
from foveatag.decoding.body.signals import BodySignals
from foveatag.decoding.body.spectra import BANDS
from foveatag.decoding.body.training.band_control import train_band_control
from foveatag.decoding.body.training.brow import train_brow
from foveatag.decoding.body.training.cues import BodyCue
from foveatag.decoding.body.training.results import BodyTraining, load_trained

__all__ = [
    "BANDS",
    "PROCESSORS",
    "AnyProcessor",
    "BandControl",
    "BandPowers",
    "BandThresholds",
    "BodyCue",
    "BodySettings",
    "BodySignals",
    "BodyTraining",
    "Breathing",
    "BrowGestures",
    "BrowShape",
    "Cascade",
    "Contractions",
    "EyeActivity",
    "EyeTrigger",
    "EyeTriggers",
    "EyesClosed",
    "Focus",
    "FrontEndSettings",
    "Heart",
    "HeartbeatDetector",
    "JawClenches",
    "Processor",
    "Ratio",
    "SkinConductance",
    "SpectralParameter",
    "Stress",
    "Temperature",
    "detect_heartbeats",
    "load_trained",
    "scaled_ratio",
    "suitable_processors",
    "train_band_control",
    "train_brow",
]
