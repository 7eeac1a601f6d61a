"""The whole product in one run: photo, objects, stimuli, frames, EEG, focus, action, report."""

from foveatag.experiments.demo.running import DemoResult, run_demo

__all__ = ["DemoResult", "run_demo"]
