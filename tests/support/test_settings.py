import json
from typing import Literal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.errors import InputError
from foveatag.support.settings import MAX_SETTINGS_BYTES, Settings, read_settings


class Screen(Settings):
    bit_rate: float = 60.0
    blend: Literal["add", "soft-light"] | None = None


class Study(Settings):
    name: str = ""
    shuffle: bool = False
    screen: Screen = Screen()
    bands: tuple[float, ...] = ()
    modes: tuple[Literal["fast", "exact"], ...] = ()


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "study.toml").write_bytes(text.encode(encoding))
        return read_settings(tmp_path / "study.toml", Study)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_encodings_and_line_endings(read, encoding):
    assert read('name = "Küche"\r\nshuffle = true\r\n', encoding) == Study(
        name="Küche", shuffle=True
    )


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("[Screen]\nBit-Rate = 30", "screen.bit_rate = 30"),
        ('screen.blend = " Soft Light"', 'screen.blend = "soft-light"'),
        ('modes = "FAST"', 'modes = ["fast"]'),
        ("name = “it’s #1”", 'name = "it’s #1"'),
        ("name = „Küche“ # so", 'name = "Küche"'),
        ("name = ‘a’", 'name = "a"'),
        ("screen.bit_rate = 59,94 # Hz", "screen.bit_rate = 59.94"),
        ("screen = { bit_rate = 0,125, blend = 'add' }", "screen = {bit_rate=0.125, blend='add'}"),
        ("bands = [.5, −2]", "bands = [0.5, -2]"),
        ("bands = [8,12]", "bands = [8, 12]"),
        ("shuffle\u00a0=\u00a0True", "shuffle = true"),
        (r'name = "C:\temp\new"', r"name = 'C:\temp\new'"),
        (r'name = "C:\\temp"', r"name = 'C:\temp'"),
    ],
)
def test_slips_with_one_meaning_are_read(read, typed, clean):
    assert read(typed) == read(clean) != Study()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[screen]\nbitrate = 3", "screen: Unknown key 'bitrate'. Did you mean 'bit_rate'"),
        ("modes = ['fast', 'exakt']", r"modes\[2\]: Unknown choice 'exakt'. Did you mean 'exact'"),
        ("name = 'a'\nName = 'b'", "'name' is given twice"),
        ("screen.bit_rate = 1,000", "line 1.*decimals with a point"),
        ("\nbands = [0,5, 1,5]", "line 2: .*ambiguous"),
        ("screen.bit_rate = true", "bit_rate: .*valid number"),
        ("screen.bit_rate = nan", "bit_rate: .*finite"),
        ("name = lamp\n", "Put text in quotes"),
        ('name = "data\\set"\n', "single quotes"),
        ('shuffle = true\nname = "la', "cut off"),
        ("bands = [1, 2", "cut off"),
        ("```toml\nname = 1\n```\n", "Remove the ```"),
        ('name = "lamp”\n', "straight quotes"),
        ("name: lamp\n", "key = value"),
        ("bands = " + "[" * 5000, "limit of 32 levels"),
        ("a." * 5000 + "a = 1", "limit of 32 levels"),
        ("screen.bit_rate = " + "9" * 5000, "digits"),
        ("#" * (MAX_SETTINGS_BYTES + 1), "over the limit"),
    ],
    ids=lambda text: text[:24],
)
def test_mistakes_are_named(read, text, message):
    with pytest.raises(InputError, match=rf"study\.toml.*{message}"):
        read(text)


def test_several_mistakes_are_told_at_once_but_not_without_end(read):
    with pytest.raises(InputError, match=r"shuffle: .*bit_rate: .*Unknown key 'nme'"):
        read("nme = 'a'\nshuffle = 7\nscreen.bit_rate = 'x'")
    with pytest.raises(InputError, match=r"And 995 more\.$"):
        read("".join(f"key{number} = 1\n" for number in range(1000)))


@pytest.mark.parametrize(
    "piece", ["“", "‘", '"\\', '\\"', "= ", "[1,1, ", "'''\"", " ", '\\"”', '"c:\\a']
)
def test_long_runs_of_one_slip_end_promptly(read, piece):
    with pytest.raises(InputError):
        read("name = " + piece * 50_000)


@settings(max_examples=100)
@given(name=st.text("ab“”‘’−=,.05[]{}#'\" \u00a0\\\nTrue"))
def test_nothing_inside_a_string_or_comment_is_mended(read, name):
    quoted = json.dumps(name, ensure_ascii=False)
    assert read(f"# {quoted}\nname = {quoted}").name == name


@settings(max_examples=200)
@given(
    pieces=st.lists(st.sampled_from([*"[]{}=,.\"'“”#\n\\ 1-", "name", "screen", "bands", "self"]))
)
def test_any_text_gives_settings_or_a_clear_error(read, pieces):
    try:
        assert isinstance(read("".join(pieces)), Study)
    except InputError as error:
        assert "study.toml" in str(error)
