"""The operator's page: a view of a running loop in a browser on the same computer."""

from foveatag.loop.monitor.server import Monitor

__all__ = ["Monitor"]
