import csv
import json
from pathlib import Path

import numpy as np

from foveatag.events import Action, Event
from foveatag.support.exports import write_csv, write_json


def test_json_is_strict_whatever_the_values(tmp_path):
    event = Event(np.float64(1.5), "blink", value=np.float32("nan"), tag=np.int64(2))
    result = {0: Action(1.5, "go", event), "file": Path("a"), "row": (np.array([1, np.inf]), True)}
    write_json(tmp_path / "new" / "result.json", result)
    found = json.loads((tmp_path / "new" / "result.json").read_text(encoding="utf-8"))
    assert found["0"]["event"] == vars(Event(1.5, "blink", tag=2))
    assert (found["file"], found["row"]) == ("a", [[1, None], True])


def test_in_a_table_text_stays_text_and_numbers_stay_numbers(tmp_path):
    write_csv(tmp_path / "a.csv", ["=name", "size"], [["@a,\nb", -0.5], ["µ", None]])
    with (tmp_path / "a.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file)) == [["'=name", "size"], ["'@a, b", "-0.5"], ["µ", ""]]
