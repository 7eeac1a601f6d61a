"""A pygame window with an OpenGL 3.3 core context, or a plain surface where there is none."""

import os
import sys
import threading

import moderngl

from foveatag.boxes import Box
from foveatag.display.opengl import OpenGLRenderer
from foveatag.display.renderer import NumpyRenderer, Renderer
from foveatag.display.screen import UserInput, describe_opengl, warn_of_numpy_renderer
from foveatag.display.sdl import Sdl, pygame
from foveatag.errors import DeviceError

_INVISIBLE_DRIVERS = ("offscreen", "dummy")
_SIGNS_OF_A_LINUX_SCREEN = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")


def has_screen() -> bool:
    """Whether a window could be opened that a person would see."""
    if sys.platform == "linux" and not any(map(os.environ.get, _SIGNS_OF_A_LINUX_SCREEN)):
        return False  # Asking SDL would have Wayland print an error.
    try:
        pygame.display.init()
    except pygame.error:
        return False
    return pygame.display.get_driver() not in _INVISIBLE_DRIVERS


class Window:
    """`size` is in the system's window units; `renderer.size` is the real pixels behind them."""

    visible = True

    def __init__(
        self, size: tuple[int, int], *, fullscreen: bool = False, opengl: bool = True
    ) -> None:
        if threading.current_thread() is not threading.main_thread():
            raise DeviceError("A window must be opened on the main thread, as macOS requires.")
        if not has_screen():
            raise DeviceError("There is no screen to open a window on. Run headless instead.")
        self._context: moderngl.Context | None = None
        self.opengl_version: str | None = None
        self.renderer: Renderer
        if opengl:
            try:
                self._open_with_opengl(size, fullscreen)
            except (pygame.error, moderngl.Error, OSError) as error:
                warn_of_numpy_renderer(error)
                self.close()
                pygame.display.init()
        if self._context is None:
            self._window = pygame.Window("foveatag", size, fullscreen_desktop=fullscreen)
            pygame.event.pump()
            self.renderer = NumpyRenderer(self._window.get_surface().get_size())

    def flip(self) -> None:
        if self._context is None:
            size = self.renderer.size
            frame = pygame.image.frombuffer(self.renderer.read(Box(0, 0, *size)).data, size, "RGB")
            self._window.get_surface().blit(frame, (0, 0))
        self._window.flip()
        if self._context is not None:
            # Drivers queue a swap and return. Touching the next buffer waits for the real one.
            self._context.screen.clear(viewport=(0, 0, 1, 1))
            self._context.finish()

    def poll(self) -> UserInput:
        events = pygame.event.get()
        keys = tuple(pygame.key.name(event.key) for event in events if event.type == pygame.KEYDOWN)
        closed = any(event.type in (pygame.QUIT, pygame.WINDOWCLOSE) for event in events)
        x, y = pygame.mouse.get_pos()
        pixels_per_unit = self.renderer.size[0] / self._window.size[0]
        return UserInput(
            keys=keys,
            pointer=(x * pixels_per_unit, y * pixels_per_unit),
            button_down=pygame.mouse.get_pressed()[0],
            quit=closed or "escape" in keys or _control_c(events),
        )

    def close(self) -> None:
        self._context = None
        if hasattr(self, "_window"):
            self._window.destroy()
        pygame.display.quit()

    def _open_with_opengl(self, size: tuple[int, int], fullscreen: bool) -> None:
        for attribute, value in (
            (pygame.GL_CONTEXT_MAJOR_VERSION, 3),
            (pygame.GL_CONTEXT_MINOR_VERSION, 3),
            (pygame.GL_CONTEXT_PROFILE_MASK, pygame.GL_CONTEXT_PROFILE_CORE),
            (pygame.GL_CONTEXT_FLAGS, pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG),
            (pygame.GL_RED_SIZE, 8),
            (pygame.GL_GREEN_SIZE, 8),
            (pygame.GL_BLUE_SIZE, 8),
        ):
            pygame.display.gl_set_attribute(attribute, value)
        self._window = pygame.Window(
            "foveatag",
            pygame.display.get_desktop_sizes()[0] if fullscreen else size,
            opengl=True,
            allow_high_dpi=True,
            fullscreen_desktop=fullscreen,
        )
        sdl = Sdl()
        sdl.request_vsync()
        moderngl.init_context(sdl)
        context = moderngl.get_context()
        self.renderer = OpenGLRenderer(context, context.screen)
        self._context, self.opengl_version = context, describe_opengl(context)


def _control_c(events: list[pygame.Event]) -> bool:
    """With the window in front, the terminal never sees Ctrl+C."""
    return any(
        event.type == pygame.KEYDOWN and event.key == pygame.K_c and event.mod & pygame.KMOD_CTRL
        for event in events
    )
