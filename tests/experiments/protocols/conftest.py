import pytest

from foveatag.experiments.protocols import run_protocol
from tests.experiments.protocols.stand_ins import GEOMETRY, rig_for, tiny_protocol


@pytest.fixture(scope="session")
def calibrated(tmp_path_factory):
    """A run that only calibrates, on plain flashes, which the simulated viewer answers quickly."""
    stage = {"trials": 4, "seconds": 2.0, "cue_seconds": 0.1}
    protocol = tiny_protocol(stimulus={"tag_degrees": 4, "flicker": "whole"}, calibration=stage)
    with rig_for(protocol) as rig:
        return run_protocol(protocol, rig, tmp_path_factory.mktemp("calibrated"), geometry=GEOMETRY)


@pytest.fixture(scope="session")
def model(calibrated):
    return calibrated.models["default"]
