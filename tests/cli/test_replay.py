"""A recording made by the first release, whose code decoder was another."""

import json
import shutil
from pathlib import Path

from foveatag.loop.settings import REVISION

RUN = Path(__file__).parents[1] / "fixtures" / "decoded_run_v1"


def test_says_that_the_decoder_has_changed_and_what_differs(cli):
    replayed = cli("replay", RUN, "--json")
    assert replayed.code == 0
    assert (replayed.json["exact"], replayed.json["decoder_changed"]) == (False, True)
    for key in ("selections", "live_selections"):
        assert [selection["name"] for selection in replayed.json[key]] == ["fan"]
    text = " ".join(cli("replay", RUN).out.split())
    assert "The decoder has changed since" in text
    assert "live, fan triggered" in text
    assert "The same tags are selected" in text


def test_the_same_difference_is_a_failure_if_the_decoder_has_not_changed(cli, tmp_path):
    settings = shutil.copytree(RUN, tmp_path / "run") / "settings.json"
    stored = json.loads(settings.read_text())
    stored["settings"]["loop"]["revision"] = REVISION
    settings.write_text(json.dumps(stored))
    replayed = cli("replay", tmp_path / "run", "--json")
    assert (replayed.code, replayed.json["decoder_changed"]) == (1, False)
