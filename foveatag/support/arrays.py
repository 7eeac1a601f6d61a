"""Names for the kinds of array that the areas hand each other."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.floating[Any]]
IntArray: TypeAlias = NDArray[np.integer[Any]]
BoolArray: TypeAlias = NDArray[np.bool_]

Picture: TypeAlias = NDArray[np.uint8]
"""8-bit sRGB, `(height, width, 3)`."""

Mask: TypeAlias = NDArray[np.bool_]
"""True on an object's pixels, `(height, width)`."""
