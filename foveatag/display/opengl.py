"""The OpenGL renderer: a texture for each look, and a rectangle for each tag."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any

import cv2
import moderngl
import numpy as np

from foveatag.display import shaders
from foveatag.display.marks import Mark
from foveatag.display.software_blit import FunctionLoader, SoftwareBlit, is_software
from foveatag.errors import InputError
from foveatag.stimulus.carrier import TILE, tile_for
from foveatag.stimulus.composing import look_at
from foveatag.stimulus.layers import Layers
from foveatag.stimulus.moving import MovingLayer
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import as_bytes

MAX_LAYERS = 255  # A pixel's owner is kept in an 8-bit alpha channel.

_TEXTURE_UNITS = {
    "picture": 0,
    "off": 1,
    "on": 2,
    "rest": 3,
    "mask": 4,
    "surround": 5,
    "tile": 6,
}
_LEVELS = {"rest": np.nan, "on": 1.0, "off": 0.0}


class OpenGLRenderer:
    """Uploads the looks of still tags, and has a shader build those of moving ones."""

    name = "opengl"

    def __init__(
        self,
        context: moderngl.Context,
        framebuffer: moderngl.Framebuffer,
        load_function: FunctionLoader | None = None,
    ) -> None:
        self.size: tuple[int, int] = (framebuffer.width, framebuffer.height)
        self._context, self._framebuffer = context, framebuffer
        # A window's rows run upwards. Anything else keeps a texture's order, and so can be blitted.
        self._is_window = framebuffer is context.screen
        self._show, self._mix, self._fill = (
            _Rectangles(context, fragment_shader, self.size, on_screen=self._is_window)
            for fragment_shader in (shaders.SHOW, shaders.MIX, shaders.FILL)
        )
        black = np.zeros((self.size[1], self.size[0], 4), np.uint8)
        self._textures = {
            name: _texture(context, name, black, moderngl.NEAREST) for name in ("picture", *_LEVELS)
        }
        self._draw_picture = self._quickest_copy(load_function)
        self._tags = np.empty(0, int)
        self._rectangles = _rows([])
        self._place = Box(0, 0, 0, 0)
        self._pixels: Picture = np.empty((1, 1, 4), np.uint8)
        self._moving: list[MovingLayer] = []
        self._built: set[str] = set()
        framebuffer.use()

    def load(self, layers: Layers, place: Box) -> None:
        if len(layers.tags) > MAX_LAYERS:
            raise InputError(f"{len(layers.tags)} tags are too many; the limit is {MAX_LAYERS}.")
        self._tags = np.array([layer.tag for layer in layers.tags], int)
        self._rectangles = _rows([layer.box.moved(place.left, place.top) for layer in layers.tags])
        self._rectangles[:, 4] = np.arange(1, len(layers.tags) + 1)
        self._moving = [layer for layer in layers.tags if isinstance(layer, MovingLayer)]
        if len(self._moving) < len(layers.tags):
            self._moving = []  # Among still tags, they are uploaded like those.
        self._built.clear()
        self._pixels = np.asarray(cv2.cvtColor(layers.background, cv2.COLOR_RGB2RGBA, self._pixels))
        with self._context:
            if place != self._place:
                self._textures["picture"].write(bytes(4 * self.size[0] * self.size[1]))
            if layers.tags and not self._moving:
                self._upload_looks(layers, place)
            self._textures["picture"].write(self._pixels, viewport=place)
        self._place = place

    def draw(self, levels: FloatArray, marks: Sequence[Mark] = ()) -> None:
        shown = self._rectangles[:, 5] = levels[self._tags]
        resting = np.isnan(shown)
        with self._context:
            if not resting.all():
                self._build("flicker")
            if resting.any():
                self._build("rest")
            self._draw_picture()
            dark = (shown <= 0) & bool(self._moving)
            for look, chosen in (("off", dark), ("on", shown >= 1), ("rest", resting)):
                if chosen.any():
                    self._show.set(look=_TEXTURE_UNITS[look])
                    self._show.draw(self._rectangles[chosen])
            self._mix.draw(self._rectangles[(shown > 0) & (shown < 1)])
            self._fill.draw(np.array([[*box, *colour, 255] for box, colour in marks], np.float32))

    def read(self, box: Box) -> Picture:
        viewport = box._replace(top=self.size[1] - box.bottom) if self._is_window else box
        pixels = np.empty((box.height, box.width, 4), np.uint8)
        with self._context:
            self._framebuffer.read_into(pixels, viewport=viewport, components=4)
        upright = cv2.flip(pixels, 0) if self._is_window else pixels
        return np.asarray(cv2.cvtColor(upright, cv2.COLOR_RGBA2RGB), np.uint8)

    def _quickest_copy(self, load_function: FunctionLoader | None) -> Callable[[], None]:
        """What puts the picture on the framebuffer."""
        context, picture = self._context, self._textures["picture"]
        if not self._is_window:
            return partial(
                context.copy_framebuffer, self._framebuffer, context.framebuffer([picture])
            )
        if load_function is not None and is_software(context):
            return SoftwareBlit(context, picture, _TEXTURE_UNITS["picture"], load_function)
        copy = _Rectangles(context, shaders.COPY, self.size, on_screen=True)
        return partial(copy.draw, _rows([Box(0, 0, *self.size)]))

    def _upload_looks(self, layers: Layers, place: Box) -> None:
        """Also lays OFF on the picture, so that a still tag which is off needs no drawing."""
        owned = np.zeros_like(self._pixels)
        for name, level in _LEVELS.items():
            for owner, layer in enumerate(layers.tags, start=1):
                look, mask = (
                    cv2.cvtColor(look_at(layer, level), cv2.COLOR_RGB2RGBA),
                    as_bytes(layer.mask),
                )
                if name == "off":
                    cv2.copyTo(look, mask, self._pixels[layer.region])
                look[..., 3] = owner
                cv2.copyTo(look, mask, owned[layer.region])
            for layer in layers.tags:
                box = layer.box.moved(place.left, place.top)
                self._textures[name].write(np.ascontiguousarray(owned[layer.region]), viewport=box)

    def _build(self, looks: str) -> None:
        """Shade the moving tags once for each video frame, and only in the looks that it needs."""
        if self._moving and looks not in self._built:
            self._builder.build(looks, self._moving, self._rectangles)
            self._framebuffer.use()
            self._built.add(looks)

    @cached_property
    def _builder(self) -> "_LookBuilder":
        return _LookBuilder(self._context, self._textures)


class _LookBuilder:
    """Draws the looks of moving tags into the renderer's textures."""

    def __init__(self, context: moderngl.Context, textures: dict[str, moderngl.Texture]) -> None:
        size = textures["picture"].size
        self._context = context
        self._passes = {
            looks: (
                _Rectangles(
                    context, shader, size, on_screen=False, vertex_shader=shaders.MOVING_RECTANGLES
                ),
                context.framebuffer([textures[name] for name in targets]),
            )
            for looks, shader, targets in (
                ("flicker", shaders.BUILD_FLICKER, ("off", "on")),
                ("rest", shaders.BUILD_REST, ("rest",)),
            )
        }
        self._tile = context.texture((TILE, TILE), 1, dtype="f4")
        self._tile.use(_TEXTURE_UNITS["tile"])
        self._texels: Picture | None = None

    def build(self, looks: str, layers: Sequence[MovingLayer], rows: FloatArray) -> None:
        rectangles, target = self._passes[looks]
        target.use()
        target.clear()
        shading = None
        for layer, row in zip(layers, rows, strict=True):
            inputs = layer.inputs
            if inputs.shading is not shading:
                shading = inputs.shading
                rectangles.set(depth=shading.depth, dim=shading.dim, floor_light=shading.floor)
                self._use_tile(tile_for(shading.cycles_per_pixel))
            mask = _texture(self._context, "mask", as_bytes(layer.mask), moderngl.NEAREST)
            surround = _texture(self._context, "surround", inputs.surround, moderngl.LINEAR)
            row[6], row[7] = (inputs.step * cells for cells in inputs.surround.shape[1::-1])
            paint = [byte / 255 for byte in (*inputs.paint, 255)] if inputs.paint else [0.0] * 4
            rectangles.set(paint=paint, to_texels=inputs.to_texels.T.ravel().tolist())
            rectangles.draw(row[None])
            mask.release()
            surround.release()

    def _use_tile(self, texels: Picture) -> None:
        if texels is not self._texels:
            self._tile.write(texels.astype(np.float32) / 255)
            self._texels = texels


class _Rectangles:
    """One fragment shader, run over rows of (left, top, width, height, four values)."""

    def __init__(
        self,
        context: moderngl.Context,
        fragment_shader: str,
        size: tuple[int, int],
        *,
        on_screen: bool,
        vertex_shader: str = shaders.RECTANGLES,
    ) -> None:
        self._program = context.program(vertex_shader, fragment_shader)
        self._used = set(self._program)  # The compiler drops what a program never reads.
        self.set(framebuffer_size=size, upwards=1 if on_screen else -1, **_TEXTURE_UNITS)
        self._buffer = context.buffer(reserve=32, dynamic=True)
        layout = ("4f 4f/i", "box", "values") if "values" in self._used else ("4f 16x/i", "box")
        self._array = context.vertex_array(self._program, [(self._buffer, *layout)])

    def set(self, **uniforms: Any) -> None:
        for name in uniforms.keys() & self._used:
            self._program[name] = uniforms[name]

    def draw(self, rows: FloatArray) -> None:
        if len(rows):
            self._buffer.orphan(rows.nbytes)
            self._buffer.write(rows)
            self._array.render(moderngl.TRIANGLE_STRIP, vertices=4, instances=len(rows))


def _texture(
    context: moderngl.Context, name: str, image: Picture | FloatArray, sampling: int
) -> moderngl.Texture:
    """A new texture of one channel or four, bound to the sampler of this name."""
    dtype = "f1" if image.dtype == np.uint8 else "f4"
    texture = context.texture(
        (image.shape[1], image.shape[0]), 1 if image.ndim == 2 else 4, image, dtype=dtype
    )
    texture.filter = (sampling, sampling)
    texture.repeat_x = texture.repeat_y = False
    texture.use(_TEXTURE_UNITS[name])
    return texture


def _rows(boxes: Sequence[Box]) -> FloatArray:
    return np.array([[*box, 0, 0, 0, 0] for box in boxes], np.float32).reshape(-1, 8)
