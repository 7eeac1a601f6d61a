import pytest

from foveatag.decoding.codes import CodeDecoder
from tests.decoding.codes.simulated import CODES, trials


@pytest.fixture(scope="session")
def decoder():
    """Fitted on simulated trials. Tests must not change it."""
    return CodeDecoder(CODES, sfreq=250.0).fit(*trials())


@pytest.fixture(scope="session")
def unseen():
    return trials(seed=1)
