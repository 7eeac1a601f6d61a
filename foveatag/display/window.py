"""A pygame window with an OpenGL 3.3 core context, or a plain surface where there is none."""

import threading
import warnings
from contextlib import closing

import moderngl

from foveatag.display.desktop import DisplayInfo, find_display, has_screen
from foveatag.display.opengl import OpenGLRenderer
from foveatag.display.renderer import NumpyRenderer, Renderer
from foveatag.display.screen import UserInput, describe_opengl, warn_of_numpy_renderer
from foveatag.display.sdl import Sdl, pygame
from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.support.boxes import Box

_OPENGL_ATTRIBUTES = {
    pygame.GL_CONTEXT_MAJOR_VERSION: 3,
    pygame.GL_CONTEXT_MINOR_VERSION: 3,
    pygame.GL_CONTEXT_PROFILE_MASK: pygame.GL_CONTEXT_PROFILE_CORE,
    pygame.GL_CONTEXT_FLAGS: pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG,
    pygame.GL_RED_SIZE: 8,
    pygame.GL_GREEN_SIZE: 8,
    pygame.GL_BLUE_SIZE: 8,
}


class Window:
    """`size` is in the system's window units; `renderer.size` is the real pixels behind them."""

    visible = True

    def __init__(
        self,
        size: tuple[int, int],
        *,
        fullscreen: bool = False,
        opengl: bool = True,
        display: int = 0,
    ) -> None:
        if threading.current_thread() is not threading.main_thread():
            raise DeviceError("A window must be opened on the main thread, as macOS requires.")
        if not has_screen():
            raise DeviceError("There is no screen to open a window on. Run headless instead.")
        self._sdl, self._display = Sdl(), find_display(display)
        size = self._display.size if fullscreen else size
        _check_fit(size, self._display)
        centred = (pygame.WINDOWPOS_CENTERED | display,) * 2
        self._context: moderngl.Context | None = None
        self.opengl_version: str | None = None
        self.renderer: Renderer
        if opengl:
            try:
                self._open_with_opengl(size, centred, fullscreen)
            except (pygame.error, moderngl.Error, OSError) as error:
                warn_of_numpy_renderer(error)
                self.close()
                pygame.display.init()
        if self._context is None:
            self._window = pygame.Window("foveatag", size, centred, fullscreen_desktop=fullscreen)
            pygame.event.pump()
            self.renderer = NumpyRenderer(self._window.get_surface().get_size())

    def flip(self) -> None:
        if self._context is None:
            size = self.renderer.size
            frame = pygame.image.frombuffer(self.renderer.read(Box(0, 0, *size)).data, size, "RGB")
            self._window.get_surface().blit(frame, (0, 0))
        self._window.flip()
        if self._context is not None:
            self._sdl.wait_for_swap()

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
            new_refresh_rate=self._notice_move(),
        )

    def close(self) -> None:
        self._context = None
        if hasattr(self, "_window"):
            self._window.destroy()
        pygame.display.quit()

    def _notice_move(self) -> float | None:
        """The rate of the display that the window has just been dragged to, if it has."""
        number = self._sdl.display_of(self._window)
        if number < 0 or number == self._display.number:
            return None
        before, self._display = self._display, find_display(number)
        warnings.warn(
            f"The window has moved from {before} to {self._display}. Its detail was sized for the "
            f"first, and a decoder knows that one's lag. Move it back, or start again with "
            f"--display {number}.",
            FoveatagWarning,
            stacklevel=3,
        )
        return self._display.reported_rate or None

    def _open_with_opengl(
        self, size: tuple[int, int], position: tuple[int, int], fullscreen: bool
    ) -> None:
        for attribute, value in _OPENGL_ATTRIBUTES.items():
            pygame.display.gl_set_attribute(attribute, value)
        self._window = pygame.Window(
            "foveatag",
            size,
            position,
            opengl=True,
            allow_high_dpi=True,
            fullscreen_desktop=fullscreen,
        )
        self._sdl.request_vsync()
        moderngl.init_context(self._sdl)
        context = moderngl.get_context()
        self.renderer = OpenGLRenderer(context, context.screen, self._sdl.load_opengl_function)
        self._context, self.opengl_version = context, describe_opengl(context)


def real_resolution(display: DisplayInfo) -> tuple[int, int]:
    """The pixels behind a display's window units, which only a window on it can tell."""
    side = 200
    with closing(Window((side, side), display=display.number)) as window:
        scale = window.renderer.size[0] / side
    return round(display.size[0] * scale), round(display.size[1] * scale)


def _check_fit(size: tuple[int, int], display: DisplayInfo) -> None:
    """Tags beyond the edge would be cued and scored, and never seen."""
    if size[0] > display.size[0] or size[1] > display.size[1]:
        raise InputError(
            f"A window of {size[0]} x {size[1]} is larger than {display}. "
            "Choose a smaller size, --fullscreen, or another --display."
        )


def _control_c(events: list[pygame.Event]) -> bool:
    """With the window in front, the terminal never sees Ctrl+C."""
    return any(
        event.type == pygame.KEYDOWN and event.key == pygame.K_c and event.mod & pygame.KMOD_CTRL
        for event in events
    )
