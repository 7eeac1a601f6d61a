from benchmarks.soak import soak


def test_nothing_is_lost_with_all_signals_a_camera_and_a_receiver_that_keeps_dying(tmp_path):
    counts = soak(9, tmp_path, cycle=3).counts
    assert counts["of which by a look"] > 0
    assert counts["receiver's deaths"] >= 3
    assert counts["samples recorded"] == counts["samples sent"] > 0
    assert counts["frames recorded"] == counts["frames shown"] > 0
    assert counts["actions recorded"] == counts["actions fired"]
    assert (
        counts["actions received"] + counts["actions reported dropped"] == counts["actions fired"]
    )
