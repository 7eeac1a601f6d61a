"""A stand-in for a monitor, since Xvfb has no vsync."""

import math

import numpy as np

from foveatag.display import Offscreen, UserInput


class Panel(Offscreen):
    """Real OpenGL behind flips that wait, on an injected clock, for the next refresh."""

    visible = True

    def __init__(self, clock, rate=60.0, *, vsync=True, flip_seconds=0.0005, size=(64, 48)):
        super().__init__(size)
        self.clock, self.rate, self.vsync, self.flip_seconds = clock, rate, vsync, flip_seconds
        self.stall_next = 0.0
        self.inputs = []
        self._rng = np.random.default_rng(0)

    def flip(self):
        ready = self.clock.now() + self.flip_seconds + self.stall_next
        self.stall_next = 0.0
        if self.vsync:
            ready = math.ceil(ready * self.rate) / self.rate + self._rng.uniform(0, 0.0003)
        self.clock.sleep_until(ready)

    def poll(self):
        """Scripted input first; after that, a viewer who keeps pressing space."""
        return self.inputs.pop(0) if self.inputs else UserInput(keys=("space",))
