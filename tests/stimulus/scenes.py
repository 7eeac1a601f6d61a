"""Pictures and masks for the stimulus tests, and the balance figures worked out a second way."""

import numpy as np
from scipy import fft, ndimage
from skimage import color
from skimage import data as photos

from foveatag.stimulus import CodeSchedule, compose, default_schedule, measure_visibility
from foveatag.stimulus.geometry import ViewingGeometry

SHAPE = (190, 230)
ROWS, COLUMNS = np.indices(SHAPE)
EVERYWHERE = np.ones(SHAPE, bool)
LUMINANCE = color.rgb2xyz(np.eye(3)[:, None] * np.linspace(0, 1, 256)[:, None])[..., 1]
"""Of each channel at each value."""


def flat(colour, shape=SHAPE):
    return np.full((*shape, 3), colour, np.uint8)


def gray(values):
    return np.dstack([values] * 3).astype(np.uint8)


def disc(row, column, radius):
    return np.hypot(ROWS - row, COLUMNS - column) <= radius


def ragged(shape=SHAPE, seed=0):
    """A blob with bays, holes and islands."""
    noise = ndimage.gaussian_filter(np.random.default_rng(seed).standard_normal(shape), 2)
    rows, columns = np.indices(shape)
    return np.hypot(rows / shape[0] - 0.5, columns / shape[1] - 0.5) + noise / 3 < 0.35


PICTURES = {
    "astronaut": lambda: photos.astronaut()[130:, 130:],
    "coffee": lambda: photos.coffee()[100:350, 150:450],
    "cat": lambda: photos.chelsea()[50:250, 100:350],
    "page": lambda: gray(photos.page()),
    "checkerboard": lambda: gray(photos.checkerboard()),
    "gradient": lambda: gray(COLUMNS * 255 / SHAPE[1]),
    "stripes": lambda: gray(COLUMNS // 8 % 2 * 120 + 80),
    "hard stripes": lambda: gray(COLUMNS // 2 % 2 * 255),
    "white": lambda: flat(255),
    "black": lambda: flat(0),
    "red": lambda: flat((255, 0, 0)),
    "blue": lambda: flat((0, 0, 255)),
    "yellow": lambda: flat((255, 255, 0)),
}


def light_of(picture):
    """Luminance by scikit-image's colour conversion."""
    return sum(light[picture[..., channel]] for channel, light in enumerate(LUMINANCE))


def difference(layers):
    return light_of(compose(layers, 1)) - light_of(compose(layers, 0))


def quickest_default_code():
    """The one that makes fine detail hardest to see."""
    schedule = default_schedule(63)
    changes = np.abs(np.diff(schedule.codes)).sum(axis=1)
    return CodeSchedule(schedule.codes[[changes.argmax()]], schedule.bit_rate)


def onset_ratio(layers, pixels_per_degree=37.8):
    """The least RMS above 3 cpd in ON over that in OFF, in any 2° square of a whole picture."""
    side, energies = round(2 * pixels_per_degree), []
    for level in (1, 0):
        light = light_of(compose(layers, level))
        down, across = (np.arange(n) / (2 * n) * pixels_per_degree for n in light.shape)
        fine = fft.idctn(fft.dctn(light) * (np.hypot(down[:, None], across) >= 3))
        inside = (slice(side // 2, -side // 2),) * 2
        energies.append(np.maximum(ndimage.uniform_filter(fine**2, side)[inside], 1e-12))
    return np.sqrt((energies[0] / energies[1]).min())


def assert_meets_the_aims(layers, pixels_per_degree=37.8, *, median=25):
    geometry = ViewingGeometry(pixels_per_degree)
    visibility = measure_visibility(layers, quickest_default_code(), geometry)
    assert visibility.median >= median
    assert visibility.weakest >= 15
    assert visibility.selectivity >= 10
    assert onset_ratio(layers, pixels_per_degree) >= 1.5
    assert_fine(layers, pixels_per_degree)


def assert_fine(layers, pixels_per_degree=37.8):
    """Something flickers, and no more than 0.1 % of it is under 3 cpd."""
    change = difference(layers)
    power = np.abs(np.fft.fft2(change)) ** 2
    down, across = (np.fft.fftfreq(length, 1 / pixels_per_degree) for length in change.shape)
    assert power[np.hypot(down[:, None], across) < 3].sum() < 0.001 * power.sum()


def assert_balanced(layers, pixels_per_degree=37.8):
    """The three targets of the subtle look."""
    assert_fine(layers, pixels_per_degree)
    change, mask = difference(layers), layers.tagged
    degree = round(pixels_per_degree)
    for border in ("constant", "reflect"):
        assert np.abs(ndimage.uniform_filter(change, degree, mode=border)).max() <= 0.005
    energy = ndimage.uniform_filter(change**2, 2 * degree, mode="constant")
    coverage = ndimage.uniform_filter(mask.astype(float), 2 * degree, mode="constant")
    patches = coverage >= min(1 / 16, coverage.max())
    assert (energy[patches] / coverage[patches]).min() >= 0.01**2
