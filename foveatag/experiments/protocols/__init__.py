"""Experiments written as TOML: reading them, showing them, and what came of them."""

from foveatag.experiments.protocols.files import copy_protocol, read_protocol, shipped_protocols
from foveatag.experiments.protocols.protocol import Protocol
from foveatag.experiments.protocols.results import ConditionResult, RunResult
from foveatag.experiments.protocols.running import run_protocol
from foveatag.experiments.protocols.scenes import check_protocol, window_size

__all__ = [
    "ConditionResult",
    "Protocol",
    "RunResult",
    "check_protocol",
    "copy_protocol",
    "read_protocol",
    "run_protocol",
    "shipped_protocols",
    "window_size",
]
