import os
import re


def test_real_eeg_picks_the_objects_of_a_photo(cli, thielen, tmp_path, monkeypatch):
    # Software OpenGL costs by the pixel, and the recorded EEG is the same at any size.
    monkeypatch.setattr("foveatag.experiments.demo.running.SIZE", (600, 440))
    result = cli("demo", "--eeg", "thielen2021", "--headless", "--out", tmp_path, "--json").json
    assert (result["n_trials"], result["n_tags"], result["renderer"]) == (20, 20, "opengl")
    assert result["accuracy"] >= 0.9
    assert result["n_actions"] >= 18
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "viewed plain flicker, not this picture" in page
    assert [source[:5] for source in re.findall(r'src="([^"]*)"', page)] == ["data:"] * 6
    assert "saucer" in page and "key P" in page


def test_a_simulated_viewer_selects_named_things_on_the_default(cli, tmp_path):
    finished = cli("demo", "--headless", "--out", tmp_path, "--json")
    visibility = finished.json["visibility"]
    assert {tag["name"] for tag in visibility["tags"]} == {"cup", "saucer", "spoon", "coffee"}
    assert visibility["median"] >= 25 and visibility["weakest"] >= 15
    assert finished.json["accuracy"] >= 0.9 and finished.json["n_actions"] >= 10


def test_a_missing_picture_is_one_line_and_exit_2(cli, tmp_path):
    finished = cli("demo", "--headless", "--picture", tmp_path / "none.png", "--out", tmp_path)
    assert finished.code == 2
    assert "none.png" in finished.err
    assert finished.err.count("\n") == 1


def test_offline_the_download_fails_with_the_remedy(cli, tmp_path, monkeypatch):
    for name, value in {"NO_INDEX": "1", "FIND_LINKS": tmp_path, "CONFIG_FILE": os.devnull}.items():
        monkeypatch.setenv(f"PIP_{name}", str(value))
    monkeypatch.setenv("FOVEATAG_CACHE", str(tmp_path))
    finished = cli("demo", "--eeg", "thielen2021", "--headless", "--out", tmp_path)
    assert finished.code == 2
    assert "pip download --no-deps pyntbci==1.8.3" in finished.err
