"""A model of early vision: how strongly each change on the screen drives the visual cortex.

The eye samples 2° patches in rings round the gaze. A change in a patch is measured as
`measure_visibility` measures a stimulus, in multiples of the human detection threshold. The drive
is its logarithm, and nothing under threshold.
"""

import math
from collections.abc import Callable
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np
from scipy import fft, signal

from foveatag.stimulus import ViewingGeometry, luminance, to_linear
from foveatag.stimulus.sensitivity import (
    BLACK,
    WHITE,
    screen_luminance,
    spatial_sensitivity,
    temporal_sensitivity,
)
from foveatag.support.arrays import FloatArray, IntArray, Picture
from foveatag.support.boxes import Box

PATCH_DEGREES = 2.0
RINGS = ((0.0, 1, 0.35), (1.25, 4, 0.41), (3.0, 8, 0.17), (5.0, 4, 0.07))
"""Eccentricity, patches, and share of the response, which falls as (e + 0.5°)⁻³ by area."""
OFFSET_SIZE = 0.5
"""The response to a pattern or light that goes, beside that to one that appears."""
DELAY_PER_OCTAVE, DELAY_PER_DECADE = 0.007, 0.02
"""Seconds later for each octave finer than 1 cpd, and each decade under 100 times threshold."""
PUPIL_MM = 3.0

_BAND_CPD = np.array([0.5, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 22])
_BEST_HZ = 4.0
_ADAPTATION_SECONDS = 0.5
_SACCADE_DEGREES = 1.0

_Region = tuple[slice, slice]


class View(NamedTuple):
    """The pixels of every patch, `(n_patches, side, side, 3)`, and where the eye pointed."""

    gaze: tuple[int, int]
    patches: Picture


class Drive(NamedTuple):
    """`size` is in decades above threshold, and `delay` in seconds after the earliest response."""

    size: float
    delay: float


class Retina:
    """Turns successive views into drive. `blur` is the eye's defocus in dioptres."""

    def __init__(self, geometry: ViewingGeometry, *, blur: float = 0.0) -> None:
        side = self._side = fft.next_fast_len(max(8, geometry.pixels(PATCH_DEGREES) - 1), real=True)
        self._saccade = geometry.pixels(_SACCADE_DEGREES)
        places = [
            (degrees * np.exp(2j * np.pi * number / count), share / count)
            for degrees, count, share in RINGS
            for number in range(count)
        ]
        centres, self._share = (np.array(each) for each in zip(*places, strict=True))
        self._eccentricity = np.abs(centres)[:, np.newaxis]
        corners = np.round(centres * geometry.pixels_per_degree) - (1 + 1j) * (side // 2)
        self._boxes = tuple(
            Box(int(corner.real), int(corner.imag), side, side) for corner in corners
        )

        taper = signal.windows.hann(side, sym=False)
        window = np.outer(taper, taper)
        self._window = (window / (side * np.linalg.norm(window))).astype(np.float32)
        self._to_mean = 1 / self._window.sum()
        self._bands = _band_matrix(side, geometry.pixels_per_degree, blur)
        self._last: View | None = None

    def look(self, gaze: tuple[float, float], bounds: Box, read: Callable[[Box], Picture]) -> View:
        """Copy the patches out of a picture that `read` gives parts of. Round it is black."""
        point = round(gaze[0]), round(gaze[1])
        field, cuts = _cuts(self._boxes, point, bounds)
        patches = np.zeros((len(self._boxes), self._side, self._side, 3), np.uint8)
        if cuts:
            pixels = read(field)[..., :3]
            for row, in_patch, in_field in cuts:
                patches[row][in_patch] = pixels[in_field]
        return View(point, patches)

    def drive(self, view: View | None, time: float) -> Drive | None:
        """What the change from the view before evokes, if anything."""
        last, self._last = self._last, view
        if view is None:
            return None
        if last is None or math.dist(view.gaze, last.gaze) > self._saccade:
            self._spectra = self._spectra_of(view.patches)
            self._power = self._band_power(self._spectra)
            self._flicker = _Flicker(len(self._boxes))
            return None
        pairs = enumerate(zip(view.patches, last.patches, strict=True))
        changed = np.array([row for row, (new, old) in pairs if new.tobytes() != old.tobytes()])
        if not len(changed):
            return None
        contrast, rising, light = self._change(view, changed, steady=view.gaze == last.gaze)
        return self._respond(changed, contrast, rising, light, time)

    def _change(
        self, view: View, changed: IntArray, *, steady: bool
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """By patch and band: the change's RMS contrast, and +1, -1 or 0 as a pattern appeared,
        went or reversed. Also each patch's cd/m².
        """
        new, old = self._spectra_of(view.patches[changed]), self._spectra[changed]
        now, before = self._band_power(new), self._power[changed]
        self._spectra[changed], self._power[changed] = new, now
        difference = self._band_power(new - old)
        # Cortex answers to a pattern's energy, not its phase, so one that only moves does little.
        appeared = np.minimum(difference, np.abs(now - before))
        reversed_ = 2 * (difference - now - before) * steady
        light = screen_luminance((new[:, :1] + old[:, :1]) / 2 * self._to_mean)
        contrast = np.sqrt(np.maximum(appeared, reversed_)) * (WHITE - BLACK) / light
        return contrast, np.sign(now - before) * (appeared >= reversed_), light

    def _respond(
        self,
        changed: IntArray,
        contrast: FloatArray,
        rising: FloatArray,
        light: FloatArray,
        time: float,
    ) -> Drive | None:
        sustained, transient = spatial_sensitivity(_BAND_CPD, light, self._eccentricity[changed])

        def seen_power(hz: FloatArray | float) -> FloatArray:
            slow, quick = temporal_sensitivity(hz, light)
            return (contrast * (slow * sustained + quick * transient)) ** 2 + 1e-12

        at_best = seen_power(_BEST_HZ)
        direction = np.round((at_best * rising).sum(axis=1) / at_best.sum(axis=1))
        step = np.sqrt(at_best.sum(axis=1))
        part, hz = self._flicker.follow(changed, step, direction, time)
        power = seen_power(hz[:, np.newaxis])
        decades = np.log10(np.maximum(np.sqrt(power.sum(axis=1)) / part, 1))
        sizes = self._share[changed] * part * decades * np.where(direction < 0, OFFSET_SIZE, 1)
        if not sizes.any():
            return None
        octaves = power @ np.log2(np.maximum(_BAND_CPD, 1)) / power.sum(axis=1)
        delays = DELAY_PER_OCTAVE * octaves + DELAY_PER_DECADE * np.maximum(2 - decades, 0)
        return Drive(float(sizes.sum()), float(sizes @ delays / sizes.sum()))

    def _spectra_of(self, patches: Picture) -> FloatArray:
        """Real and imaginary parts side by side, `(n_patches, 2 * n_frequencies)`."""
        light = luminance(to_linear(patches.reshape(-1, self._side, 3))).reshape(patches.shape[:3])
        return fft.rfft2(light * self._window).reshape(len(patches), -1).view(np.float32)

    def _band_power(self, spectra: FloatArray) -> FloatArray:
        return (spectra * spectra) @ self._bands


class _Flicker:
    """The recent depth and rate of each patch's flicker.

    Cortex sets its gain by the whole swing. So a sine wave's small steps add up to what one edge
    of a square wave evokes, and camera noise on a strong flicker evokes little.
    """

    _TURNING_PART = 0.2

    def __init__(self, n_patches: int) -> None:
        self._direction, self._swing, self._depth = np.zeros((3, n_patches))
        self._changed_at, self._turned_at = np.full((2, n_patches), -np.inf)
        self._hz = np.full(n_patches, _BEST_HZ)

    def follow(
        self, rows: IntArray, step: FloatArray, direction: FloatArray, time: float
    ) -> tuple[FloatArray, FloatArray]:
        """The part of the whole swing that each step is, and the rate in Hz."""
        kept = np.exp(np.minimum(self._changed_at[rows] - time, 0) / _ADAPTATION_SECONDS)
        depth, onward = kept * self._depth[rows], direction * self._direction[rows]
        turns = (onward <= 0) & (step > self._TURNING_PART * depth)
        self._swing[rows] = np.where(turns, step, kept * self._swing[rows] + onward * step)
        self._depth[rows] = np.maximum(depth, np.maximum(self._swing[rows], step))
        self._changed_at[rows] = time
        turned = rows[turns]
        half_cycle = np.maximum(time - self._turned_at[turned], 1e-3)
        self._hz[turned] = np.maximum(0.5 / half_cycle, _BEST_HZ)
        self._turned_at[turned], self._direction[turned] = time, direction[turns]
        return step / self._depth[rows], self._hz[rows]


@lru_cache(maxsize=16)
def _cuts(
    boxes: tuple[Box, ...], gaze: tuple[int, int], bounds: Box
) -> tuple[Box, list[tuple[int, _Region, _Region]]]:
    """The part of the picture to read, and where each patch that touches it lies in both."""
    placed = [box.moved(*gaze) for box in boxes]
    field = reduce(Box.union, placed).intersect(bounds)
    return field, [
        (row, there.relative_to(box).region, there.relative_to(field).region)
        for row, box in enumerate(placed)
        if (there := box.intersect(field)).area
    ]


def _band_matrix(side: int, pixels_per_degree: float, blur: float) -> FloatArray:
    """From squared spectra to the power in each band, after the eye's optics."""
    down, across = np.meshgrid(fft.fftfreq(side), fft.rfftfreq(side), indexing="ij")
    cpd = pixels_per_degree * np.hypot(down, across).ravel()
    # Defocus spreads a point over a disc of pupil x dioptres milliradians.
    spread = math.degrees(PUPIL_MM * blur / 1000) / 4
    weight = np.exp(-((2 * np.pi * spread * cpd) ** 2)) * np.where(across.ravel() > 0, 2, 1)
    # The window smears a uniform field over the first frequencies, so they count as one band.
    band = np.abs(np.where(cpd < 0.9, 0, cpd)[:, np.newaxis] - _BAND_CPD).argmin(axis=1)
    matrix = np.eye(len(_BAND_CPD))[band] * (weight * (cpd < 30))[:, np.newaxis]
    return np.repeat(matrix, 2, axis=0).astype(np.float32)
