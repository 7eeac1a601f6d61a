"""Which channels a processor listens to, and how it merges them."""

import re
from typing import Literal, TypeAlias

from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.spectra import Interval, Spectrum
from foveatag.streams import StreamInfo

Combine: TypeAlias = Literal["mean", "cleanest"]
Region: TypeAlias = Literal["all", "forehead", "frontal", "occipital", "vertex", "jaw"]

MIN_EEG_SFREQ = 64.0

_SITE = re.compile(r"(?<![a-z0-9])(?:fp|af|fc|ft|cp|tp|po|[fctpoi])(?:z|10|[1-9])(?![a-z0-9])")
# For each region, patterns of 10-20 sites from the most to the least wanted.
_SITES: dict[Region, list[str]] = {
    "forehead": ["fp.", "af.", "f[1-8z]"],
    "frontal": ["f[1-4z]", "(fp|af|f)[1-8z]"],
    "occipital": ["o.", "po.|iz", r"t?p(\d+|z)"],
    "vertex": ["cz", "c[1-4]|[fc][cp]z", r"f?cp?\d"],
    "jaw": [r"f?tp?\d+", r"[cpoi].*"],
}
_SWITCH_RATIO = 2.0


def site_of(channel_name: str) -> str | None:
    """The 10-20 site in a name such as "EEG Fp1-REF" or "O1..", in lower case."""
    found = _SITE.search(channel_name.lower())
    return found.group() if found else None


def rows_in_region(info: StreamInfo, region: Region) -> list[int]:
    """The EEG rows over a region.

    Where channels are only numbered, the first two stand for the front, as on most caps and boards,
    and all for the other regions.
    """
    rows = info.rows_of("eeg") if info.sfreq >= MIN_EEG_SFREQ else []
    sites = {row: site for row in rows if (site := site_of(info.channels[row].name))}
    if region == "all" or not sites:
        return rows[:2] if region in ("forehead", "frontal") else rows
    for pattern in _SITES[region]:
        if found := [row for row, site in sites.items() if re.fullmatch(pattern, site)]:
            return found
    return []


class Electrodes:
    """Several channels as one: the mean of the usable ones, or the cleanest alone."""

    def __init__(self, front: FrontEnd, rows: list[int], combine: Combine) -> None:
        self._front, self._rows, self._combine = front, rows, combine
        self._chosen: int | None = None

    def rows(self, length: int = 0) -> list[int]:
        """The rows to listen to now."""
        usable = self._front.usable(self._rows, length)
        if self._combine == "mean" or not usable:
            return usable
        # Artefacts only ever add power. The margin keeps two good electrodes from taking turns.
        noise = self._front.spectra(self._front.settings.band, length).power.sum(axis=1)
        quietest = min(usable, key=lambda row: noise[row])
        if self._chosen not in usable or noise[self._chosen] > _SWITCH_RATIO * noise[quietest]:
            self._chosen = quietest
        return [row for row in usable if row == self._chosen]

    def spectrum(self, band: Interval, length: int = 0, *, taper: bool = True) -> Spectrum | None:
        """The merged spectrum of the last `length` samples, or None if no channel is usable."""
        rows = self.rows(length)
        if not rows:
            return None
        spectra = self._front.spectra(band, length, taper=taper)
        return spectra.mean_of(rows)

    def band_power(self, band: Interval, length: int = 0) -> float | None:
        """The merged power in a band, or None if no channel is usable or the rate is too low."""
        rows = self.rows(length)
        powers = self._front.spectra(band, length).by_row(band) if rows else []
        return sum([powers[row] for row in rows]) / len(rows) if powers else None
