"""A user's own ONNX file, run by ONNX Runtime (the `onnx` extra)."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from foveatag.errors import InputError
from foveatag.support.arrays import Picture
from foveatag.support.extras import import_extra
from foveatag.support.pictures import MAX_SCREEN_SIDE, fitted_size

MAX_MODEL_BYTES = 2**30
_PADDING = 114
_TYPES = {"float": np.float32, "double": np.float64}


class OnnxFile:
    """`inputs` has each input's shape by its name, with None for a side that may vary."""

    def __init__(self, path: str | Path) -> None:
        self.path = checked_model(path)
        runtime = import_extra("onnxruntime", extra="onnx")
        options = runtime.SessionOptions()
        options.log_severity_level = 4
        options.intra_op_num_threads = cv2.getNumThreads()
        # Idle threads that spin would take the core that drawing needs.
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        try:
            self._session = runtime.InferenceSession(
                str(self.path), options, providers=["CPUExecutionProvider"]
            )
        except Exception as error:  # Its errors share no narrower base.
            raise InputError(
                f"{path} is not an ONNX model that can be run ({_first_line(error)}). Export it "
                "again, or use the detector that `foveatag download` fetches."
            ) from error
        self.inputs: dict[str, list[int | None]] = {
            each.name: [side if isinstance(side, int) and side > 0 else None for side in each.shape]
            for each in self._session.get_inputs()
        }
        self.metadata: dict[str, str] = self._session.get_modelmeta().custom_metadata_map

    def __reduce__(self) -> tuple[type, tuple[Path]]:
        return OnnxFile, (self.path,)

    def run(self, values: Mapping[str, Any]) -> dict[str, NDArray[Any]]:
        """The outputs by name. Each input is taken from `values`, and given the model's type."""
        if missing := self.inputs.keys() - values.keys():
            raise InputError(
                f"{self.path} needs inputs that are not known: {', '.join(sorted(missing))}. "
                "The manual's page on objects lists the kinds of model that can be used."
            )
        try:
            feed = {
                each.name: np.asarray(values[each.name], _numpy_type(each.type))
                for each in self._session.get_inputs()
            }
            results = self._session.run(None, feed)
        except Exception as error:
            raise InputError(f"{self.path} failed on a picture: {_first_line(error)}") from error
        names = [each.name for each in self._session.get_outputs()]
        return {name: np.asarray(result) for name, result in zip(names, results, strict=True)}

    def picture_input(self, picture: Picture, side: int) -> tuple[str, Picture, float]:
        """The input that takes the picture, the picture padded to its size, and the scale.

        `side` is used where the model leaves the size open.
        """
        for name, shape in self.inputs.items():
            if len(shape) in (3, 4) and 3 in (shape[-3], shape[-1]):
                sides = shape[-2:] if shape[-3] == 3 else shape[-3:-1]
                height, width = (each or side for each in sides)
                if max(height, width) <= MAX_SCREEN_SIDE:
                    return name, *letterboxed(picture, width, height)
        raise InputError(f"{self.path} takes no RGB picture: its inputs are {self.inputs}.")

    def laid_out(self, name: str, pixels: NDArray[Any]) -> NDArray[Any]:
        """`pixels (height, width, 3)` with the axes that this input has."""
        shape = self.inputs[name]
        pixels = np.moveaxis(pixels, 2, 0) if shape[-3] == 3 else pixels
        return pixels[np.newaxis] if len(shape) == 4 else pixels

    def takes_bytes(self, name: str) -> bool:
        return any(
            each.name == name and "uint8" in each.type for each in self._session.get_inputs()
        )


def checked_model(path: str | Path) -> Path:
    path = Path(path)
    if not path.is_file():
        raise InputError(f"There is no model {path}. `foveatag download` fetches one.")
    if path.stat().st_size > MAX_MODEL_BYTES:
        raise InputError(f"{path} is over the limit of {MAX_MODEL_BYTES:,} bytes for a model.")
    return path.resolve()


def letterboxed(picture: Picture, width: int, height: int) -> tuple[Picture, float]:
    size = fitted_size(picture.shape, (width, height))
    scale = min(width / picture.shape[1], height / picture.shape[0])
    padded = np.full((height, width, 3), _PADDING, np.uint8)
    # Networks are trained on linear resizing, but that aliases a much larger picture.
    method = cv2.INTER_AREA if scale < 0.5 else cv2.INTER_LINEAR
    padded[: size[1], : size[0]] = cv2.resize(picture, size, interpolation=method)
    return padded, scale


def _numpy_type(onnx_type: str) -> Any:
    name = onnx_type.removeprefix("tensor(").removesuffix(")")
    return _TYPES.get(name, name)


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0][:300]
