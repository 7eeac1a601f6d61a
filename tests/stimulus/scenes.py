"""Pictures and masks for the stimulus tests, and the balance figures worked out a second way."""

import numpy as np
from scipy import ndimage
from skimage import color

from foveatag.stimulus import compose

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


def difference(layers):
    """ON minus OFF in luminance, by scikit-image's colour conversion."""
    on, off = compose(layers, 1), compose(layers, 0)
    return sum(light[on[..., at]] - light[off[..., at]] for at, light in enumerate(LUMINANCE))


def assert_balanced(layers, pixels_per_degree=37.8):
    change, mask = difference(layers), layers.tagged
    power = np.abs(np.fft.fft2(change)) ** 2
    down, across = (np.fft.fftfreq(length, 1 / pixels_per_degree) for length in change.shape)
    assert power[np.hypot(down[:, None], across) < 3].sum() <= 0.001 * power.sum()
    degree = round(pixels_per_degree)
    for border in ("constant", "reflect"):
        assert np.abs(ndimage.uniform_filter(change, degree, mode=border)).max() <= 0.005
    energy = ndimage.uniform_filter(change**2, 2 * degree, mode="constant")
    coverage = ndimage.uniform_filter(mask.astype(float), 2 * degree, mode="constant")
    patches = coverage >= min(1 / 16, coverage.max())
    assert (energy[patches] / coverage[patches]).min() >= 0.01**2
