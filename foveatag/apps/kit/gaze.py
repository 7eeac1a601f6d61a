"""Where the viewer looks, and what can be drawn from that. Points run 0..1 from the top left."""

import math
from typing import TypeAlias

import cv2
import numpy as np

from foveatag.acquisition import open_source
from foveatag.apps.kit.app import Setup
from foveatag.errors import InputError
from foveatag.loop.pipeline import tell
from foveatag.support.arrays import Picture

Point: TypeAlias = tuple[float, float]

_COLUMNS, _ROWS = 96, 54
_STALE_SECONDS = 0.5
_WIDEST = 5.0  # A tracker may see a look beside the screen, but not five screens away.


class EyeTracker:
    """The first two gaze channels of a source, or else its first two of any type, as x and y."""

    def __init__(self, spec: str, setup: Setup) -> None:
        self._clock = setup.rig.clock
        self._source = open_source(spec, self._clock, network=setup.options.network)
        setup.closing.callback(self._source.close)
        info = self._source.info
        self._rows = (info.rows_of("gaze") or list(range(len(info.channels))))[:2]
        if len(self._rows) < 2:
            raise InputError(f"Gaze needs two channels, x and y, not {info.channel_names}.")
        self._point: Point | None = None
        self._seen_at, self._n_wild = -math.inf, 0

    def read(self) -> Point | None:
        """The latest point. None once the eyes have been lost or off the screen for a moment."""
        for packet in self._source.read():
            for x, y in packet.data[self._rows].T.tolist():
                if 0 <= x <= 1 and 0 <= y <= 1:
                    self._point, self._seen_at = (x, y), self._clock.now()
                self._n_wild += max(x, y) > _WIDEST
        if self._point is None and self._n_wild > self._source.info.sfreq:
            raise InputError("Gaze must run from 0 to 1 from the top left, but looks like pixels.")
        tell(self._source.take_notices())
        return self._point if self._clock.now() - self._seen_at < _STALE_SECONDS else None


class HeatMap:
    """The `seconds (rows, columns)` for which each part of the picture was looked at."""

    def __init__(self) -> None:
        self.seconds = np.zeros((_ROWS, _COLUMNS))

    def add(self, point: Point, seconds: float) -> None:
        row, column = min(int(point[1] * _ROWS), _ROWS - 1), int(point[0] * _COLUMNS)
        self.seconds[row, min(column, _COLUMNS - 1)] += seconds

    def over(self, picture: Picture) -> Picture:
        heat = cv2.resize(cv2.GaussianBlur(self.seconds, (0, 0), 2.5), picture.shape[1::-1])
        levels = (255 * np.sqrt(heat / (heat.max() or 1))).astype(np.uint8)
        colours = cv2.applyColorMap(levels, cv2.COLORMAP_INFERNO)[..., ::-1]
        return np.asarray(cv2.addWeighted(picture, 0.3, colours, 0.7, 0), np.uint8)


def darken_away_from(point: Point, picture: Picture) -> None:
    """Leave a pool of light at the point, in place."""
    across = (np.linspace(0, 1, _COLUMNS) - point[0]) * _COLUMNS / _ROWS
    down = np.linspace(0, 1, _ROWS)[:, np.newaxis] - point[1]
    light = (64 + 191 * np.exp(-(across**2 + down**2) / 0.2)).astype(np.uint8)
    mask = cv2.resize(np.dstack([light] * 3), picture.shape[1::-1])
    cv2.multiply(picture, mask, picture, scale=1 / 255)
