"""A content server: known pictures with their virtual content, and the devices that use it.

A `Library` reads a folder, and a `LibraryServer` serves it. On the viewing device, a
`LibraryClient` is a segmenter that asks about views it does not know, and a `ContentLayer` draws
each picture's `Content` as the wearer's state has it.
"""

from foveatag.overlay.library.client import LibraryClient
from foveatag.overlay.library.connection import is_address
from foveatag.overlay.library.content import Appearance, Content, ContentRule
from foveatag.overlay.library.folder import Library
from foveatag.overlay.library.layer import ContentLayer
from foveatag.overlay.library.server import LibraryServer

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
