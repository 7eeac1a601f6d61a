"""Software OpenGL copies a picture to a window ten times quicker than it draws one.

It does so only if the two have the same byte order and row order, and moderngl can ask for neither.
"""

import ctypes
from collections.abc import Callable

import moderngl

FunctionLoader = Callable[[str], int]
"""Gives the address of an OpenGL function."""

_TEXTURE_2D, _RGBA, _BGRA, _UNSIGNED_BYTE = 0x0DE1, 0x1908, 0x80E1, 0x1401
_READ_FRAMEBUFFER, _COLOR_BUFFER_BIT, _NEAREST = 0x8CA8, 0x4000, 0x2600


def is_software(context: moderngl.Context) -> bool:
    return "llvmpipe" in context.info["GL_RENDERER"]


class SoftwareBlit:
    """Copies a texture of the window's size to the window. Making one empties the texture."""

    def __init__(
        self, context: moderngl.Context, texture: moderngl.Texture, unit: int, load: FunctionLoader
    ) -> None:
        def function(name: str, n_integers: int, *more: type) -> Callable[..., None]:
            convention = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)
            call: Callable[..., None] = convention(None, *[ctypes.c_int] * n_integers, *more)(
                load(name)
            )
            return call

        texture.use(unit)
        allocate = function("glTexImage2D", 8, ctypes.c_void_p)
        allocate(_TEXTURE_2D, 0, _RGBA, *texture.size, 0, _BGRA, _UNSIGNED_BYTE, None)
        self._source = context.framebuffer([texture])
        self._bind, self._blit = function("glBindFramebuffer", 2), function("glBlitFramebuffer", 10)

    def __call__(self) -> None:
        width, height = self._source.size
        self._bind(_READ_FRAMEBUFFER, self._source.glo)
        self._blit(0, 0, width, height, 0, height, width, 0, _COLOR_BUFFER_BIT, _NEAREST)
        self._bind(_READ_FRAMEBUFFER, 0)
