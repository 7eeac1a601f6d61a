import io
import subprocess
import sys
from pkgutil import iter_modules

import pytest

from foveatag.cli import commands
from foveatag.cli.main import main
from foveatag.cli.printing import print_json, print_table
from foveatag.errors import InputError


def test_help_loads_nothing_heavy():
    script = (
        "import sys, foveatag; from foveatag.cli.main import main; main(['--help']);"
        "heavy = {'torch', 'mne', 'cv2', 'moderngl', 'pygame', 'numpy', 'scipy', 'pydantic'};"
        "sys.exit(', '.join(heavy & set(sys.modules)) or 0)"
    )
    finished = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr
    assert "calibrate" in finished.stdout


def test_help_places_every_command_under_a_job(cli):
    listed = cli("-h").out
    assert "Start here:\n  demo" in listed
    assert "Other commands" not in listed
    for module in iter_modules(commands.__path__):
        assert f"\n  {module.name} " in listed
        assert "--json" in cli(module.name, "--help").out


def test_an_error_is_one_line_unless_debug_is_asked_for(cli, tmp_path):
    finished = cli("info", tmp_path / "absent.edf", "--json")
    assert (finished.code, finished.out, finished.err.count("\n")) == (2, "", 1)
    with pytest.raises(InputError):
        main(["info", str(tmp_path / "absent.edf"), "--debug"])


def test_a_table_prints_in_a_narrow_code_page(monkeypatch):
    with io.TextIOWrapper(io.BytesIO(), encoding="cp1252") as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        print_table(["ON − OFF", "写"], [["5 µV", "写"]])
        printed = pipe.buffer.getvalue().decode("cp1252")
    assert ("ON - OFF" in printed, "5 µV" in printed, printed.count(r"\u5199")) == (True, True, 2)


def test_printed_names_cannot_steer_the_terminal_and_json_is_strict(capsys):
    print_table(["Name"], [["[red]\x1b[2J"]])
    print_json({"value": float("nan")})
    out = capsys.readouterr().out
    assert r"[red]\x1b[2J" in out
    assert '"value": null' in out
