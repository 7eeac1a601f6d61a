"""A diagnosis that is fit to attach to a public bug report.

Only listed facts go in. The names of streams, hosts, users and files stay out, since they often
name a participant or a device, and so does anything measured on a body.
"""

import getpass
import os
import platform
import re
import socket
from collections import Counter
from contextlib import suppress
from dataclasses import asdict
from importlib import metadata
from typing import Any

from foveatag import __version__
from foveatag.errors import FoveatagError
from foveatag.loop.doctor.diagnosis import Diagnosis, SourceCheck
from foveatag.support.lsl import own_configuration

_PATH = re.compile(r"(?:[A-Za-z]:\\|\\\\|(?<![\w.])~?/)[^'\"():]+")
_STANDARD_TYPES = ("eeg", "emg", "eog", "ecg", "eda", "gsr", "ppg", "gaze", "markers")


def bug_report(found: Diagnosis) -> dict[str, Any]:
    return {
        "format": "foveatag doctor",
        "format_version": 1,
        "foveatag": __version__,
        "python": platform.python_version(),
        "system": [platform.system(), platform.release(), platform.machine()],
        "cores": os.cpu_count(),
        "packages": _packages(),
        "libraries": {library.name: library.status for library in found.libraries},
        "display": found.display
        and {**asdict(found.display), "problem": _anonymous(found.display.problem or "") or None},
        "screens": _screens() if found.display else [],
        "timing": found.timing and {**asdict(found.timing), "problems": found.timing.problems},
        "own_lsl_configuration": own_configuration() is not None,
        "lsl_streams": [
            {
                "type": stream.type if stream.type.lower() in _STANDARD_TYPES else "other",
                "sfreq": stream.sfreq,
                "n_channels": stream.n_channels,
            }
            for stream in found.streams
        ],
        "sources": [_source(check) for check in found.sources],
        "n_problems": len(found.problems),
    }


def _packages() -> dict[str, str]:
    versions = {}
    with suppress(metadata.PackageNotFoundError):
        for requirement in metadata.requires("foveatag") or ():
            name = re.split(r"[^\w.-]", requirement)[0]
            with suppress(metadata.PackageNotFoundError):
                versions[name] = metadata.version(name)
    return versions


def _screens() -> list[dict[str, Any]]:
    from foveatag.display import choose_screen, list_displays

    screens = []
    for display in list_displays():
        screens.append({"size": display.size, "reported_rate": display.reported_rate})
        with suppress(FoveatagError):
            profile = choose_screen(display.number).profile
            screens[-1]["pixels_per_degree"] = profile and profile.geometry.pixels_per_degree
    return screens


def _source(check: SourceCheck) -> dict[str, Any]:
    return {
        "sfreq": check.sfreq,
        "effective_sfreq": check.effective_sfreq,
        "n_samples": check.n_samples,
        "n_lost": check.n_lost,
        "channels": dict(Counter(channel.status for channel in check.channels)),
        "notices": [_anonymous(text.replace(repr(check.name), "…")) for text in check.notices],
    }


def _anonymous(text: str) -> str:
    names = [socket.gethostname()]
    with suppress(OSError, KeyError, ImportError):
        names.append(getpass.getuser())
    text = _PATH.sub("…", text)
    for name in filter(None, names):
        text = re.sub(rf"\b{re.escape(name)}\b", "…", text, flags=re.IGNORECASE)
    return text
