import numpy as np
import pytest
from PIL import Image
from skimage import data as photos

from foveatag.segmentation import VideoWriter, read_picture, write_picture
from foveatag.stimulus import ViewingGeometry, measure_balance
from tests.stimulus.scenes import flat


@pytest.fixture
def photo(tmp_path):
    write_picture(tmp_path / "café.png", photos.coffee()[::2, ::2])
    return tmp_path / "café.png"


def strobe(n_frames=30):
    return [flat(255 * (frame // 2 % 2), (240, 320)) for frame in range(n_frames)]


def test_the_written_files_are_balanced(cli, photo, tmp_path):
    out = tmp_path / "out"
    result = cli("stimulus", photo, "--whole", "--pixels-per-degree", 30, "--out", out, "--json")
    on, off = read_picture(out / "on.png"), read_picture(out / "off.png")
    balance = measure_balance(on, off, geometry=ViewingGeometry(30))
    assert on.shape == (200, 300, 3) and balance.meets_targets
    assert result.json["balance"] == {**vars(balance), "meets_targets": True}
    assert read_picture(out / "sheet.png").std() > 20


def test_boxes_name_the_tags_and_names_stay_text(cli, photo, tmp_path):
    boxes = tmp_path / "boxes.json"
    boxes.write_text('[{"name": "<b>$cup$", "box": [90, 20, 110, 120]}]', encoding="utf-8")
    result = cli("stimulus", photo, "--boxes", boxes, "--out", tmp_path, "--set", "noise=gabor")
    changed = np.argwhere(read_picture(tmp_path / "on.png") != read_picture(photo))[:, :2]
    assert result.code == 0 and [*changed.min(axis=0), *changed.max(axis=0)] == [20, 90, 139, 199]
    sheet = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;$cup$" in sheet and "gabor" in sheet


def test_the_input_is_never_overwritten(cli, photo, tmp_path):
    picture = photo.rename(tmp_path / "on.png")
    before = picture.read_bytes()
    result = cli("stimulus", picture, "--out", tmp_path)
    assert result.code == 2 and "overwrite" in result.err and picture.read_bytes() == before


def test_a_plain_picture_becomes_one_tag(cli, tmp_path):
    write_picture(tmp_path / "white.png", flat(255))
    result = cli("check", tmp_path / "white.png")
    assert result.code == 0 and "whole picture is one tag" in result.err


def test_the_default_stimulus_passes_and_whole_flicker_fails(cli, photo):
    assert cli("check", photo, "--json").json["within_thresholds"] is True
    assert "only to a video" in cli("check", photo, "--fps", 30).err
    result = cli("check", photo, "--whole", "--set", "flicker=whole")
    assert result.code == 1 and "Over the WCAG" in result.out and "0, 0, 300, 200" in result.out


def test_a_shipped_protocol_is_checked_by_name(cli):
    result = cli("check", "detail-vs-flicker", "--json").json
    medians = [each["median"] for each in result["conditions"].values()]
    assert result["area_share"] > 0.1 and len(medians) == 3
    assert result["visibility"]["median"] == min(medians) > 10


def test_a_strobing_video_fails_and_the_report_shows_it(cli, tmp_path):
    video = tmp_path / "strobe.mkv"
    with VideoWriter(video, fps=30) as writer:
        for frame in strobe():
            writer.write(frame)
    result = cli("check", video, "--json", "--out", tmp_path)
    assert result.code == 1 and result.json["failures"][0]["box"] == [0, 0, 320, 240]
    assert (tmp_path / "flashes.html").read_text(encoding="utf-8").count("<img") == 2
    far_away = cli("check", video, "--pixels-per-degree", 120)
    assert far_away.code == 0 and "too little to be over the thresholds" in far_away.err
    assert cli("check", video, "--fps", 8).code == 0
    assert "only to a picture" in cli("check", video, "--whole").err


@pytest.mark.parametrize("suffix", ["gif", "png", "webp"])
def test_an_animation_is_not_taken_for_a_still(cli, tmp_path, suffix):
    first, *rest = map(Image.fromarray, strobe(40)[::2])
    first.save(tmp_path / f"strobe.{suffix}", save_all=True, append_images=rest, duration=60)
    result = cli("check", tmp_path / f"strobe.{suffix}")
    assert result.code == 1


@pytest.mark.parametrize(("looping", "code"), [({"loop": 0}, 1), ({}, 0)])
def test_a_two_frame_strobe_fails_if_it_loops(cli, tmp_path, looping, code):
    black, white = map(Image.fromarray, strobe(4)[::2])
    black.save(tmp_path / "a.gif", save_all=True, append_images=[white], duration=60, **looping)
    assert cli("check", tmp_path / "a.gif").code == code


def test_a_slow_loop_passes(cli, tmp_path):
    black, white = map(Image.fromarray, strobe(4)[::2])
    black.save(tmp_path / "a.gif", save_all=True, append_images=[white], duration=[60, 400], loop=0)
    assert cli("check", tmp_path / "a.gif").code == 0


def test_visibility_is_shown_with_a_map_and_a_faint_look_gets_a_notice(cli, photo, tmp_path):
    usual = cli("stimulus", photo, "--whole", "--out", tmp_path, "--json")
    assert usual.json["visibility"]["median"] >= 25 and "threshold" not in usual.err
    assert read_picture(tmp_path / "visibility.png").std() > 20
    faint = cli("check", photo, "--whole", "--set", "look=subtle", "--out", tmp_path, "--json")
    assert faint.code == 0 and faint.json["visibility"]["median"] < 5
    assert "under 10 times the detection threshold" in faint.err
    assert (tmp_path / "flashes.html").read_text(encoding="utf-8").count("<img") == 1
    quick = cli(
        "check", photo, "--whole", "--code-family", "modulated_gold", "--bit-rate", 60, "--json"
    )
    assert quick.json["visibility"]["median"] < usual.json["visibility"]["median"] / 2


@pytest.mark.parametrize("name", ["missing.mp4", "missing.png", "broken.mp4", "broken.png"])
def test_an_unreadable_file_gets_one_line(cli, tmp_path, name):
    if name.startswith("broken"):
        (tmp_path / name).write_bytes(b"nothing to see")
    result = cli("check", tmp_path / name)
    assert result.code == 2 and name in result.err and "Unexpected" not in result.err
