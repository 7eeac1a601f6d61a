"""The cost of a frame, beside a plain textured draw, and that of tags on video."""

import sys
import time
from collections.abc import Callable
from itertools import count, cycle
from statistics import median
from typing import Any, Self

import cv2
import moderngl
import numpy as np
from skimage import data as photos

from benchmarks.measuring import median_seconds, print_table
from foveatag.display import Box, Offscreen
from foveatag.display.opengl import OpenGLRenderer
from foveatag.display.window import Window, has_screen
from foveatag.stimulus import TagRegion, build_frame_layers, build_moving_layers
from foveatag.stimulus.layers import Layers, TagLayer
from foveatag.stimulus.style import FORMER_STYLE
from foveatag.support.arrays import FloatArray

SIZE = (1920, 1080)
VIDEO_SIZE = (1280, 720)
FRAMES = 10

PLAIN_VERTEX = """
#version 330 core
out vec2 place;
void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * place - 1.0, 0.0, 1.0);
}
"""
PLAIN_FRAGMENT = """
#version 330 core
uniform sampler2D picture;
in vec2 place;
out vec4 colour;
void main() { colour = texture(picture, place); }
"""


def grid_of_tags(side: int, rng: np.random.Generator) -> Layers:
    """32 square tags, 8 by 4."""
    on, off = rng.integers(0, 256, (2, side, side, 3), np.uint8)
    mask = np.ones((side, side), bool)
    tags = (TagLayer(n, "", 240 * (n % 8), 270 * (n // 8), on, off, mask) for n in range(32))
    return Layers(rng.integers(0, 256, (SIZE[1], SIZE[0], 3), np.uint8), tuple(tags))


def processor_seconds(*jobs: Callable[[], object], repeats: int) -> list[float]:
    """The median of each job, over all threads, taken in turn after a warm-up."""
    taken: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats + 1):
        for job, seconds in zip(jobs, taken, strict=True):
            start = time.process_time()
            job()
            seconds.append(time.process_time() - start)
    return [median(seconds[1:]) for seconds in taken]


def main() -> None:
    cv2.setNumThreads(1)
    if "moving" not in sys.argv:
        _still_tags(Offscreen(SIZE), "offscreen")
        if has_screen():
            _still_tags(Window(SIZE), "in a window, flip included")
    _moving_tags()


def _still_tags(screen: Offscreen | Window, where: str) -> None:
    rng = np.random.default_rng(0)
    renderer, context = screen.renderer, screen._context
    assert context is not None, "There is no OpenGL."
    texture = context.texture(SIZE, 4, rng.bytes(4 * SIZE[0] * SIZE[1]))
    texture.filter = (moderngl.NEAREST, moderngl.NEAREST)
    texture.repeat_x = texture.repeat_y = False
    texture.use(7)
    program = context.program(PLAIN_VERTEX, PLAIN_FRAGMENT)
    program["picture"] = 7
    quad = context.vertex_array(program, [])

    def plain() -> None:
        for _ in range(FRAMES):
            with context:
                quad.render(moderngl.TRIANGLE_STRIP, vertices=4)
            screen.flip()

    def tagged(levels: FloatArray) -> Callable[[], None]:
        def draw() -> None:
            for _, frame in zip(range(FRAMES), cycle(levels)):
                renderer.draw(frame)
                screen.flip()

        return draw

    binary, graded = rng.integers(0, 2, (FRAMES, 32)).astype(float), rng.random((FRAMES, 32))
    rows = []
    for side, kind, levels in (
        (150, "binary", binary),
        (220, "binary", binary),
        (150, "graded", graded),
    ):
        renderer.load(grid_of_tags(side, rng), Box(0, 0, *SIZE))
        ours, peer = median_seconds(tagged(levels), plain, repeats=9)
        our_work, peer_work = processor_seconds(tagged(levels), plain, repeats=5)
        cover = 32 * side**2 / (SIZE[0] * SIZE[1])
        times = (f"{1e3 * seconds / FRAMES:.2f} ms" for seconds in (ours, peer))
        ratios = f"{ours / peer:.2f}x", f"{our_work / peer_work:.2f}x"
        rows.append((f"{side} px ({cover:.0%} of the screen), {kind}", *times, *ratios))
    with context:
        title = f"A 1080p frame with 32 tags, {where}, on {context.info['GL_RENDERER']}"
    columns = ("Tags", "foveatag", "Plain textured draw", "Ratio", "In processor time")
    print_table(title, columns, rows)
    screen.close()


class _NoOpenGL:
    """Takes every call that the renderer makes, so that only the time outside OpenGL is left."""

    width, height = size = VIDEO_SIZE

    def __getattr__(self, _: str) -> Self:
        return self

    def __call__(self, *_: object, **__: object) -> Self:
        return self

    def __iter__(self) -> Any:
        return iter(())

    __enter__ = __call__

    def __exit__(self, *_: object) -> None:
        pass


def _moving_tags() -> None:
    frame = np.asarray(cv2.resize(photos.astronaut(), VIDEO_SIZE), np.uint8)
    scenes, steps = [_six_objects(step) for step in range(8)], count()
    context = moderngl.create_context(standalone=True, backend="egl")  # type: ignore[arg-type]
    real = OpenGLRenderer(context, context.framebuffer(context.renderbuffer(VIDEO_SIZE)))
    nothing: Any = _NoOpenGL()
    unplugged = OpenGLRenderer(nothing, nothing)

    def shown(renderer: OpenGLRenderer, build: Callable[..., Layers]) -> Callable[[], None]:
        def one_video_frame() -> None:
            renderer.load(build(frame, scenes[next(steps) % 8]), Box(0, 0, *VIDEO_SIZE))
            for level in (0.0, 1.0):
                renderer.draw(np.full(6, level))
                if renderer is real:
                    with context:
                        context.finish()

        return one_video_frame

    def subtle(*given: Any) -> Layers:
        return build_frame_layers(*given, style=FORMER_STYLE)

    def untagged(*_: object) -> Layers:
        return Layers(frame)

    builders: dict[str, Callable[..., Layers]] = {
        "Untagged": untagged,
        "Shader": build_moving_layers,
        "NumPy, subtle look": subtle,
    }
    rows = []
    for name, build in builders.items():
        (outside,) = processor_seconds(shown(unplugged, build), repeats=41)
        (in_all,) = processor_seconds(shown(real, build), repeats=15)
        rows.append((name, f"{1e3 * outside:.1f} ms", f"{1e3 * in_all:.1f} ms"))
    print_table(
        "Processor time for a 720p video frame with six 280 px objects, drawn twice",
        ("Layers", "Outside OpenGL", "With software OpenGL"),
        rows,
    )


def _six_objects(step: int) -> list[TagRegion]:
    """They move and change size, as tracked objects do."""
    rows, columns = np.indices((277 + step, 283 - step))
    mask = np.hypot(rows / len(rows) - 0.5, columns / rows.shape[1] - 0.5) < 0.5
    corners = [(left + 3 * step, top) for left in (50, 450, 850) for top in (30, 380)]
    return [
        TagRegion(tag, "", left, top, mask, np.array([[1.0, 0, left], [0, 1, top]]))
        for tag, (left, top) in enumerate(corners)
    ]


if __name__ == "__main__":
    main()
