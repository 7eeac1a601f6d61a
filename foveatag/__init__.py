"""Select any object in a picture or camera feed by looking at it."""

__version__ = "0.1.0"
