"""What the two networks share. They learn in PyTorch, and then run in NumPy.

So a live loop never waits for torch to load, and a saved model runs where torch is absent.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from foveatag.decoding.expressions.views import Weights
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.extras import import_extra
from foveatag.support.progress import with_progress

BATCH_SIZE = 64


@contextmanager
def seeded_torch(seed: int) -> Iterator[Any]:
    """torch on one thread, which is fastest at this size. Its global state is then put back."""
    torch = import_extra("torch", extra="cnn")
    n_threads = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        with torch.random.fork_rng(devices=[]), torch.enable_grad():
            torch.manual_seed(seed)
            yield torch
    finally:
        torch.set_num_threads(n_threads)


def train_network(
    network: Any,
    optimiser: Any,
    inputs_of: Callable[[IntArray], FloatArray],
    targets: IntArray,
    *,
    learning_rates: FloatArray,
    label_smoothing: float,
    rng: np.random.Generator,
) -> Weights:
    """Take a step at each learning rate, on batches in which all classes are equally likely."""
    import torch

    chances = 1 / np.bincount(targets)[targets]
    batches = rng.choice(len(targets), (len(learning_rates), BATCH_SIZE), p=chances / chances.sum())
    steps = zip(batches, learning_rates, strict=True)
    for batch, rate in with_progress(steps, "Training", total=len(batches)):
        optimiser.param_groups[0]["lr"] = float(rate)
        optimiser.zero_grad()
        outputs = network(torch.as_tensor(inputs_of(batch), dtype=torch.float32))
        wanted = torch.as_tensor(targets[batch], dtype=torch.int64)
        loss = torch.nn.functional.cross_entropy(outputs, wanted, label_smoothing=label_smoothing)
        loss.backward()
        optimiser.step()
    return {name: values.numpy().copy() for name, values in network.state_dict().items()}


def convolve(inputs: FloatArray, weights: Weights, layer: str) -> FloatArray:
    """A convolution of width 3 and a ReLU, over the axes after `(n_windows, n_features)`."""
    axes = tuple(range(2, inputs.ndim))
    padded = np.zeros((*inputs.shape[:2], *(size + 2 for size in inputs.shape[2:])))
    padded[(slice(None),) * 2 + (slice(1, -1),) * len(axes)] = inputs  # Quicker than `np.pad`.
    patches = sliding_window_view(padded, (3,) * len(axes), axes)  # type: ignore[call-overload]
    kernel = weights[f"{layer}.weight"]
    summed = np.tensordot(patches, kernel, ([1, *range(inputs.ndim, patches.ndim)], [1, *axes]))
    return np.moveaxis(np.maximum(summed + weights[f"{layer}.bias"], 0), -1, 1)


def dense(inputs: FloatArray, weights: Weights, layer: str) -> FloatArray:
    return np.asarray(inputs @ weights[f"{layer}.weight"].T + weights[f"{layer}.bias"])
