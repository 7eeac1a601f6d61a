import numpy as np
import pytest

from foveatag.control import Audience
from foveatag.errors import InputError
from foveatag.events import Reading


def test_each_person_counts_once_and_gaps_stay_gaps():
    audience = Audience("arousal", bin_seconds=2)
    audience.add(0.5, [Reading(9, "arousal", 0.0, "a")] * 9 + [Reading(9, "arousal", 1.0, "b")])
    audience.add(4.0, [Reading(9, "arousal", 0.2, "a"), Reading(9, "arousal", None, "b")])
    audience.add(5.0, [Reading(9, "arousal", 0.4, "a"), Reading(9, "quality", 1.0, "c")])
    response = audience.response()
    assert (response.users, response.times.tolist()) == (("a", "b"), [0, 2, 4])
    assert response.n_people.tolist() == [2, 0, 1]
    np.testing.assert_allclose(response.mean, [0.5, np.nan, 0.3])
    np.testing.assert_allclose(response.spread, [0.5, np.nan, 0])
    np.testing.assert_allclose(response.highest, [1, np.nan, 0.3])


def test_the_share_of_people_in_a_state():
    audience = Audience("expression", state="smile")
    faces = {"a": "smile", "b": "neutral", "c": "neutral", "d": "neutral"}
    audience.add(0, [Reading(0, "expression", face, user) for user, face in faces.items()])
    assert (audience.response().mean.tolist(), audience.response().median.tolist()) == ([0.25], [0])


def test_an_empty_audience_and_a_wrong_clock():
    assert Audience("arousal").response().values.shape == (0, 0)
    with pytest.raises(InputError, match="from the start of the media"):
        Audience("arousal").add(1.7e9, [])
