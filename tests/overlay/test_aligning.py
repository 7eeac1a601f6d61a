import itertools

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.clock import VirtualClock
from foveatag.display import Display, Offscreen, UserInput
from foveatag.errors import FoveatagError, InputError
from foveatag.loop import Loop, Rig
from foveatag.overlay import align_display, read_point_pairs
from foveatag.segmentation import ArucoSegmenter, open_video, write_picture
from foveatag.stimulus import DisplayAlignment

SIZE = (200, 100)
CROSSES = np.array([(x, y) for y in (20, 50, 80) for x in (40, 100, 160)])
SPOTS = CROSSES * 2 + (-10, 6)
PAIRS = "10,20,1.5,2\n300,20,150,2\n300,200,150,90\n10,200,1.5,90\n"
HEADER = "camera_x,camera_y,display_x,display_y\n"


class Wearer(Offscreen):
    """Gives each input in turn, and then leaves the loop time to answer."""

    def __init__(self, inputs):
        super().__init__(SIZE, opengl=False)
        slowly = (each for given in inputs for each in [given, *[UserInput()] * 8])
        self.inputs = itertools.chain(slowly, itertools.repeat(UserInput(quit=True)))

    def poll(self):
        return next(self.inputs)


def align_with(inputs, folder, markers):
    clock = VirtualClock()
    with Rig(clock, display=Display(Wearer(inputs), clock)) as rig, Loop(rig) as loop:
        return align_display(loop, open_video(folder), markers)


@pytest.fixture
def views(tmp_path):
    """The camera's view at each press. In the first, the marker is out of sight."""
    marker = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50).generateImageMarker(3, 48)
    write_picture(tmp_path / "0.png", np.full((200, 400, 3), 255, np.uint8))
    for number, (x, y) in enumerate(SPOTS, start=1):
        picture = np.full((200, 400, 3), 255, np.uint8)
        picture[y - 24 : y + 24, x - 24 : x + 24] = marker[..., np.newaxis]
        write_picture(tmp_path / f"{number}.png", picture)
    return tmp_path


def test_crosses_lined_up_with_a_marker_give_the_alignment(views):
    alignment = align_with([UserInput(keys=("space",))] * 10, views, ArucoSegmenter())
    assert alignment.to_display(SPOTS) == pytest.approx(CROSSES, abs=0.6)


def test_clicked_spots_give_the_alignment(views):
    clicks = [UserInput(pointer=tuple(spot / 2), button_down=True) for spot in SPOTS]
    inputs = [each for click in clicks for each in (UserInput(keys=("space",)), click)]
    assert align_with(inputs, views, None).to_display(SPOTS) == pytest.approx(CROSSES, abs=0.6)


def test_escape_gives_no_alignment(views):
    with pytest.raises(FoveatagError, match="stopped before its last point"):
        align_with([UserInput(keys=("space",))] * 3, views, ArucoSegmenter())


@pytest.mark.parametrize(
    "text",
    [
        PAIRS,
        PAIRS.replace(",", "  "),
        "Headset A\n\n" + (HEADER + PAIRS).upper().replace(",", ";").replace(".", ","),
        "Display X,Display Y,Camera X,Camera Y\n1.5,2,10,20\n150,2,300,20\n150,90,300,200\n"
        "1.5,90,10,200",
        "# display_x display_y camera_x camera_y\n1.5 2 10 20\n150 2 300 20\n150 90 300 200\n"
        "1.5 90 10 200",
    ],
)
def test_tables_as_people_save_them_read_alike(tmp_path, text):
    (tmp_path / "pairs.csv").write_text(text, encoding="utf-16")
    table = np.hstack(read_point_pairs(tmp_path / "pairs.csv"))
    assert np.array_equal(table, np.loadtxt(PAIRS.splitlines(), delimiter=","))


@given(st.text('0123456789,;.-e\t \n"#x', max_size=80), st.sampled_from(["", HEADER, PAIRS]))
def test_any_table_gives_points_or_a_message(tmp_path, text, opening):
    (tmp_path / "pairs.csv").write_text(opening + text, encoding="utf-8")
    try:
        camera, display = read_point_pairs(tmp_path / "pairs.csv")
    except InputError as error:
        assert "pairs.csv" in str(error)
    else:
        assert camera.shape == display.shape == (len(camera), 2)


def test_the_command_fits_a_table_and_overwrites_nothing(cli, tmp_path):
    (tmp_path / "pairs.csv").write_text(HEADER + PAIRS, encoding="utf-8")
    words = ["align", "--points", tmp_path / "pairs.csv", "--out", tmp_path / "glasses.npz"]
    assert "--size" in cli(*words).err
    assert cli(*words, "--size", "200x100", "--json").json["size"] == [200, 100]
    saved = DisplayAlignment.load(tmp_path / "glasses.npz")
    assert saved.to_display([[300, 200]])[0] == pytest.approx([150, 90], abs=0.01)
    assert "exists already" in cli(*words, "--size", "200x100").err
