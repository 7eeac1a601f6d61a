import cv2
import numpy as np
import pytest
from skimage import data

from foveatag.errors import InputError
from foveatag.segmentation import ArucoSegmenter, Intrinsics, KnownPictureSegmenter, QrSegmenter
from tests.segmentation.scenes import BACKDROP, with_marker

CAMERA = Intrinsics(700, 700, 319.5, 239.5)
ROTATION = cv2.Rodrigues(np.array([0.3, -0.4, 0.5]))[0] @ np.diag([1.0, -1, -1])
TRANSLATION = np.array([0.02, -0.01, 0.35])


def photographed(face, width):
    """A picture of `face`, `width` metres wide, on white, in the known pose."""
    pitch = width / face.shape[1]
    center = (np.array(face.shape[1::-1]) - 1) / 2
    to_metres = [[pitch, 0, -pitch * center[0]], [0, -pitch, pitch * center[1]], [0, 0, 1]]
    view = CAMERA.matrix @ np.column_stack([ROTATION[:, :2], TRANSLATION]) @ to_metres
    colour = face if face.ndim == 3 else np.dstack([face] * 3)
    return cv2.warpPerspective(colour, view, (640, 480), borderValue=(255, 255, 255))


def assert_true_pose(item):
    assert item.pose.translation == pytest.approx(TRANSLATION, abs=0.008)
    assert item.pose.rotation == pytest.approx(ROTATION, abs=0.05)
    above = np.array([0.01, 0.02, 0.05])
    expected = CAMERA.matrix @ (ROTATION @ above + TRANSLATION)
    assert item.pose.project([above])[0] == pytest.approx(expected[:2] / expected[2], abs=5)


def test_an_aruco_marker_gives_its_name_and_pose():
    face = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_5X5_50).generateImageMarker(7, 210)
    segmenter = ArucoSegmenter(names={7: "lamp"}, size=0.1, intrinsics=CAMERA)
    (lamp,) = segmenter(photographed(face, 0.1))
    assert lamp.name == "lamp"
    assert_true_pose(lamp)


def test_several_markers_are_found_with_the_default_camera():
    found = ArucoSegmenter()(with_marker(with_marker(BACKDROP, 9, 30, 40), 2, 200, 100))
    assert [item.name for item in found] == ["marker 2", "marker 9"]
    assert found[0].box == pytest.approx((200, 100, 60, 60), abs=2)
    assert found[0].pose.project([0, 0, 0])[0] == pytest.approx((229.5, 129.5), abs=1)


def test_a_qr_code_is_named_by_its_text():
    code = cv2.QRCodeEncoder.create().encode("Küche")
    left, top, side, _ = cv2.boundingRect(255 - code)
    face = np.kron(code[top : top + side, left : left + side], np.ones((10, 10), np.uint8))
    (item,) = QrSegmenter(size=0.1, intrinsics=CAMERA)(photographed(face, 0.1))
    assert item.name == "Küche"
    assert_true_pose(item)


def test_only_the_known_picture_in_view_is_found():
    pictures = {"cat": data.chelsea(), "poster": data.astronaut()[:300, :400]}
    segmenter = KnownPictureSegmenter(pictures, widths={"poster": 0.16}, intrinsics=CAMERA)
    (poster,) = segmenter(photographed(pictures["poster"], 0.16))
    assert poster.name == "poster"
    assert_true_pose(poster)
    assert segmenter(data.coffee()) == segmenter(np.zeros((50, 50, 3), np.uint8)) == []


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: KnownPictureSegmenter({"wall": np.zeros((99, 99, 3), np.uint8)}), "0 distinct"),
        (lambda: ArucoSegmenter(dictionaries="4x4_51"), "Did you mean '4x4_50'"),
        (lambda: QrSegmenter(size=0), "above 0"),
        (lambda: Intrinsics(0, 700, 1, 1), "focal lengths"),
    ],
)
def test_bad_settings_are_explained(build, message):
    with pytest.raises(InputError, match=message):
        build()
