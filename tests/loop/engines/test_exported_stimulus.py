"""The clients hold the default stimulus as files. scripts/export_stimulus.py renews them."""

import json

import numpy as np
import pytest

from foveatag.loop.engines.opening import room_files
from scripts.export_stimulus import FOLDERS, defaults, tiles


@pytest.mark.parametrize("folder", FOLDERS, ids=["web", "unity"])
def test_a_client_holds_the_present_default_stimulus(folder):
    held, wanted = json.loads((folder / "defaults.json").read_text(encoding="utf-8")), defaults()
    screens = zip(*(each["stimulus"].pop("screens") for each in (held, wanted)), strict=True)
    assert all(one == pytest.approx(other, rel=1e-3) for one, other in screens)
    assert held == wanted
    texels = np.frombuffer((folder / FOLDERS[folder]).read_bytes(), np.uint8)
    np.testing.assert_allclose(texels.astype(int), np.frombuffer(tiles(), np.uint8), atol=1)


def test_the_room_is_shipped_with_the_licence_of_three():
    assert "three.js authors" in room_files()["three.js"][:2000]
