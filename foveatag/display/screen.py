"""Where frames go, and the screen that nobody sees."""

import sys
import warnings
from dataclasses import dataclass
from typing import Any, Protocol

import moderngl

from foveatag.display.opengl import OpenGLRenderer
from foveatag.display.renderer import NumpyRenderer, Renderer
from foveatag.errors import FoveatagWarning

OPENGL_REMEDY = "Install a graphics driver with OpenGL 3.3 (on Debian: libgl1 and libegl1)."


@dataclass(frozen=True)
class UserInput:
    """Keys pressed since the last look, and the mouse. Esc and closing the window set `quit`.

    `new_refresh_rate` is that of the display to which the window has just been dragged.
    """

    keys: tuple[str, ...] = ()
    pointer: tuple[float, float] | None = None
    button_down: bool = False
    quit: bool = False
    new_refresh_rate: float | None = None


class Screen(Protocol):
    """A framebuffer with its renderer. A `visible` one is in front of a person."""

    visible: bool
    renderer: Renderer
    opengl_version: str | None

    def flip(self) -> None:
        """Show what was drawn, and return once it is shown."""

    def poll(self) -> UserInput: ...

    def close(self) -> None: ...


class Offscreen:
    """A framebuffer without a window: EGL on Linux, the system's own OpenGL elsewhere."""

    visible = False

    def __init__(self, size: tuple[int, int], *, opengl: bool = True) -> None:
        self._context = _standalone_context() if opengl else None
        self.renderer: Renderer = NumpyRenderer(size)
        self.opengl_version = None if self._context is None else describe_opengl(self._context)
        if self._context is not None:
            colours = self._context.renderbuffer(size)
            self.renderer = OpenGLRenderer(self._context, self._context.framebuffer(colours))

    def flip(self) -> None:
        if self._context is not None:
            with self._context:
                self._context.finish()

    def poll(self) -> UserInput:
        return UserInput()

    def close(self) -> None:
        if self._context is not None:
            self._context.release()
            self._context = None


def describe_opengl(context: moderngl.Context) -> str:
    return f"{context.info['GL_VERSION']} on {context.info['GL_RENDERER']}"


def warn_of_numpy_renderer(cause: Exception) -> None:
    warnings.warn(
        f"OpenGL is not available ({cause}), so the slower NumPy renderer draws. {OPENGL_REMEDY}",
        FoveatagWarning,
        stacklevel=3,
    )


def _standalone_context() -> moderngl.Context | None:
    backend: dict[str, Any] = {"backend": "egl"} if sys.platform == "linux" else {}
    try:
        return moderngl.create_context(330, standalone=True, **backend)
    except Exception as error:  # moderngl raises the bare class.
        warn_of_numpy_renderer(error)
        return None
