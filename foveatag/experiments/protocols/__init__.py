"""Experiments written as TOML: reading them, showing them, and what came of them."""

from foveatag.experiments.protocols.files import copy_protocol, read_protocol, shipped_protocols
from foveatag.experiments.protocols.participants import Participant, enrol
from foveatag.experiments.protocols.protocol import (
    Blocks,
    CalibrationStage,
    Condition,
    Expressions,
    FreeSelection,
    Protocol,
    Stimulus,
    Tags,
)
from foveatag.experiments.protocols.rebuilding import rebuild_run
from foveatag.experiments.protocols.results import ConditionResult, RunResult
from foveatag.experiments.protocols.running import run_protocol
from foveatag.experiments.protocols.scenes import check_protocol, window_size
from foveatag.experiments.protocols.studies import Study, read_study

__all__ = [
    "Blocks",
    "CalibrationStage",
    "Condition",
    "ConditionResult",
    "Expressions",
    "FreeSelection",
    "Participant",
    "Protocol",
    "RunResult",
    "Stimulus",
    "Study",
    "Tags",
    "check_protocol",
    "copy_protocol",
    "enrol",
    "read_protocol",
    "read_study",
    "rebuild_run",
    "run_protocol",
    "shipped_protocols",
    "window_size",
]
