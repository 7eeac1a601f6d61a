"""Stimulus experiments: `protocols` and studies, the `demo`, and their `reports`.

The names of `foveatag.loop`, such as `Loop` and `calibrate`, can be imported from here too.
"""

from typing import Any

from foveatag import loop

__all__ = list(vars(loop)["__all__"])


def __getattr__(name: str) -> Any:
    if name in __all__:
        return getattr(loop, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
