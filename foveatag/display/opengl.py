"""The OpenGL renderer: a texture for each look, and a rectangle for each tag."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any

import cv2
import moderngl
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.boxes import Box
from foveatag.display import shaders
from foveatag.display.marks import Mark
from foveatag.display.software_blit import FunctionLoader, SoftwareBlit, is_software
from foveatag.errors import InputError
from foveatag.pictures import as_bytes
from foveatag.stimulus.carrier import TILE, tile_for
from foveatag.stimulus.composing import look_at
from foveatag.stimulus.layers import Layers, TagLayer
from foveatag.stimulus.moving import MovingLayer

MAX_LAYERS = 255  # A pixel's owner is kept in an 8-bit alpha channel.

_TEXTURE_UNITS = {"picture": 0, "off": 1, "on": 2, "rest": 3, "surround": 4, "tile": 5}
_TEXEL_CENTRE = np.array([0, 0, 0.5])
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
        self._textures = {name: self._new_texture(name) for name in ("picture", *_LEVELS)}
        self._draw_picture = self._quickest_copy(load_function)
        self._tags, self._is_moving = np.empty(0, int), np.empty(0, bool)
        self._rectangles = _rows([])
        self._place = Box(0, 0, 0, 0)
        self._pixels: Picture = np.empty((1, 1, 4), np.uint8)
        self._moving: list[tuple[MovingLayer, FloatArray]] = []
        self._built: set[str] = set()
        framebuffer.use()

    def load(self, layers: Layers, place: Box) -> None:
        if len(layers.tags) > MAX_LAYERS:
            raise InputError(f"{len(layers.tags)} tags are too many; the limit is {MAX_LAYERS}.")
        boxes = [layer.box.moved(place.left, place.top) for layer in layers.tags]
        self._tags = np.array([layer.tag for layer in layers.tags], int)
        self._is_moving = np.array([isinstance(layer, MovingLayer) for layer in layers.tags], bool)
        self._rectangles = _rows(boxes)
        self._rectangles[:, 4] = np.arange(len(boxes))
        self._moving = [
            (layer, row)
            for layer, row in zip(layers.tags, self._rectangles, strict=True)
            if isinstance(layer, MovingLayer)
        ]
        self._built.clear()
        self._pixels = _with_owners(layers, reusing=self._pixels)
        still = [layer for layer in layers.tags if not isinstance(layer, MovingLayer)]
        with self._context:
            if place != self._place:
                self._textures["picture"].write(bytes(4 * self.size[0] * self.size[1]))
            self._upload_looks(still, place)
            for layer in () if self._moving else still:
                self._pixels[layer.region][..., 3] = 255  # Some desktops would show through it.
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
            dark = (shown <= 0) & self._is_moving  # The picture holds the still tags' OFF.
            for look, chosen in (("off", dark), ("on", shown >= 1), ("rest", resting)):
                self._show.draw(self._rectangles[chosen], look=_TEXTURE_UNITS[look])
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

    def _upload_looks(self, layers: Sequence[TagLayer], place: Box) -> None:
        """Each look goes over the last in `_pixels`, since boxes may overlap. OFF stays there."""
        for name, level in _LEVELS.items():
            for layer in layers:
                region = self._pixels[layer.region]
                look = cv2.cvtColor(look_at(layer, level), cv2.COLOR_RGB2RGBA)
                look[..., 3] = region[..., 3]
                cv2.copyTo(look, as_bytes(layer.mask), region)
            for layer in layers:
                self._textures[name].write(
                    np.ascontiguousarray(self._pixels[layer.region]),
                    viewport=layer.box.moved(place.left, place.top),
                )

    def _build(self, looks: str) -> None:
        """Shade the moving tags once for each video frame, and only in the looks that it needs."""
        if self._moving and looks not in self._built:
            self._builder.build(looks, self._moving)
            self._framebuffer.use()
            self._built.add(looks)

    @cached_property
    def _builder(self) -> "_LookBuilder":
        return _LookBuilder(self._context, self._textures)

    def _new_texture(self, name: str) -> moderngl.Texture:
        texture = self._context.texture(self.size, 4, bytes(4 * self.size[0] * self.size[1]))
        texture.filter = (moderngl.NEAREST, moderngl.NEAREST)
        texture.repeat_x = texture.repeat_y = False
        texture.use(_TEXTURE_UNITS[name])
        return texture


class _LookBuilder:
    """Draws the looks of moving tags into the renderer's textures."""

    def __init__(self, context: moderngl.Context, textures: dict[str, moderngl.Texture]) -> None:
        size = textures["picture"].size
        self._context = context
        self._passes = {
            looks: (
                _Rectangles(context, shader, size, on_screen=False),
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

    def build(self, looks: str, layers: Sequence[tuple[MovingLayer, FloatArray]]) -> None:
        rectangles, target = self._passes[looks]
        target.use()
        for layer, row in layers:
            inputs, shading = layer.inputs, layer.inputs.shading
            if (texels := tile_for(shading.cycles_per_pixel)) is not self._texels:
                self._tile.write(texels.astype(np.float32) / 255)
                self._texels = texels
            surround = self._context.texture(
                inputs.surround.shape[1::-1], 4, inputs.surround, dtype="f4"
            )
            surround.repeat_x = surround.repeat_y = False
            surround.use(_TEXTURE_UNITS["surround"])
            # The shader counts from 0 to 1 over the box, whose first pixel is half a one in.
            height, width = layer.mask.shape
            to_texels = inputs.to_texels @ [[width, 0, -0.5], [0, height, -0.5], [0, 0, 1]]
            rows, columns = inputs.surround.shape[:2]
            rectangles.draw(
                row[None],
                depth=shading.depth,
                dim=shading.dim,
                floor_light=shading.floor,
                paint=[each / 255 for each in (*inputs.paint, 255)] if inputs.paint else [0.0] * 4,
                to_tile=((to_texels + _TEXEL_CENTRE) / TILE).T.ravel().tolist(),
                to_surround=(width / columns / inputs.step, height / rows / inputs.step),
            )
            surround.release()


class _Rectangles:
    """One fragment shader, run over rows of (left, top, width, height, four values)."""

    def __init__(
        self,
        context: moderngl.Context,
        fragment_shader: str,
        size: tuple[int, int],
        *,
        on_screen: bool,
    ) -> None:
        self._program = context.program(shaders.RECTANGLES, fragment_shader)
        self._used = set(self._program)  # The compiler drops what a program never reads.
        self._set({"framebuffer_size": size, "upwards": 1 if on_screen else -1, **_TEXTURE_UNITS})
        self._buffer = context.buffer(reserve=32, dynamic=True)
        layout = ("4f 4f/i", "box", "values") if "values" in self._used else ("4f 16x/i", "box")
        self._array = context.vertex_array(self._program, [(self._buffer, *layout)])

    def draw(self, rows: FloatArray, **uniforms: Any) -> None:
        if len(rows):
            self._set(uniforms)
            self._buffer.orphan(rows.nbytes)
            self._buffer.write(rows)
            self._array.render(moderngl.TRIANGLE_STRIP, vertices=4, instances=len(rows))

    def _set(self, uniforms: dict[str, Any]) -> None:
        for name in uniforms.keys() & self._used:
            self._program[name] = uniforms[name]


def _rows(boxes: Sequence[Box]) -> FloatArray:
    return np.array([[*box, 0, 0, 0, 0] for box in boxes], np.float32).reshape(-1, 8)


def _with_owners(layers: Layers, *, reusing: Picture) -> Picture:
    """The picture, with the number of the layer that owns each pixel as its alpha."""
    pixels = np.asarray(cv2.cvtColor(layers.background, cv2.COLOR_RGB2RGBA, reusing), np.uint8)
    words = pixels.view("<i4")[..., 0]  # Whole words are quicker to change than every fourth byte.
    for owner, layer in enumerate(layers.tags):
        region, keep = words[layer.region], np.uint32(owner << 24 | 0xFFFFFF).view(np.int32)
        cv2.copyTo(region & keep, as_bytes(layer.mask), region)
    return pixels
