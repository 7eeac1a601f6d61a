"""An AUX channel may be an electrode, so it is never left out in silence."""

import numpy as np
import pytest

from foveatag.acquisition import read_trials
from foveatag.cli.main import main


@pytest.mark.filterwarnings("default::foveatag.errors.FoveatagWarning")
@pytest.mark.parametrize(
    ("options", "channels", "is_mentioned"),
    [
        ([], ("TP9", "TP10"), True),
        (["--channel-type", "AUX=eeg"], ("TP9", "TP10", "AUX"), False),
        (["--channel-type", "AUX=misc"], ("TP9", "TP10"), False),
    ],
)
def test_aux_is_mentioned_unless_given_a_type(tmp_path, capsys, options, channels, is_mentioned):
    eeg, markers = np.random.default_rng(0).normal(0, 20, (2560, 3)), np.zeros(2560)
    markers[128::640] = [1, 2, 1, 2]
    table, out = tmp_path / "run.csv", tmp_path / "trials.npz"
    rows = np.column_stack([np.arange(2560) / 256, eeg, markers])
    np.savetxt(table, rows, "%.7g", ",", header="time,TP9,TP10,AUX,marker", comments="")
    cutting = ["--event", "1=20", "--event", "2=30", "--length", "1", "--unit", "uV"]

    assert not main(["trials", str(table), *cutting, *options, "--out", str(out)])

    assert read_trials(out).channels == channels
    assert ("AUX was left out" in capsys.readouterr().err) == is_mentioned
