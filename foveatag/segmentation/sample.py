"""The photo that the demo and the `photo` protocol show, with its things named.

The photo is scikit-image's `coffee` (CC0, by Rachel Michetti). The outlines are model-labelled.
"""

import cv2
import numpy as np
from skimage import data

from foveatag.segmentation.objects import SceneObject
from foveatag.support.arrays import Picture

_SIZE = (600, 400)
# From back to front, as (x, y) in the photo's own pixels.
_OUTLINES = {
    "saucer": [
        (181, 68), (156, 81), (129, 102), (105, 132), (87, 163), (78, 194), (76, 219), (81, 252),
        (96, 288), (123, 324), (161, 355), (205, 376), (250, 387), (290, 390), (335, 387),
        (379, 372), (420, 346), (451, 310), (471, 270), (480, 228), (476, 190), (462, 156),
        (442, 129), (419, 104), (312, 67),
    ],
    "spoon": [
        (397, 71), (408, 67), (420, 69), (425, 78), (420, 98), (411, 129), (400, 165), (389, 201),
        (384, 223), (385, 240), (400, 254), (406, 273), (403, 295), (392, 312), (375, 323),
        (357, 326), (339, 319), (328, 304), (325, 283), (330, 263), (344, 250), (362, 243),
        (371, 233), (373, 219), (379, 196), (393, 134),
    ],
    "cup": [
        (286, 17), (321, 21), (355, 33), (382, 51), (400, 76), (408, 103), (407, 134), (400, 165),
        (387, 196), (371, 223), (353, 243), (333, 261), (319, 276), (299, 283), (277, 285),
        (259, 282), (248, 290), (234, 301), (221, 308), (206, 304), (197, 292), (196, 275),
        (202, 259), (214, 241), (203, 225), (187, 203), (178, 176), (174, 143), (173, 107),
        (178, 80), (192, 56), (217, 36), (250, 22),
    ],
    "coffee": [
        (203, 145), (210, 125), (228, 108), (254, 98), (286, 95), (317, 99), (344, 112), (362, 134),
        (370, 163), (355, 179), (333, 189), (304, 193), (272, 192), (243, 183), (219, 167),
    ],
}  # fmt: skip
_MOST_WANTED = ("cup", "saucer", "spoon", "coffee")


def sample_photo() -> Picture:
    """A cup of coffee on a saucer, with a spoon; 600 x 400 pixels. It needs no download."""
    return np.asarray(data.coffee(), np.uint8)


def sample_objects(picture: Picture) -> list[SceneObject]:
    """The cup, saucer, spoon and coffee in `sample_photo`, at any scale. This is a `Segmenter`."""
    scale = np.divide(picture.shape[1::-1], _SIZE)
    labels = np.zeros(picture.shape[:2], np.uint8)
    for name, outline in _OUTLINES.items():
        corners = np.rint(np.multiply(outline, scale)).astype(np.int32)
        cv2.fillPoly(labels, [corners], 1 + _MOST_WANTED.index(name))
    masks = {name: labels == number for number, name in enumerate(_MOST_WANTED, start=1)}
    return [SceneObject.from_mask(mask, name=name) for name, mask in masks.items() if mask.any()]
