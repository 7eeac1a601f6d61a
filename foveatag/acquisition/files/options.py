"""What the user can say about a file that does not say it itself."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from foveatag.acquisition.channels import PerChannel, distinct_names, find_channel
from foveatag.errors import InputError

MIN_SFREQ, MAX_SFREQ = 1e-6, 1e7


@dataclass(frozen=True)
class ReadOptions:
    """The options of `read_file`, and two more for cutting trials.

    Without `preload`, each stream's data is an `OnDisk`, and lost samples are jumps in its times.
    With `keep_zero`, 0 in a trigger channel is always an event.
    """

    sfreq: float | None = None
    unit: PerChannel = None
    channel_type: PerChannel = None
    board: str | None = None
    preload: bool = True
    keep_zero: bool = False

    def __post_init__(self) -> None:
        if self.sfreq is not None:
            checked_rate(self.sfreq)

    @property
    def types(self) -> Mapping[str, str]:
        """`channel_type` by name, in lower case, with "*" for all."""
        chosen = self.channel_type
        chosen = {"*": chosen} if isinstance(chosen, str) else chosen or {}
        return {name: kind.lower() for name, kind in chosen.items()}

    @property
    def names_a_trigger(self) -> bool:
        return "stim" in self.types.values()

    def for_channels(self, names: Sequence[str]) -> Self:
        """With each channel named exactly as in `names`. One that is not there is refused."""
        known = distinct_names(names)

        def exact(choice: PerChannel) -> PerChannel:
            if choice is None or isinstance(choice, str):
                return choice
            return {k if k == "*" else find_channel(str(k), known): v for k, v in choice.items()}

        return replace(self, unit=exact(self.unit), channel_type=exact(self.channel_type))


def checked_rate(sfreq: float) -> float:
    if not (math.isfinite(sfreq) and MIN_SFREQ <= sfreq <= MAX_SFREQ):
        raise InputError(
            f"The sampling rate must be above 0 and at most {MAX_SFREQ:,.0f} Hz, not {sfreq:g}."
        )
    return float(sfreq)
