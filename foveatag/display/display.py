"""A screen, its clock and its layers, as one thing that presents frames."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import Self

import numpy as np

from foveatag.clock import Clock
from foveatag.display.cards import PHOTOSENSITIVITY_NOTICE, text_card
from foveatag.display.marks import Mark
from foveatag.display.screen import Screen, UserInput
from foveatag.display.timing import (
    NO_VSYNC,
    PACED_RATE,
    FrameTiming,
    Pacer,
    Refresh,
    measure_refresh,
)
from foveatag.errors import FoveatagError, FoveatagWarning, InputError
from foveatag.stimulus.layers import Layers
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.boxes import Box

_NO_LEVELS = np.empty(0)


class NoticeDeclinedError(FoveatagError):
    """The viewer read the photosensitivity notice and chose not to go on."""


class Display:
    """Shows layers in the middle of a screen. Positions are pixels of the layers' picture."""

    def __init__(self, screen: Screen, clock: Clock, *, refresh_rate: float = PACED_RATE) -> None:
        """A visible screen's rate is measured; any other runs at `refresh_rate`."""
        self.screen, self.clock = screen, clock
        self.n_drawn = 0
        """How often the renderer has drawn. While it stays the same, so do the pixels."""
        self.show(Layers(np.zeros((self.size[1], self.size[0], 3), np.uint8)))
        self.refresh = Refresh(refresh_rate, vsync=False)
        if screen.visible:
            self.refresh = measure_refresh(self._flip_blank, clock)
            if not self.refresh.vsync:
                warnings.warn(NO_VSYNC, FoveatagWarning, stacklevel=3)
        self.timing = FrameTiming(self.refresh)
        self.notice_accepted = not screen.visible
        self._pacer = Pacer(self.refresh, clock)

    @property
    def size(self) -> tuple[int, int]:
        """Width and height in framebuffer pixels, the size to build the stimulus at."""
        return self.screen.renderer.size

    def show(self, layers: Layers) -> None:
        """Upload the layers for the frames to come."""
        height, width = layers.background.shape[:2]
        if width > self.size[0] or height > self.size[1]:
            raise InputError(
                f"The picture is {width} x {height}, but the screen has {self.size[0]} x "
                f"{self.size[1]} pixels. Scale the picture first and build its layers again, "
                "since scaling the layers would blur their detail."
            )
        self.layers = layers
        self.place = Box((self.size[0] - width) // 2, (self.size[1] - height) // 2, width, height)
        self.screen.renderer.load(layers, self.place)
        self._drawn: tuple[bytes, list[Mark]] | None = None

    def next_flip(self) -> float:
        """When a frame drawn now will appear."""
        return self._pacer.next_flip()

    def draw(self, levels: FloatArray, marks: Sequence[Mark] = ()) -> None:
        placed = [Mark(box.moved(self.place.left, self.place.top), colour) for box, colour in marks]
        # A window's buffer is lost at each flip, but an unseen one still holds the last frame.
        if self.screen.visible or self._drawn != (levels.tobytes(), placed):
            self.screen.renderer.draw(levels, placed)
            self.n_drawn += 1
        self._drawn = (levels.tobytes(), placed)

    def read(self, box: Box | None = None) -> Picture:
        """Pixels of the frame just drawn: the whole picture, or `box`, black beyond the screen."""
        wanted = self.place if box is None else box.moved(self.place.left, self.place.top)
        there = wanted.intersect(Box(0, 0, *self.size))
        if there == wanted:
            return self.screen.renderer.read(wanted)
        pixels = np.zeros((wanted.height, wanted.width, 3), np.uint8)
        if there.area:
            pixels[there.relative_to(wanted).region] = self.screen.renderer.read(there)
        return pixels

    def flip(self, due: float) -> float:
        """Show the frame drawn for the time `due`, and return when it really appeared."""
        return self._pacer.flip(self.screen.flip, due=due)

    def poll(self) -> UserInput:
        given = self.screen.poll()
        if given.new_refresh_rate and self.refresh.vsync:
            self.refresh = self.timing.refresh = Refresh(given.new_refresh_rate, vsync=True)
            self._pacer = Pacer(self.refresh, self.clock)
        if given.pointer is None:
            return given
        x, y = given.pointer
        return replace(given, pointer=(x - self.place.left, y - self.place.top))

    def require_notice(self) -> None:
        """Show the photosensitivity notice, once, and wait until the viewer accepts it."""
        if self.notice_accepted:
            return
        waiting = self.layers
        text = f"{PHOTOSENSITIVITY_NOTICE}\n\nSpace: go on. Esc: stop, now or at any time."
        self.show(Layers(text_card(text, self.size)))
        self.poll()  # A key pressed before the notice appeared is no answer to it.
        while not self.notice_accepted:
            due = self.next_flip()
            self.draw(_NO_LEVELS)
            self.flip(due)
            given = self.poll()
            if given.quit:
                raise NoticeDeclinedError("Stopped at the photosensitivity notice.")
            self.notice_accepted = "space" in given.keys
        self.show(waiting)

    def close(self) -> None:
        self.screen.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _flip_blank(self) -> None:
        self.screen.renderer.draw(_NO_LEVELS)
        self.screen.flip()
