import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.acquisition.board_lines import (
    BOARD_CHANNELS,
    board_data,
    counter_row,
    parse_board_line,
)


def test_full_scale_on_an_emg_field_is_the_reference_voltage():
    data = board_data([parse_board_line(b"192,7,0,8388608,0,0,0,0,0,0,-4194304\r\n")])
    emg = [row for row, channel in enumerate(BOARD_CHANNELS) if channel.type == "emg"]
    assert data[0, 0] == 7
    assert data[emg, 0].tolist() == [4.5, 0, 0, -2.25]


@pytest.mark.parametrize(
    "line",
    [b"", b"Press 1 to START, any key to STOP", b"192,1,0,-86,199,", b"92,1,2,3,4,5,6,7,8,9,10"],
)
def test_other_lines_are_none(line):
    assert parse_board_line(line) is None


@given(st.binary(max_size=6), st.integers(0, 25))
def test_noise_gives_eleven_fields_or_none(noise, at):
    line = b"192,1,2,3,4,5,6,7,8,9,10"
    fields = parse_board_line(line[:at] + noise + line[at:])
    assert fields is None or (len(fields), fields[0]) == (11, 192)


@pytest.mark.parametrize("row", [0, 1, None])
def test_the_counter_is_found_in_either_field(row):
    data = np.zeros((10, 9))
    if row is not None:
        data[row] = [0, 1, 2, 3, 7, 8, 9, 10, 11]
    assert counter_row(data) == row
