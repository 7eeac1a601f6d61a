import struct

import av
import cv2
import numpy as np
import pytest
from PIL import Image

from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.segmentation import VideoWriter, open_video, write_picture

FRAMES = np.random.default_rng(0).integers(0, 256, (24, 30, 44, 3), dtype=np.uint8)


def written(path, frames=FRAMES, fps=30, **options):
    with VideoWriter(path, fps=fps, **options) as writer:
        for picture in frames:
            writer.write(picture)
    return path


@pytest.mark.parametrize("name", ["vidéo 100%d.mkv", "a.AVI", "frames"])
def test_noise_is_read_back_bit_for_bit(tmp_path, name):
    video = open_video(written(tmp_path / name))
    assert (video.fps, video.size, video.n_frames) == (30, (44, 30), 24)
    assert np.array_equal([frame.picture for frame in video], FRAMES)
    assert [frame.time for frame in video] == pytest.approx(np.arange(24) / 30, abs=1e-3)


def test_a_fractional_rate_is_kept_and_can_be_replaced(tmp_path):
    path = written(tmp_path / "a.mkv", fps=59.94)
    assert open_video(path).fps == pytest.approx(59.94)
    assert [frame.time for frame in open_video(path, fps=2)][:3] == [0, 0.5, 1]


def test_an_odd_size_is_padded_and_loses_no_pixel(tmp_path):
    with pytest.warns(FoveatagWarning, match="44 x 30"):
        path = written(tmp_path / "a.mkv", FRAMES[:, :29, :43])
    assert np.array_equal(next(iter(open_video(path))).picture[:29, :43], FRAMES[0, :29, :43])


def test_the_writer_refuses_to_lose_anything(tmp_path):
    with pytest.raises(InputError, match="exists already"):
        VideoWriter(written(tmp_path / "a.mkv"), fps=30)
    with pytest.raises(InputError, match="Lossless"):
        VideoWriter(tmp_path / "a.mp4", fps=30)
    with pytest.raises(InputError, match="one size"):
        written(tmp_path / "b.mkv", [FRAMES[0], FRAMES[1, :20]])
    with VideoWriter(tmp_path / "c.mkv", fps=30) as writer:
        writer.write(FRAMES[0])
    with pytest.raises(DeviceError, match="still open"):
        writer.write(FRAMES[1])


def test_a_folder_plays_in_natural_order_without_its_litter(tmp_path):
    for number, name in [(10, "Shot10.png"), (2, "shot2.PNG"), (1, "shot1.bmp")]:
        write_picture(tmp_path / name, np.full((4, 4, 3), number, np.uint8))
    for name in ["._shot1.png", "Thumbs.db"]:
        (tmp_path / name).write_bytes(b"litter")
    assert [frame.picture[0, 0, 0] for frame in open_video(tmp_path)] == [1, 2, 10]
    write_picture(tmp_path / "shot11.png", FRAMES[0])
    with pytest.raises(InputError, match=r"shot11\.png is 44 x 30"):
        list(open_video(tmp_path))


def test_a_cut_file_plays_as_far_as_it_goes_with_a_notice(tmp_path):
    path = written(tmp_path / "a.mkv")
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.warns(FoveatagWarning, match="of 24 frames"):
        assert 5 < len(list(open_video(path))) < 14


@pytest.mark.parametrize("name", ["a.mp4", "notes.txt"])
def test_other_files_are_not_taken_for_video(tmp_path, name):
    with pytest.raises(InputError, match="There is no video"):
        open_video(tmp_path / name)
    (tmp_path / name).write_text("Not a film.\n" * 500, encoding="utf-8")
    with pytest.raises(InputError, match="not a video"):
        open_video(tmp_path / name)


@pytest.mark.parametrize("name", ["clip.mkv", "frames"])
def test_frames_from_a_time_on_keep_their_times_and_numbers(tmp_path, name):
    with VideoWriter(tmp_path / name, fps=10) as writer:
        for level in range(6):
            writer.write(np.full((16, 16, 3), level, np.uint8))
    later = list(open_video(tmp_path / name, fps=10).frames_from(0.35))
    assert [(frame.index, frame.picture.max()) for frame in later] == [(4, 4), (5, 5)]
    assert [frame.time for frame in later] == pytest.approx([0.4, 0.5])


@pytest.mark.parametrize("quick", [False, True])
def test_video_needs_no_ffmpeg_in_opencv(tmp_path, monkeypatch, quick):
    monkeypatch.delattr(cv2, "VideoCapture")
    monkeypatch.delattr(cv2, "VideoWriter")
    frames = np.tile(FRAMES[:4], (1, 3, 3, 1))
    video = open_video(written(tmp_path / "a.mkv", frames, quick=quick))
    assert np.array_equal([frame.picture for frame in video], frames)


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_phones_video_is_turned_upright(tmp_path, degrees):
    path = tmp_path / "phone.mov"
    with av.open(path, "w") as file:
        stream = file.add_stream("png", 30, width=44, height=30, pix_fmt="rgb24")
        file.mux(stream.encode(av.VideoFrame.from_ndarray(FRAMES[0])) + stream.encode())
    # The track's display matrix is the file's last identity matrix, in fixed point.
    cos, sin = (round(65536 * turn(np.radians(degrees))) for turn in (np.cos, np.sin))
    upright = struct.pack(">9i", 65536, 0, 0, 0, 65536, 0, 0, 0, 2**30)
    before, _, after = path.read_bytes().rpartition(upright)
    path.write_bytes(before + struct.pack(">9i", cos, -sin, 0, sin, cos, 0, 0, 0, 2**30) + after)
    video = open_video(path)
    (frame,) = video
    assert np.array_equal(frame.picture, np.rot90(FRAMES[0], degrees // 90))
    assert video.size == frame.picture.shape[1::-1]


@pytest.mark.parametrize(
    ("name", "options", "loops"),
    [
        ("a.gif", {"loop": 0}, True),
        ("a.gif", {"loop": 1}, True),
        ("a.GIF", {}, False),
        ("a.png", {"loop": 0}, True),
        ("a.png", {"loop": 1}, False),
        ("a.webp", {"loop": 0, "lossless": True}, True),
    ],
)
def test_an_animation_is_timed_as_in_a_browser_and_tells_if_it_loops(
    tmp_path, name, options, loops
):
    first, *rest = (Image.new("RGB", (8, 6), (level,) * 3) for level in (0, 255, 90))
    first.save(tmp_path / name, save_all=True, append_images=rest, duration=[50, 10, 30], **options)
    video = open_video(tmp_path / name)
    assert (video.loops, video.n_frames, video.size) == (loops, 3, (8, 6))
    assert [frame.time for frame in video] == pytest.approx([0, 0.05, 0.15])
    assert [frame.picture.max() for frame in video] == [0, 255, 90]
