"""How many times over the human detection threshold a stimulus is.

The evoked response vanishes at about the contrast where a person stops seeing the pattern, and
grows with the logarithm of contrast above it. So this, not balance, says whether a tag can work.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import fft
from scipy.spatial import KDTree

from foveatag.errors import InputError
from foveatag.stimulus.codes.families import default_schedule
from foveatag.stimulus.codes.schedules import CodeSchedule
from foveatag.stimulus.composing import compose
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import Layers, Schedule, TagLayer
from foveatag.stimulus.light import luminance_of
from foveatag.stimulus.sensitivity import (
    BLACK,
    WHITE,
    screen_luminance,
    spatial_sensitivity,
    temporal_sensitivity,
)
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.boxes import Box

PATCH_DEGREES = 2.0
PERIPHERY_DEGREES = 8.0
MIN_VISIBILITY = 10.0
"""Under this a run gets a notice. Stimuli that are known to work on people have 45 to 107."""
MEDIAN_AIM, WEAKEST_AIM, SELECTIVITY_AIM = 25.0, 15.0, 10.0

_COARSEST_CPD = 0.25
"""A patch that flashes as a whole is half a cycle wide."""
_MOST_NAMED = 4
_HIGHEST_HZ = 120.0
_SAMPLES_PER_BIT = 8
_SAMPLED_SECONDS, _SAMPLING_RATE = 4.0, 480.0


@dataclass(frozen=True)
class PatchVisibility:
    """A tag's flicker in one square, in multiples of threshold, when looked at and 8° away."""

    tag: int
    box: Box
    fovea: float
    periphery: float


@dataclass(frozen=True, eq=False)
class Visibility:
    """The visibility of every 2° patch that a tag covers by half or more."""

    patches: tuple[PatchVisibility, ...]
    names: Mapping[int, str]

    @property
    def median(self) -> float:
        return float(np.median([patch.fovea for patch in self.patches]))

    @property
    def weakest(self) -> float:
        return min(patch.fovea for patch in self.patches)

    @property
    def peripheral(self) -> float:
        """The median patch, seen from 8° away."""
        return float(np.median([patch.periphery for patch in self.patches]))

    @property
    def selectivity(self) -> float:
        """The median at the fovea over that at 8°, and 0 where nothing flickers."""
        return self.median / self.peripheral if self.peripheral else 0.0

    @property
    def by_tag(self) -> dict[int, float]:
        """Each tag's median patch at the fovea."""
        values: dict[int, list[float]] = {}
        for patch in self.patches:
            values.setdefault(patch.tag, []).append(patch.fovea)
        return {tag: float(np.median(own)) for tag, own in values.items()}

    @property
    def summary(self) -> str:
        return (
            f"The flicker is {self.median:.1f} times the detection threshold at the fovea (weakest "
            f"patch {self.weakest:.1f}), and {self.peripheral:.1f} times at "
            f"{PERIPHERY_DEGREES:g}°, by a model of human vision."
        )

    @property
    def notice(self) -> str | None:
        """What to tell the user before a run, if any tag is too faint to be relied on."""
        faint = {tag: value for tag, value in self.by_tag.items() if value < MIN_VISIBILITY}
        if not faint:
            return None
        listed = ", ".join(
            self.names[tag] for tag in sorted(faint, key=faint.__getitem__)[:_MOST_NAMED]
        )
        which = (
            f"{len(faint)} of {len(self.names)} tags ({listed}{', …' * (len(faint) > _MOST_NAMED)})"
        )
        return (
            f"The visibility of {'the tags' if len(faint) == len(self.names) else which} is under "
            f"{MIN_VISIBILITY:g} times the detection threshold (the faintest: "
            f"{min(faint.values()):.1f}), so a person's EEG may not respond. Stimuli that are "
            'known to work have 45 or more. It rises with look = "texture", a higher strength, '
            "slower codes, and larger or lighter objects."
        )

    def as_map(self, layers: Layers, *, peripheral: bool = False) -> FloatArray:
        """The nearest patch's figure at each tagged pixel `(height, width)`, and NaN elsewhere."""
        values = np.full(layers.background.shape[:2], np.nan, np.float32)
        for layer in layers.tags:
            own = [patch for patch in self.patches if patch.tag == layer.tag]
            centres = np.array([patch.box.center for patch in own]) - (layer.left, layer.top)
            height, width = layer.mask.shape
            step = max(1, own[0].box.width // 16)
            places = np.stack(np.meshgrid(range(0, width, step), range(0, height, step)), axis=-1)
            figures = np.array([each.periphery if peripheral else each.fovea for each in own], "f4")
            nearest = figures[KDTree(centres).query(places)[1]].repeat(step, 0).repeat(step, 1)
            np.copyto(values[layer.region], nearest[:height, :width], where=layer.mask)
        return values

    def as_json(self) -> dict[str, Any]:
        return {
            "median": self.median,
            "weakest": self.weakest,
            "peripheral": self.peripheral,
            "selectivity": self.selectivity,
            "tags": [
                {"tag": tag, "name": self.names[tag], "median": median}
                for tag, median in self.by_tag.items()
            ],
            "notice": self.notice,
        }


def measure_visibility(
    layers: Layers, schedule: Schedule | None = None, geometry: ViewingGeometry = DEFAULT_GEOMETRY
) -> Visibility:
    """Measure the 8-bit looks of the tags under their schedule, by default the default codes.

    A patch scores `2 sqrt(Σ P(f) Q(w) S(f, w, L, e)²)`. `P` is the power spectrum of ON minus OFF
    over the patch's mean light `L`, `Q` that of the tag's levels, and `S` the contrast
    sensitivity. A reversing grating at threshold scores 1. The screen is taken to run from 1 to
    200 cd/m². A tag too small or thin to cover half a patch is judged where it covers most.
    """
    if not layers.tags:
        raise InputError("There are no tags whose visibility could be measured.")
    n_tags = max(layer.tag for layer in layers.tags) + 1
    schedule = schedule or default_schedule(n_tags)
    if schedule.n_tags < n_tags:
        raise InputError(f"The layers have {n_tags} tags, but the schedule {schedule.n_tags}.")
    hz, power, mean_levels = level_spectra(schedule)
    light = luminance_of(compose(layers, mean_levels))
    return Visibility(
        tuple(
            patch
            for layer in layers.tags
            for patch in _measure_tag(layer, light, hz, power[layer.tag], geometry)
        ),
        {layer.tag: layer.name for layer in layers.tags},
    )


def level_spectra(schedule: Schedule) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Rates in Hz, each tag's power `(n_tags, n_rates)`, summing to its variance, and its mean."""
    if isinstance(schedule, CodeSchedule):
        levels = schedule.codes.repeat(_SAMPLES_PER_BIT, axis=1)
        rate = schedule.bit_rate * _SAMPLES_PER_BIT
    else:
        rate = _SAMPLING_RATE
        times = (np.arange(_SAMPLED_SECONDS * rate) + 0.5) / rate
        levels = np.nan_to_num(np.array([schedule.levels_at(time) for time in times]).T)
    hz = fft.rfftfreq(levels.shape[1], 1 / rate)
    seen = (hz > 0) & (hz <= _HIGHEST_HZ)
    power = 2 * np.abs(fft.rfft(levels, norm="forward")[:, seen]) ** 2
    return hz[seen], power, levels.mean(axis=1)


def squared_sensitivity(
    cpd: FloatArray, luminance: float, hz: FloatArray, power: FloatArray, eccentricity: float = 0.0
) -> FloatArray:
    """`4 Σ Q(w) S²` at each of `cpd`: the squared visibility of a pattern of RMS contrast 1."""
    sustained, transient = spatial_sensitivity(cpd, luminance, eccentricity)
    slow, quick = temporal_sensitivity(hz, luminance)
    return 4 * (
        sustained**2 * (power @ slow**2)
        + 2 * sustained * transient * (power @ (slow * quick))
        + transient**2 * (power @ quick**2)
    )


def _measure_tag(
    layer: TagLayer, light: FloatArray, hz: FloatArray, power: FloatArray, geometry: ViewingGeometry
) -> Iterator[PatchVisibility]:
    side = geometry.pixels(PATCH_DEGREES)
    ring, cycles_per_pixel = _rings(side)
    cpd = np.maximum(cycles_per_pixel * geometry.pixels_per_degree, _COARSEST_CPD)
    difference = (luminance_of(layer.on) - luminance_of(layer.off)) * layer.mask
    for box in _patch_boxes(layer, side, light.shape):
        own = difference[box.intersect(layer.box).relative_to(layer.box).region]
        luminance = float(screen_luminance(light[box.region].mean()))
        spectrum = np.abs(fft.fft2(own, (side, side), norm="forward")) ** 2
        contrast = np.bincount(ring, spectrum.ravel()) * ((WHITE - BLACK) / luminance) ** 2
        fovea, periphery = (
            float(np.sqrt(contrast @ squared_sensitivity(cpd, luminance, hz, power, eccentricity)))
            for eccentricity in (0.0, PERIPHERY_DEGREES)
        )
        yield PatchVisibility(layer.tag, box, fovea, periphery)


def _patch_boxes(layer: TagLayer, side: int, shape: tuple[int, ...]) -> list[Box]:
    """Squares that tile the tag's box, overlapping a little where they do not fit evenly."""
    box = layer.box
    boxes = [
        Box(left, top, side, side).clipped(shape)
        for top in _starts(box.top, box.height, side, shape[0])
        for left in _starts(box.left, box.width, side, shape[1])
    ]
    covered = [layer.mask[each.intersect(box).relative_to(box).region].sum() for each in boxes]
    enough = min(side**2 / 2, 0.9 * max(covered))
    return [each for each, area in zip(boxes, covered, strict=True) if area >= enough]


def _starts(start: int, length: int, side: int, limit: int) -> list[int]:
    if length <= side:
        return [max(0, min(start + (length - side) // 2, limit - side))]
    starts = np.linspace(start, start + length - side, -(-length // side))
    return [round(each) for each in starts]


@lru_cache(maxsize=4)
def _rings(side: int) -> tuple[IntArray, FloatArray]:
    """The ring of like frequency that each FFT bin is in, and the rings' cycles per pixel."""
    cycles = fft.fftfreq(side, 1 / side)
    radius = np.hypot(cycles[:, None], cycles).ravel()
    _, ring = np.unique(np.rint(4 * radius), return_inverse=True)
    return ring, np.bincount(ring, radius) / np.bincount(ring) / side
