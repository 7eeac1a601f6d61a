"""Where the areas meet: the closed loop and everything that runs on it."""

import lazy_loader

# Loaded on first use, so that a command that needs no display loads no OpenGL.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
