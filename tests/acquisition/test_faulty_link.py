from dataclasses import replace

import numpy as np
import pytest

from benchmarks.acquisition import correct_on_arrays, runs_by_block
from benchmarks.faulty_link import (
    N_LEAD_IN,
    N_TRIAL,
    SFREQ,
    TRUE_SFREQ,
    count_correct,
    send_over_lsl,
)
from foveatag.acquisition import QualityMonitor
from foveatag.errors import FoveatagWarning
from foveatag.streams import Channel, Samples, StreamInfo


@pytest.fixture(scope="module")
def blocks(thielen):
    return runs_by_block(thielen(1))


def test_real_lsl_with_every_fault_costs_at_most_three_points(blocks):
    runs = [
        replace(block, X=block.X[part], y=block.y[part])
        for block in blocks
        for part in np.split(np.arange(20), 5)
    ]
    (packets,), start = send_over_lsl([runs])
    assert sum(len(packet.stamps) for packet in packets) < runs[0].signal().shape[1] - 16
    clean = sum(map(correct_on_arrays, runs))
    for counter in (False, True):
        assert sum(count_correct(runs, packets, start, counter=counter, seed=0)) >= clean - 3


@pytest.mark.parametrize(("value", "status"), [(0.0, "flat"), (0.1875, "railed")])
@pytest.mark.parametrize("dies_at", [0, N_LEAD_IN + 5 * N_TRIAL + 100])
def test_a_dead_channel_is_named_and_the_rest_decodes(blocks, value, status, dies_at):
    run = blocks[0]
    samples = Samples.regular(run.signal(), sfreq=TRUE_SFREQ)
    samples.data[2, dies_at:] = value
    monitor = QualityMonitor(StreamInfo("cap", SFREQ, tuple(map(Channel, "abcdefgh"))))
    monitor.process(samples)
    (notice,) = monitor.take_notices()
    assert f"c ({status})" in notice
    with pytest.warns(FoveatagWarning, match="without channel 2"):
        chosen = run.decode(samples, 0.0, np.random.default_rng(0))
    assert (chosen == run.y).sum() >= 16
