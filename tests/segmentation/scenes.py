"""Synthetic scenes whose objects are known to the pixel."""

import cv2
import numpy as np

from foveatag.segmentation import SceneObject

SHAPE = (240, 320)
RED, GREEN, BLUE = (200, 60, 50), (50, 170, 60), (40, 70, 200)


def texture(shape, colour, *, seed=0, contrast=40):
    noise = cv2.GaussianBlur(np.random.default_rng(seed).normal(size=shape), (0, 0), 2)
    return (noise[..., None] / noise.std() * contrast + colour).clip(0, 255).astype(np.uint8)


BACKDROP = texture(SHAPE, (150, 150, 140), contrast=6)


def disc(x, y, radius=30):
    rows, columns = np.ogrid[: SHAPE[0], : SHAPE[1]]
    return np.hypot(columns - x, rows - y) <= radius


def scene(*discs, contrast=25):
    """Textured discs, each given as (x, y, colour). The texture moves with its disc."""
    picture = BACKDROP.copy()
    for x, y, colour in discs:
        pattern = texture((64, 64), colour, seed=sum(colour), contrast=contrast)
        move = np.array([[1.0, 0, x - 32], [0, 1, y - 32]])
        picture[disc(x, y)] = cv2.warpAffine(pattern, move, SHAPE[::-1])[disc(x, y)]
    return picture


def by_colour(picture):
    """A segmenter for these scenes."""
    excess = picture.astype(int) - np.median(picture, axis=2, keepdims=True)
    masks = {name: excess[..., index] > 50 for index, name in enumerate(["red", "green", "blue"])}
    return [SceneObject.from_mask(m, name=name) for name, m in masks.items() if m.sum() > 1200]


def iou(one, other):
    return (one & other).sum() / (one | other).sum()


def with_marker(picture, number, left, top, *, dictionary=cv2.aruco.DICT_4X4_50):
    """Stick on an ArUco marker of 60 pixels, with its corner at left, top."""
    marker = cv2.aruco.generateImageMarker(
        cv2.aruco.getPredefinedDictionary(dictionary), number, 60
    )
    picture = picture.copy()
    picture[top - 10 : top + 70, left - 10 : left + 70] = 255
    picture[top : top + 60, left : left + 60] = marker[..., None]
    return picture
