"""The SDL and OpenGL calls that pygame and moderngl leave out.

`pygame.Window` draws at a scaled screen's full resolution but cannot ask for vsync, and
`pygame.display.set_mode` is the other way round. The stimulus needs both.
"""

import ctypes
import os
import sys
from pathlib import Path
from typing import Any

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
# Windows would otherwise stretch the window at 125 % scaling, and blur the detail away.
os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")
# SDL would otherwise turn SIGTERM and Ctrl+C into events that only a live window reads.
os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")
# The participant's screen must stay up while the operator clicks on another.
os.environ.setdefault("SDL_VIDEO_MINIMIZE_ON_FOCUS_LOSS", "0")

import pygame

__all__ = ["Sdl", "pygame"]

_GL_SCISSOR_TEST, _GL_COLOR_BUFFER_BIT = 0x0C11, 0x4000


class Sdl:
    """The copy of SDL that pygame has loaded. It also serves moderngl as a function loader."""

    def __init__(self) -> None:
        # Outside Windows, a library's symbols can be reached through any module that links it.
        module = Path(str(sys.modules["pygame.display"].__file__))
        library = module.with_name("SDL2.dll") if sys.platform == "win32" else module
        self._library = ctypes.CDLL(str(library))
        self._library.SDL_GL_GetProcAddress.restype = ctypes.c_void_p
        self._library.SDL_GetWindowFromID.restype = ctypes.c_void_p
        self._library.SDL_GetDisplayName.restype = ctypes.c_char_p
        self._opengl: dict[str, Any] = {}

    def display_name(self, display: int) -> str:
        return (self._library.SDL_GetDisplayName(display) or b"").decode(errors="replace")

    def display_of(self, window: pygame.Window) -> int:
        """The display that holds the window's centre; negative if that cannot be told."""
        handle = ctypes.c_void_p(self._library.SDL_GetWindowFromID(window.id))
        return int(self._library.SDL_GetWindowDisplayIndex(handle))

    def request_vsync(self) -> None:
        """The driver may refuse, so the display measures what it got."""
        self._library.SDL_GL_SetSwapInterval(1)

    def wait_for_swap(self) -> None:
        """Drivers queue a swap and return. Touching the next buffer waits for the real one.

        moderngl would hold the GIL for all that time, and starve the decoding. ctypes lets it go.
        """
        self._call_opengl("glEnable", _GL_SCISSOR_TEST)
        self._call_opengl("glScissor", 0, 0, 1, 1)
        self._call_opengl("glClear", _GL_COLOR_BUFFER_BIT)
        self._call_opengl("glDisable", _GL_SCISSOR_TEST)
        self._call_opengl("glFinish")

    def load_opengl_function(self, name: str) -> int:
        return self._library.SDL_GL_GetProcAddress(name.encode()) or 0

    def __enter__(self) -> None:
        """The window's context is always current."""

    def __exit__(self, *_: object) -> None:
        pass

    def release(self) -> None:
        """The window owns the context."""

    def _call_opengl(self, name: str, *arguments: int) -> None:
        if name not in self._opengl:
            convention = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)
            signature = convention(None, *[ctypes.c_int] * len(arguments))
            self._opengl[name] = signature(self.load_opengl_function(name))
        self._opengl[name](*arguments)
