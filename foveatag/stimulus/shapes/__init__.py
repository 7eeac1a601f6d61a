"""Drawn shapes that flicker in an object's place.

`overlays` puts an outline, ring or strokes on an object; `placing` finds room for free discs.
"""
