"""The SDL calls that pygame leaves out.

`pygame.Window` draws at a scaled screen's full resolution but cannot ask for vsync, and
`pygame.display.set_mode` is the other way round. The stimulus needs both.
"""

import ctypes
import os
import sys
from pathlib import Path

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
# Windows would otherwise stretch the window at 125 % scaling, and blur the detail away.
os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")
# SDL would otherwise turn SIGTERM and Ctrl+C into events that only a live window reads.
os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")

import pygame

__all__ = ["Sdl", "pygame"]


class Sdl:
    """The copy of SDL that pygame has loaded. It also serves moderngl as a function loader."""

    def __init__(self) -> None:
        # Outside Windows, a library's symbols can be reached through any module that links it.
        module = Path(str(sys.modules["pygame.display"].__file__))
        library = module.with_name("SDL2.dll") if sys.platform == "win32" else module
        self._library = ctypes.CDLL(str(library))
        self._library.SDL_GL_GetProcAddress.restype = ctypes.c_void_p

    def request_vsync(self) -> None:
        """The driver may refuse, so the display measures what it got."""
        self._library.SDL_GL_SetSwapInterval(1)

    def load_opengl_function(self, name: str) -> int:
        return self._library.SDL_GL_GetProcAddress(name.encode()) or 0

    def __enter__(self) -> None:
        """The window's context is always current."""

    def __exit__(self, *_: object) -> None:
        pass

    def release(self) -> None:
        """The window owns the context."""
