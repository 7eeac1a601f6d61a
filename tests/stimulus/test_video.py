from pathlib import Path

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage import data as photos

from foveatag.errors import InputError
from foveatag.segmentation import read_picture
from foveatag.stimulus import (
    DisplayAlignment,
    StimulusStyle,
    TagRegion,
    build_frame_layers,
    build_moving_layers,
    build_see_through_layers,
    compose,
)
from foveatag.support.storage import Stored, write_stored
from tests.stimulus.scenes import EVERYWHERE, assert_fine, difference, disc, flat

HOMOGRAPHY = np.array([[1.5, 0.1, 20], [-0.05, 1.4, 30], [2e-4, 1e-4, 1]])
CAMERA_POINTS = np.array([[x, y] for x in (0, 110, 230) for y in (0, 90, 190)], float)
DISPLAY_POINTS = cv2.perspectiveTransform(CAMERA_POINTS[None], HOMOGRAPHY)[0]
ALIGNMENT = DisplayAlignment(HOMOGRAPHY, (400, 300))


def moved(x=0.0, y=0.0, degrees=0.0, scale=1.0):
    anchor = cv2.getRotationMatrix2D((0, 0), degrees, scale)
    anchor[:, 2] = 115 + x, 95 + y
    return anchor


@pytest.fixture(params=[build_frame_layers, build_moving_layers])
def build(request):
    return request.param


def in_object_coordinates(build, anchor):
    region = TagRegion(3, "card", 0, 0, EVERYWHERE, anchor)
    change = difference(build(flat(128), [region]))
    flags = cv2.INTER_LANCZOS4 | cv2.WARP_INVERSE_MAP
    return cv2.warpAffine(change, anchor, (50, 50), flags=flags).ravel()


@pytest.mark.parametrize("anchor", [moved(7, -4), moved(2.5, 0.5), moved(3, 1, 25, 1.1)])
def test_noise_sticks_to_the_object(build, anchor):
    before, after = (in_object_coordinates(build, each) for each in (moved(), anchor))
    assert np.corrcoef(before, after)[0, 1] > 0.85
    assert after.std() == pytest.approx(before.std(), rel=0.1)


@pytest.mark.parametrize("scale", [0, 0.2, 4])
def test_noise_stays_fine_however_the_object_grows(build, scale):
    region = TagRegion(0, "", 0, 0, disc(95, 115, 70), moved(scale=scale))
    assert_fine(build(flat(128), [region]))


def jumps_and_swing(build, **options):
    """How much ON changes between frames, and from OFF, as a mask shifts on a moving object."""
    face, looks = photos.astronaut()[40:230, 110:340], []
    for step in range(6):
        picture = np.roll(face, 3 * step, axis=1)
        mask = disc(95, 100 + 3 * step, 70 + step % 3)
        layers = build(picture, [TagRegion(0, "", 0, 0, mask, moved(3 * step))], **options)
        shown = (np.roll(compose(layers, level), -3 * step, axis=1) for level in (1, 0))
        looks.append([look[disc(95, 100, 55)] for look in shown])
    on, off = np.array(looks, int).swapaxes(0, 1)
    return np.percentile(np.abs(np.diff(on, axis=0)), 99), np.percentile(np.abs(on - off), 99)


def test_nothing_pops_in_the_subtle_look():
    assert jumps_and_swing(build_frame_layers, style=StimulusStyle(look="subtle"))[0] <= 4


def test_the_texture_jitters_by_a_tenth_of_its_flicker_at_most(build):
    jumps, swing = jumps_and_swing(build)
    assert jumps <= swing / 10


def test_moving_video_is_balanced(build, data):
    folder = data / "vision" / "davis_car-shadow"
    pairs = zip(
        *(sorted((folder / name).iterdir())[::20] for name in ("frames", "masks")), strict=True
    )
    for frame, mask in pairs:
        region = TagRegion(0, "car", 0, 0, read_picture(mask).any(axis=2))
        assert_fine(build(read_picture(frame), [region]))


def test_regions_are_cut_to_the_frame_or_dropped(build):
    square = np.ones((80, 80), bool)
    regions = [TagRegion(5, "half", -20, 140, square), TagRegion(2, "gone", 900, -300, square)]
    (layer,) = build(flat(90), regions).tags
    assert (layer.tag, layer.left, layer.top, layer.mask.shape) == (5, 0, 140, (50, 60))


def test_threads_and_strips_give_the_same_layers(monkeypatch):
    picture = photos.astronaut()[:190, :460]
    regions = [TagRegion(tag, "", 230 * tag, 0, disc(95, 115, 80)) for tag in range(2)]
    monkeypatch.setattr(cv2, "getNumThreads", lambda: 1)
    plain = build_frame_layers(picture, regions)
    monkeypatch.setattr(cv2, "getNumThreads", lambda: 2)
    monkeypatch.setattr("foveatag.stimulus.building.MIN_THREAD_PIXELS", 0)
    monkeypatch.setattr("foveatag.support.pictures._STRIP_PIXELS", 5000)
    split = build_frame_layers(picture, regions)
    assert np.abs(compose(split, [1, 0.3]).astype(int) - compose(plain, [1, 0.3])).max() <= 1


def test_a_fit_finds_the_homography_and_reports_its_error():
    exact = DisplayAlignment.fit(CAMERA_POINTS, DISPLAY_POINTS, (400, 300))
    np.testing.assert_allclose(
        exact.to_display([[50, 60]]), ALIGNMENT.to_display([[50, 60]]), atol=0.01
    )
    shaky = DISPLAY_POINTS + np.random.default_rng(0).normal(0, 2, DISPLAY_POINTS.shape)
    assert exact.rms_error < 0.01
    assert 1 < DisplayAlignment.fit(CAMERA_POINTS, shaky, (400, 300)).rms_error < 3


@pytest.mark.parametrize(
    ("camera", "display"),
    [
        (CAMERA_POINTS[:3], DISPLAY_POINTS[:3]),
        (CAMERA_POINTS[:4], DISPLAY_POINTS[:4]),
        (CAMERA_POINTS, DISPLAY_POINTS[:5]),
        (CAMERA_POINTS * np.nan, DISPLAY_POINTS),
        (CAMERA_POINTS[[0, 2, 6, 8]], DISPLAY_POINTS[[0, 2, 8, 6]]),
    ],
)
def test_points_that_fix_no_alignment_are_refused(camera, display):
    with pytest.raises(InputError, match="alignment"):
        DisplayAlignment.fit(camera, display, (400, 300))


def test_see_through_shows_a_balanced_outline_on_black():
    regions = [
        TagRegion(0, "cup", 0, 0, disc(80, 100, 40), moved()),
        TagRegion(1, "out of view", 2000, 0, disc(80, 100, 40)),
    ]
    layers = build_see_through_layers(regions, ALIGNMENT)
    shown, outline = compose(layers, 1), layers.tagged
    assert shown.shape == (300, 400, 3) and len(layers.tags) == 1 and not shown[~outline].any()
    centre = np.argwhere(outline).mean(axis=0)[::-1]
    np.testing.assert_allclose(centre, ALIGNMENT.to_display([[100, 80]])[0], atol=2)
    assert not shown[round(centre[1]), round(centre[0])].any()
    assert_fine(layers)


def test_an_alignment_is_saved_and_format_1_still_opens(tmp_path):
    DisplayAlignment(HOMOGRAPHY, (400, 300), 0.75).save(tmp_path / "glasses.npz")
    fixture = Path(__file__).parents[1] / "fixtures" / "display_alignment_1.npz"
    for path in (tmp_path / "glasses.npz", fixture):
        loaded = DisplayAlignment.load(path)
        np.testing.assert_array_equal(loaded.homography, HOMOGRAPHY)
        assert (loaded.size, loaded.rms_error) == ((400, 300), 0.75)


@given(
    st.none() | st.text(max_size=1) | st.lists(st.floats() | st.integers(), max_size=3),
    st.sampled_from([np.zeros((3, 3)), np.eye(2), np.full((3, 3), np.nan), np.array("text")]),
)
def test_a_damaged_alignment_is_refused(tmp_path, size, homography):
    fields = {"size": size, "rms_error": 0}
    write_stored(
        tmp_path / "a.npz", Stored("display alignment", 1, fields, {"homography": homography})
    )
    with pytest.raises(InputError, match="damaged"):
        DisplayAlignment.load(tmp_path / "a.npz")
