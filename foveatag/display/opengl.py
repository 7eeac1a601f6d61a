"""The OpenGL renderer: two textures, uploaded once, and a rectangle per lit tag."""

from collections.abc import Sequence

import cv2
import moderngl
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.boxes import Box
from foveatag.display import shaders
from foveatag.display.marks import Mark
from foveatag.errors import InputError
from foveatag.pictures import as_bytes
from foveatag.stimulus.layers import REST_LEVEL, Layers

MAX_LAYERS = 255  # A pixel's owner is kept in an 8-bit alpha channel.
_TEXTURE_UNITS = {"off": 0, "on": 1}


class OpenGLRenderer:
    """Draws the picture with every tag off, then only the tags that are not."""

    name = "opengl"

    def __init__(self, context: moderngl.Context, framebuffer: moderngl.Framebuffer) -> None:
        self.size: tuple[int, int] = (framebuffer.width, framebuffer.height)
        self._context, self._framebuffer = context, framebuffer
        self._copy, self._switch_on, self._mix, self._fill = (
            _Rectangles(context, fragment_shader, self.size)
            for fragment_shader in (shaders.COPY, shaders.SWITCH_ON, shaders.MIX, shaders.FILL)
        )
        self._off, self._on = (self._new_texture(unit) for unit in _TEXTURE_UNITS.values())
        self._whole = np.array([[0, 0, *self.size, 0, 0, 0, 0]], np.float32)
        self._tags = np.empty(0, int)
        self._rectangles = np.empty((0, 8), np.float32)
        self._place: Box | None = None
        framebuffer.use()

    def load(self, layers: Layers, place: Box) -> None:
        if len(layers.tags) > MAX_LAYERS:
            raise InputError(f"{len(layers.tags)} tags are too many; the limit is {MAX_LAYERS}.")
        off, on = _pack(layers)
        self._tags = np.array([layer.tag for layer in layers.tags], int)
        boxes = [layer.box.moved(place.left, place.top) for layer in layers.tags]
        self._rectangles = np.array(
            [[*box, owner, 0, 0, 0] for owner, box in enumerate(boxes, start=1)], np.float32
        ).reshape(-1, 8)
        with self._context:
            if place != self._place:
                self._off.write(bytes(4 * self.size[0] * self.size[1]))
            self._off.write(off, viewport=place)
            for layer, box in zip(layers.tags, boxes, strict=True):
                self._on.write(np.ascontiguousarray(on[layer.region]), viewport=box)
        self._place = place

    def draw(self, levels: FloatArray, marks: Sequence[Mark] = ()) -> None:
        shown = np.where(np.isnan(levels), REST_LEVEL, levels)[self._tags]
        self._rectangles[:, 5] = shown
        with self._context:
            self._copy.draw(self._whole)
            self._switch_on.draw(self._rectangles[shown >= 1])
            self._mix.draw(self._rectangles[(shown > 0) & (shown < 1)])
            self._fill.draw(np.array([[*box, *colour, 255] for box, colour in marks], np.float32))

    def read(self, box: Box) -> Picture:
        from_bottom = (box.left, self.size[1] - box.top - box.height, box.width, box.height)
        pixels = np.empty((box.height, box.width, 4), np.uint8)
        with self._context:
            self._framebuffer.read_into(pixels, viewport=from_bottom, components=4)
        return np.asarray(cv2.cvtColor(cv2.flip(pixels, 0), cv2.COLOR_RGBA2RGB), np.uint8)

    def _new_texture(self, unit: int) -> moderngl.Texture:
        texture = self._context.texture(self.size, 4, bytes(4 * self.size[0] * self.size[1]))
        texture.filter = (moderngl.NEAREST, moderngl.NEAREST)
        texture.repeat_x = texture.repeat_y = False
        texture.use(unit)
        return texture


class _Rectangles:
    """One fragment shader, run over rows of (left, top, width, height, four values)."""

    def __init__(
        self, context: moderngl.Context, fragment_shader: str, size: tuple[int, int]
    ) -> None:
        program = context.program(shaders.RECTANGLES, fragment_shader)
        program["framebuffer_size"] = size
        for name in _TEXTURE_UNITS.keys() & set(program):
            program[name] = _TEXTURE_UNITS[name]
        self._buffer = context.buffer(reserve=32, dynamic=True)
        # The compiler drops `values` from a program that never reads it.
        layout = ("4f 4f/i", "box", "values") if "values" in set(program) else ("4f 16x/i", "box")
        self._array = context.vertex_array(program, [(self._buffer, *layout)])

    def draw(self, rows: FloatArray) -> None:
        if len(rows):
            self._buffer.orphan(rows.nbytes)
            self._buffer.write(rows)
            self._array.render(moderngl.TRIANGLE_STRIP, vertices=4, instances=len(rows))


def _pack(layers: Layers) -> tuple[Picture, Picture]:
    """The whole picture with its tags off, and the tags on, with their owners in the alpha."""
    off = np.asarray(cv2.cvtColor(layers.background, cv2.COLOR_RGB2RGBA), np.uint8)
    on = np.zeros(off.shape, np.uint8)
    for owner, layer in enumerate(layers.tags, start=1):
        mask = as_bytes(layer.mask)
        lit = cv2.cvtColor(layer.on, cv2.COLOR_RGB2RGBA)
        lit[..., 3] = owner
        cv2.copyTo(lit, mask, on[layer.region])
        cv2.copyTo(cv2.cvtColor(layer.off, cv2.COLOR_RGB2RGBA), mask, off[layer.region])
    return off, on
