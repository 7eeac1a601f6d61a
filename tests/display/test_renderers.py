import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.display import Box, Mark, confidence_marks, open_display
from foveatag.errors import FoveatagWarning, InputError
from foveatag.stimulus import StimulusStyle, TagRegion, ViewingGeometry, build_moving_layers
from foveatag.stimulus.layers import Layers, TagLayer

SIZE = (97, 61)


def random_layers(seed, size=(90, 50), n_tags=4):
    """Ragged tags whose boxes overlap, and whose numbers skip."""
    rng = np.random.default_rng(seed)
    width, height = size
    owners = rng.integers(0, n_tags + 1, (height, width))
    tags = []
    for index in range(n_tags):
        left, top = rng.integers(0, width - 30), rng.integers(0, height - 20)
        on, off = rng.integers(0, 256, (2, 20, 30, 3), np.uint8)
        mask = owners[top : top + 20, left : left + 30] == index + 1
        rest = off // 2 if index % 2 else None
        tags.append(TagLayer(2 * index, f"tag {index}", int(left), int(top), on, off, mask, rest))
    return Layers(rng.integers(0, 256, (height, width, 3), np.uint8), tuple(tags))


@pytest.fixture(scope="module")
def displays():
    with (
        open_display(SIZE, headless=True) as opengl,
        open_display(SIZE, headless=True, opengl=False) as reference,
    ):
        assert opengl.screen.renderer.name == "opengl"
        yield opengl, reference


LEVEL = st.one_of(st.sampled_from([0.0, 1.0, np.nan]), st.floats(0, 1))


@given(
    seed=st.integers(0, 1000),
    size=st.sampled_from([SIZE, (90, 50), (41, 33)]),
    levels=st.lists(LEVEL, min_size=8, max_size=8),
    confidence=st.floats(0, 1),
)
def test_opengl_agrees_with_the_reference_to_one_step(displays, seed, size, levels, confidence):
    layers = random_layers(seed, size)
    marks = [*confidence_marks(layers.tags[0], confidence), Mark(Box(-9, -9, 12, 12), (1, 2, 3))]
    frames = []
    for display in displays:
        display.show(layers)
        display.draw(np.array(levels), marks)
        frames.append(display.screen.renderer.read(Box(0, 0, *SIZE)).astype(int))
    assert np.abs(frames[0] - frames[1]).max() <= 1


@settings(max_examples=40)
@given(
    seed=st.integers(0, 1000),
    levels=st.lists(LEVEL, min_size=4, max_size=4),
    pixels_per_degree=st.sampled_from([20, 37.8, 80]),
    overlay=st.sampled_from(["none", "none", "outline"]),
    strength=st.sampled_from([10, 35, 100]),
)
def test_the_shader_builds_moving_tags_as_the_reference_does(
    displays, seed, levels, pixels_per_degree, overlay, strength
):
    rng = np.random.default_rng(seed)
    regions = [
        TagRegion(
            tag,
            "",
            *rng.integers(-10, 60, 2).tolist(),
            mask=rng.random(rng.choice([1, 2, 3, 17, 30, 45], 2)) < 0.97,
            anchor=rng.normal(size=(2, 3)) * [1, 1, 300],
        )
        for tag in range(4)
    ]
    layers = build_moving_layers(
        rng.integers(0, 256, (10, 18, 3), np.uint8).repeat(5, axis=0).repeat(5, axis=1),
        regions,
        geometry=ViewingGeometry(pixels_per_degree),
        style=StimulusStyle(overlay=overlay, strength=strength, tiny_degrees=0),
    )
    frames = []
    for display in displays:
        display.show(layers)
        assert not any("_looks" in vars(layer) for layer in layers.tags)
        display.draw(np.array(levels))
        frames.append(display.read().astype(int))
    assert np.abs(frames[0] - frames[1]).max() <= 2


def test_on_and_off_reach_the_framebuffer_bit_for_bit(displays):
    layers = random_layers(1)
    displays[0].show(layers)
    displays[0].draw(np.array([1.0, 0, 0, 0, 1, 0, 0, 0]))
    frame = displays[0].read()
    for layer, lit in zip(layers.tags, [True, False, True, False], strict=True):
        expected = layer.on if lit else layer.off
        assert np.array_equal(frame[layer.region][layer.mask], expected[layer.mask])


def test_reading_past_the_edge_gives_black(displays):
    displays[0].show(Layers(np.full((SIZE[1], SIZE[0], 3), 200, np.uint8)))
    displays[0].draw(np.empty(0))
    corner = displays[0].read(Box(-4, -4, 8, 8))
    assert (corner[4:, 4:] == 200).all()
    assert corner[:4].max() == corner[:, :4].max() == 0


def test_feedback_grows_with_confidence():
    layer = random_layers(0).tags[0]
    areas = [
        sum(box.width * box.height for box, _ in confidence_marks(layer, confidence))
        for confidence in (0.05, 0.3, 0.6, 0.95)
    ]
    assert areas[0] == 0
    assert areas == sorted(set(areas))


def test_a_picture_larger_than_the_framebuffer_is_refused_not_scaled(displays):
    with pytest.raises(InputError, match="200 x 100"):
        displays[0].show(Layers(np.zeros((100, 200, 3), np.uint8)))


def test_numpy_takes_over_with_a_notice_where_opengl_is_missing(monkeypatch):
    monkeypatch.setenv("GLCONTEXT_LINUX_LIBEGL", "libabsent.so")
    with pytest.warns(FoveatagWarning, match="NumPy renderer.*libegl1"):
        display = open_display(SIZE, headless=True)
    assert display.screen.renderer.name == "numpy"
