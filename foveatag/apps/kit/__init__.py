"""What the applications share: their base class, a canvas, footage and simulated people."""

from foveatag.apps.kit.app import App, Setup
from foveatag.apps.kit.canvas import Area, Canvas
from foveatag.apps.kit.options import AppOptions
from foveatag.apps.kit.running import AppRun, run_app
from foveatag.apps.kit.simulated import Look, SimulatedWearer

__all__ = [
    "App",
    "AppOptions",
    "AppRun",
    "Area",
    "Canvas",
    "Look",
    "Setup",
    "SimulatedWearer",
    "run_app",
]
