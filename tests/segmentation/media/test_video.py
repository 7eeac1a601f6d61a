import numpy as np
import pytest

from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.segmentation import VideoWriter, open_video, write_picture

FRAMES = np.random.default_rng(0).integers(0, 256, (24, 30, 44, 3), dtype=np.uint8)


def written(path, frames=FRAMES, fps=30):
    with VideoWriter(path, fps=fps) as writer:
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
