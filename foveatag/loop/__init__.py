"""The one loop that every job runs on: live, in simulation and in replay.

A `rig` opens sources and a display, and a `scene` is what it shows. The `stage` draws frames on the
main thread. Each turn, the `pipeline` gathers what has arrived into a step, and the `interpreter`
decides on it. `calibration` and `tuning` fit a decoder and a stimulus to a person.
"""

import lazy_loader

# Loaded on first use, so that a command that needs no display loads no OpenGL.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
