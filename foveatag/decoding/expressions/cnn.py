"""The default network: two convolutions along time over the views, averaged over the window.

What it gains over a linear model comes from training on the changes that a new day brings:
another effort, other electrode gains, a lost channel.
"""

from collections import OrderedDict
from typing import Any

import numpy as np

from foveatag.decoding.expressions.lda import choose_views
from foveatag.decoding.expressions.networks import convolve, dense, seeded_torch, train_network
from foveatag.decoding.expressions.views import Weights, compute_views
from foveatag.support.arrays import FloatArray, IntArray

N_STEPS = 600
_WIDTH = 64
_PEAK_LEARNING_RATE = 5e-3
_EFFORT_SPREAD = 0.5  # On the views' log scale, like the next.
_GAIN_SPREAD = 0.25
_CHANNEL_LOSS = 0.03


def train(windows: FloatArray, targets: IntArray, sfreq: float, sensor: str, seed: int) -> Weights:
    rng = np.random.default_rng(seed)
    scales = choose_views(windows, targets, sfreq, sensor)
    views = compute_views(windows, sfreq, scales)
    spread = np.array(max(views.std(), 1e-3))
    rates = np.interp(range(N_STEPS), [0, N_STEPS / 4, N_STEPS], [0.05, 1, 0]) * _PEAK_LEARNING_RATE
    with seeded_torch(seed) as torch:
        network = build(torch.nn, views.shape[1] * views.shape[2], int(targets.max()) + 1)
        learnt = train_network(
            network,
            torch.optim.AdamW(network.parameters(), weight_decay=0.05),
            lambda batch: _stacked(_varied(views[batch], min(1.0, float(spread)), rng)) / spread,
            targets,
            learning_rates=rates,
            label_smoothing=0.1,
            rng=rng,
        )
    return {**scales, "spread": spread, **learnt}


def build(nn: Any, n_features: int, n_classes: int) -> Any:
    layers = OrderedDict(
        first=nn.Conv1d(n_features, _WIDTH, 3, padding=1),
        first_relu=nn.ReLU(),
        second=nn.Conv1d(_WIDTH, _WIDTH, 3, padding=1),
        second_relu=nn.ReLU(),
        average=nn.AdaptiveAvgPool1d(1),
        flatten=nn.Flatten(),
        dropout=nn.Dropout(0.2),
        output=nn.Linear(_WIDTH, n_classes),
    )
    return nn.Sequential(layers)


def run(inputs: FloatArray, weights: Weights) -> FloatArray:
    """What the network of `build` computes from `(n_windows, n_features, n_frames)`."""
    hidden = convolve(convolve(inputs, weights, "first"), weights, "second")
    return dense(hidden.mean(axis=-1), weights, "output")


def scores(windows: FloatArray, sfreq: float, weights: Weights) -> FloatArray:
    return run(_stacked(compute_views(windows, sfreq, weights)) / weights["spread"], weights)


def _stacked(views: FloatArray) -> FloatArray:
    return views.reshape(len(views), -1, views.shape[-1])


def _varied(views: FloatArray, most: float, rng: np.random.Generator) -> FloatArray:
    """Some windows change little, which keeps apart expressions that differ only in effort."""
    each_window, each_channel = (len(views), 1, 1, 1), (len(views), 1, views.shape[2], 1)
    change = rng.normal(0, _EFFORT_SPREAD, each_window) + rng.normal(0, _GAIN_SPREAD, each_channel)
    kept = rng.random(each_channel) > _CHANNEL_LOSS
    return (views + change * rng.uniform(0, most, each_window)) * kept
