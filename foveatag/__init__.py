"""Select any object in a picture or camera feed by looking at it."""

import sys

from foveatag._moved import OldPathFinder

__version__ = "0.1.0"

sys.meta_path.insert(0, OldPathFinder())
