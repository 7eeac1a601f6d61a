"""Fixtures for the whole suite."""

import atexit
import json
import os
import re
import shutil
import subprocess
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Set before anything loads liblsl, which would otherwise multicast.
os.environ["LSLAPICFG"] = str(Path(__file__).with_name("lsl_api.cfg"))
# Networks are fetched on first use, and tests must never ask their real addresses.
os.environ["FOVEATAG_MIRROR"] = Path(__file__).with_name("no-mirror").as_uri()
# MOABB would ask its mirror for a data set even where a test stands in for the files.
os.environ["MOABB_DOWNLOAD_PROVIDER"] = "upstream"
# The developer's own screen profiles must not reach the tests.
_CONFIG = tempfile.TemporaryDirectory(prefix="foveatag-config-")
atexit.register(_CONFIG.cleanup)
os.environ["FOVEATAG_CONFIG"] = _CONFIG.name
# Tests run side by side, a core each.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")

ROOT = Path(__file__).parents[1]
DEBIAN_PACKAGES = {
    "Xvfb": "xvfb xauth",
    "/usr/lib/xorg/Xorg": "xserver-xorg-video-dummy",
    "xrandr": "x11-xserver-utils",
    "chromedriver": "chromium-driver",
    "mcs": "mono-mcs",
    "mono": "mono-runtime",
    "glslangValidator": "glslang-tools",
    "node": "nodejs npm",
}


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"A skip is a failure in CI: {report.longrepr}"
    return report


def pytest_terminal_summary(terminalreporter):
    """Tell a newcomer what did not run, and how to get what it needs."""
    files_by_reason = defaultdict(Counter)
    for report in terminalreporter.stats.get("skipped", ()):
        reason = report.longrepr[2].removeprefix("Skipped: ")
        if missing := re.match(r"could not import '(\w+)", reason):
            reason = f'{missing[1]} is not installed. Run `pip install -e ".[dev]"`.'
        files_by_reason[reason][report.nodeid.partition("::")[0]] += 1
    if files_by_reason:
        terminalreporter.section("skipped tests, and what they need")
    for reason, files in files_by_reason.items():
        terminalreporter.line(f"{files.total()} skipped: {reason}", yellow=True)
        terminalreporter.line(f"    in {', '.join(sorted(files))}")


@pytest.fixture(scope="session")
def data():
    """The folder of real recordings and pictures."""
    folder = Path(os.environ.get("FOVEATAG_TEST_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip(
            f"No public recordings in {folder}. docs/benchmarks/index.md lists their sources; "
            "FOVEATAG_TEST_DATA names the folder."
        )
    return folder.resolve()


@pytest.fixture(scope="session")
def thielen():
    """`thielen(subject)` gives that person's trials."""
    from foveatag.acquisition.thielen import load_thielen2021
    from foveatag.errors import DeviceError

    load = cache(load_thielen2021)
    try:
        load(1)
    except DeviceError as error:
        pytest.skip(str(error))
    return load


@pytest.fixture(scope="session")
def program():
    """`program(name)` gives the path of a system program, or skips the test."""
    search = os.pathsep.join([os.environ["PATH"], "/usr/sbin"])

    def find(name):
        remedy = f"On Debian: `apt install {DEBIAN_PACKAGES.get(name, name)}`."
        return shutil.which(name, path=search) or pytest.skip(f"{name} is not installed. {remedy}")

    return find


@pytest.fixture(scope="session")
def xvfb(program):
    """The DISPLAY value of a virtual X screen, 1280 x 720."""
    command = [program("Xvfb"), "-displayfd", "1", "-screen", "0", "1280x720x24"]
    with subprocess.Popen(
        [*command, "-nolisten", "tcp", "-noreset"],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    ) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


@dataclass
class Finished:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.out, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capfd):
    """`cli("info", path, "--json")` runs a command in this process."""
    import warnings

    from foveatag.cli.main import main
    from foveatag.errors import FoveatagWarning

    def run(*words):
        capfd.readouterr()
        with warnings.catch_warnings():
            warnings.simplefilter("default", FoveatagWarning)
            code = main([str(word) for word in words])
        return Finished(code, *capfd.readouterr())

    return run
