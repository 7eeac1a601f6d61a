"""The LeNet of Bernal et al. (PhysioHMD, 2018), on filtered EMG folded into a square."""

import math
from collections import OrderedDict
from typing import Any

import numpy as np

from foveatag.decoding.expressions.cleaning import fill_lost, without_drift_and_hum
from foveatag.decoding.expressions.networks import convolve, dense, seeded_torch, train_network
from foveatag.decoding.expressions.views import Weights
from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.filters import StreamingFilter, design_filter

N_STEPS = 600
_HIGH_PASS_HZ = 30.0
_LEARNING_RATE = 0.001


def train(windows: FloatArray, targets: IntArray, sfreq: float, sensor: str, seed: int) -> Weights:
    if sensor == "envelope" or sfreq < 2.5 * _HIGH_PASS_HZ:
        raise InputError(
            f"The LeNet sees only what lies above {_HIGH_PASS_HZ:g} Hz, so it needs raw EMG at "
            f'{2.5 * _HIGH_PASS_HZ:g} Hz or more. For this signal use network="cnn".'
        )
    rng = np.random.default_rng(seed)
    filtered = _filtered(windows, sfreq)
    spread = np.array(filtered.std() or 1.0)
    with seeded_torch(seed) as torch:
        network = build(torch.nn, _folded(filtered[:1]).shape[-1], int(targets.max()) + 1)
        learnt = train_network(
            network,
            torch.optim.Adam(network.parameters()),
            lambda batch: _folded(_shifted_and_reflected(filtered[batch], rng)) / spread,
            targets,
            learning_rates=np.full(N_STEPS, _LEARNING_RATE),
            label_smoothing=0.0,
            rng=rng,
        )
    return {"spread": spread, **learnt}


def build(nn: Any, side: int, n_classes: int) -> Any:
    layers = OrderedDict(
        first=nn.Conv2d(1, 8, 3, padding=1),
        first_relu=nn.ReLU(),
        first_pool=nn.MaxPool2d(2),
        second=nn.Conv2d(8, 16, 3, padding=1),
        second_relu=nn.ReLU(),
        second_pool=nn.MaxPool2d(2),
        flatten=nn.Flatten(),
        hidden=nn.Linear(16 * (side // 4) ** 2, 128),
        hidden_relu=nn.ReLU(),
        dropout=nn.Dropout(0.5),
        output=nn.Linear(128, n_classes),
    )
    return nn.Sequential(layers)


def run(squares: FloatArray, weights: Weights) -> FloatArray:
    """What the network of `build` computes from `(n_windows, 1, side, side)`."""
    for layer in ("first", "second"):
        maps = convolve(squares, weights, layer)
        half = maps.shape[-1] // 2
        squares = maps.reshape(*maps.shape[:2], half, 2, half, 2).max(axis=(3, 5))
    hidden = np.maximum(dense(squares.reshape(len(squares), -1), weights, "hidden"), 0)
    return dense(hidden, weights, "output")


def scores(windows: FloatArray, sfreq: float, weights: Weights) -> FloatArray:
    return run(_folded(_filtered(windows, sfreq)) / weights["spread"], weights)


def _filtered(windows: FloatArray, sfreq: float) -> FloatArray:
    rows = without_drift_and_hum(fill_lost(windows), sfreq).reshape(-1, windows.shape[-1])
    return StreamingFilter(design_filter(sfreq, low=_HIGH_PASS_HZ))(rows).reshape(windows.shape)


def _folded(windows: FloatArray) -> FloatArray:
    """Channel after channel, row by row, padded to a side that both poolings divide."""
    values = windows.reshape(len(windows), -1)
    side = 4 * math.ceil(math.sqrt(values.shape[1]) / 4)
    return np.pad(values, [(0, 0), (0, side**2 - values.shape[1])]).reshape(-1, 1, side, side)


def _shifted_and_reflected(windows: FloatArray, rng: np.random.Generator) -> FloatArray:
    n_windows, _, n_times = windows.shape
    shifts = rng.integers(n_times, size=(n_windows, 1, 1))
    directions, signs = rng.choice([-1, 1], size=(2, n_windows, 1, 1))
    columns = (shifts + directions * np.arange(n_times)) % n_times
    return np.asarray(signs * np.take_along_axis(windows, columns, axis=-1))
