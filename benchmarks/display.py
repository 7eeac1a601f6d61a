"""The cost of a frame, beside a plain textured full-screen draw."""

from collections.abc import Callable
from itertools import cycle

import moderngl
import numpy as np

from benchmarks.measuring import median_seconds, print_table
from foveatag.arrays import FloatArray
from foveatag.display import Box
from foveatag.display.opengl import OpenGLRenderer
from foveatag.stimulus.layers import Layers, TagLayer

SIZE = (1920, 1080)
FRAMES = 20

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


def main() -> None:
    rng = np.random.default_rng(0)
    context = moderngl.create_context(standalone=True, backend="egl")  # type: ignore[arg-type]
    renderer = OpenGLRenderer(context, context.framebuffer(context.renderbuffer(SIZE)))
    texture = context.texture(SIZE, 4, rng.bytes(4 * SIZE[0] * SIZE[1]))
    texture.filter = (moderngl.NEAREST, moderngl.NEAREST)
    texture.repeat_x = texture.repeat_y = False
    texture.use(2)
    program = context.program(PLAIN_VERTEX, PLAIN_FRAGMENT)
    program["picture"] = 2
    quad = context.vertex_array(program, [])

    def plain() -> None:
        for _ in range(FRAMES):
            with context:
                quad.render(moderngl.TRIANGLE_STRIP, vertices=4)
                context.finish()

    def tagged(levels: FloatArray) -> Callable[[], None]:
        def draw() -> None:
            for _, frame in zip(range(FRAMES), cycle(levels)):
                renderer.draw(frame)
                with context:
                    context.finish()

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
        cover = 32 * side**2 / (SIZE[0] * SIZE[1])
        times = (f"{1e3 * seconds / FRAMES:.2f} ms" for seconds in (ours, peer))
        rows.append(
            (f"{side} px ({cover:.0%} of the screen), {kind}", *times, f"{ours / peer:.2f}x")
        )
    with context:
        title = f"A 1080p frame with 32 tags, on {context.info['GL_RENDERER']}"
    print_table(title, ("Tags", "foveatag", "Plain textured draw", "Ratio"), rows)


if __name__ == "__main__":
    main()
