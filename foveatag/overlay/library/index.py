"""Which of many known pictures are in a view, in a time that hardly grows with their number."""

import threading
from collections.abc import Sequence
from typing import Any

import cv2
import numpy as np

from foveatag.overlay.library.messages import MAX_FOUND
from foveatag.segmentation.segmenters.known_pictures import MIN_MATCHES, Features
from foveatag.support.arrays import IntArray

N_FEATURES = 1000
"""Kept of each picture. The first half of them are indexed."""

_N_DIMENSIONS = 40
_N_NEIGHBOURS = 6
_CLEAR_MATCH = 0.8
_LEAST_VOTES = 4
_KD_TREES: dict[str, Any] = {"algorithm": 1, "trees": 4}
_SEARCH: dict[str, Any] = {"checks": 96}


class PictureIndex:
    """Randomised k-d trees over the principal components of all pictures' SIFT features."""

    def __init__(self, pictures: Sequence[Features]) -> None:
        self._n_pictures, self._lock = len(pictures), threading.Lock()
        if not pictures:
            return
        parts = [each.descriptors[: N_FEATURES // 2] for each in pictures]
        self._owners = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
        sample = np.vstack(parts[:: 1 + len(parts) // 100])
        axes = np.linalg.eigh(np.cov(sample, rowvar=False))[1]
        self._axes = axes[:, -_N_DIMENSIONS:].astype(np.float32)
        self._points = np.vstack([part @ self._axes for part in parts])
        cv2.setRNGSeed(0)
        self._trees = cv2.flann.Index(self._points, _KD_TREES)

    def candidates(self, view: Features) -> IntArray:
        """The few pictures that are worth checking against the view, the likeliest first."""
        if not self._n_pictures or len(view.points) < MIN_MATCHES:
            return np.empty(0, dtype=int)
        with self._lock:
            rows, squares = self._trees.knnSearch(
                view.descriptors @ self._axes, _N_NEIGHBOURS, params=_SEARCH
            )
        # Judged by the last neighbour, a feature may vote for several pictures that share it.
        clear = squares < _CLEAR_MATCH**2 * squares[:, -1:]
        strength = 1 - np.sqrt(squares / (squares[:, -1:] + 1e-9))
        # A feature of a picture counts once, or a repeating texture would outvote everything.
        matched, first = np.unique(rows[clear].astype(int), return_index=True)
        votes = np.bincount(self._owners[matched], minlength=self._n_pictures)
        scores = np.bincount(self._owners[matched], strength[clear][first] ** 2, self._n_pictures)
        best = np.argsort(-scores, kind="stable")[:MAX_FOUND]
        return best[votes[best] >= _LEAST_VOTES]
