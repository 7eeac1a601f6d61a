"""Experiments written as TOML: reading them, showing them, and what came of them."""

from foveatag.experiments.protocols.files import copy_protocol, read_protocol, shipped_protocols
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
from foveatag.experiments.protocols.results import ConditionResult, RunResult
from foveatag.experiments.protocols.running import run_protocol
from foveatag.experiments.protocols.scenes import check_protocol, window_size

__all__ = [
    "Blocks",
    "CalibrationStage",
    "Condition",
    "ConditionResult",
    "Expressions",
    "FreeSelection",
    "Protocol",
    "RunResult",
    "Stimulus",
    "Tags",
    "check_protocol",
    "copy_protocol",
    "read_protocol",
    "run_protocol",
    "shipped_protocols",
    "window_size",
]
