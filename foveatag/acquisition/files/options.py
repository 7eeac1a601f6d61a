"""What the user can say about a file that does not say it itself."""

import math
from dataclasses import dataclass

from foveatag.acquisition.channels import PerChannel
from foveatag.errors import InputError

MIN_SFREQ, MAX_SFREQ = 1e-6, 1e7


@dataclass(frozen=True)
class ReadOptions:
    sfreq: float | None = None
    unit: PerChannel = None
    channel_type: PerChannel = None
    board: str | None = None

    def __post_init__(self) -> None:
        if self.sfreq is not None:
            checked_rate(self.sfreq)


def checked_rate(sfreq: float) -> float:
    if not (math.isfinite(sfreq) and MIN_SFREQ <= sfreq <= MAX_SFREQ):
        raise InputError(
            f"The sampling rate must be above 0 and at most {MAX_SFREQ:,.0f} Hz, not {sfreq:g}."
        )
    return float(sfreq)
