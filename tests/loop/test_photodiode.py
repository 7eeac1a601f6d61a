import numpy as np
import pytest

from foveatag.acquisition import open_recording
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.protocols import run_protocol
from foveatag.experiments.protocols.scenes import build_scenes
from foveatag.experiments.reports.protocol import write_results
from foveatag.loop import Loop, open_rig
from foveatag.loop.photodiode import PATCH, PhotodiodePatch, measure_display_lag
from tests.experiments.protocols.stand_ins import GEOMETRY, Photodiode, rig_for, tiny_protocol

SMALL = tiny_protocol(stimulus={"tag_degrees": 1, "gap_degrees": 0}, blocks={})


def watch(folder, seconds, **diode):
    with open_rig([], size=(64, 96), headless=True) as rig:
        rig.sources.append(Photodiode(rig.clock, **diode))
        with Loop(rig, build_scenes(SMALL, rig.size, GEOMETRY)["default"]) as loop:
            loop.stage.patch = PhotodiodePatch(20)
            loop.record(folder)
            loop.wait(0.2)
            loop.flicker()
            loop.wait(seconds)
            loop.rest()
            loop.wait(0.7)
    return open_recording(folder)


@pytest.mark.parametrize(
    ("lag", "jitter", "gain"), [(0.0123, 0.0, 1.0), (0.047, 0.004, -0.5), (0.15, 0.002, 0.2)]
)
def test_lag_and_jitter_are_found_from_the_rendered_pixels(tmp_path, lag, jitter, gain):
    measured = measure_display_lag(watch(tmp_path, 12, lag=lag, jitter=jitter, gain=gain))
    assert measured.lag == pytest.approx(lag, abs=0.0003 + jitter / 2)
    assert measured.jitter == pytest.approx(jitter, abs=0.0002, rel=0.3)
    assert (len(measured.lags) >= 36, measured.n_missed) == (True, 0)


def test_a_diode_beside_the_patch_gives_no_figure(tmp_path):
    recording = watch(tmp_path, 4, lag=0.02, at=(50, 5))
    with pytest.raises(InputError, match="does not follow the patch"):
        measure_display_lag(recording)
    changes = [marker for marker in recording.markers() if marker.kind == PATCH]
    assert np.diff([change.time for change in changes]).min() > 1 / 6  # Under 3 flashes a second.
    assert changes[-1].value == 0


def test_a_run_and_its_replay_report_the_lag(tmp_path, cli):
    protocol = SMALL.changed(photodiode=True, blocks={"trials": 2, "seconds": 1.5})
    with rig_for(protocol) as rig, pytest.warns(FoveatagWarning, match="not decoded"):
        rig.sources.append(Photodiode(rig.clock, lag=0.03))
        result = run_protocol(protocol, rig, tmp_path, geometry=GEOMETRY)
    assert "Display lag 30.0 ms" in write_results(result).read_text(encoding="utf-8")
    assert cli("replay", tmp_path, "--json").json["display_lag"] == result.display_lag.as_json()
