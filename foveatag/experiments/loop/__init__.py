"""The one loop that live use, simulation and replay share.

`stage` draws frames on the main thread. Each turn, the pipeline gathers what has arrived into a
step and has the `interpreter` decide on it. `replay` feeds the interpreter recorded steps instead.
"""

from foveatag.experiments.loop.loop import Loop
from foveatag.experiments.loop.outcome import Outcome
from foveatag.experiments.loop.replay import replay
from foveatag.experiments.loop.settings import LoopSettings

__all__ = ["Loop", "LoopSettings", "Outcome", "replay"]
