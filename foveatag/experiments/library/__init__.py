"""A content server: known pictures with their virtual content, and the devices that use it.

A `Library` reads a folder, and a `LibraryServer` serves it. On the viewing device, a
`LibraryClient` is a segmenter that asks about views it does not know, and a `ContentLayer` draws
each picture's `Content` as the wearer's state has it.
"""

from foveatag.experiments.library.client import LibraryClient
from foveatag.experiments.library.connection import is_address
from foveatag.experiments.library.content import Appearance, Content, ContentRule
from foveatag.experiments.library.folder import Library
from foveatag.experiments.library.layer import ContentLayer
from foveatag.experiments.library.server import LibraryServer

__all__ = [
    "Appearance",
    "Content",
    "ContentLayer",
    "ContentRule",
    "Library",
    "LibraryClient",
    "LibraryServer",
    "is_address",
]
