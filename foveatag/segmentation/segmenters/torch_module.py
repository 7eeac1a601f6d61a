"""Any PyTorch segmentation module as a segmenter."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import cv2
import numpy as np
from scipy import ndimage
from scipy.special import expit, softmax

from foveatag.errors import InputError
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.segmenters.masks import enlarged
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.extras import import_extra
from foveatag.support.pictures import shrunk

_LONGEST_SIDE = 512
_SIDE_STEP = 32  # Encoders halve their input up to five times.
_MIN_AREA = 0.002  # Of the picture.


class TorchSegmenter:
    """Runs `module`, in evaluation mode, on RGB from 0 to 1 of shape `(1, 3, height, width)`.

    `preprocess` may change that tensor first, and `size` (width, height) fixes its size. The module
    may give, as logits or probabilities:

    - `(1, n_classes, h, w)`, bare or under "out" or "logits", where class 0 is the background
    - `(1, 1, h, w)` for one class
    - a list with one dict of "masks", "labels" and "scores", as Mask R-CNN does

    `class_names` has a name for each class number, the background's too.
    """

    def __init__(
        self,
        module: Any,
        *,
        class_names: Sequence[str] = (),
        preprocess: Callable[[Any], Any] | None = None,
        size: tuple[int, int] | None = None,
        min_score: float = 0.5,
    ) -> None:
        self._torch = import_extra("torch", extra="cnn")
        if not isinstance(module, self._torch.nn.Module):
            raise InputError(f"Expected a torch.nn.Module, not a {type(module).__name__}.")
        self.module, self.class_names = module.eval(), class_names
        self.preprocess, self.size, self.min_score = preprocess, size, min_score

    def __call__(self, picture: Picture) -> list[SceneObject]:
        output = self._infer(picture)
        if isinstance(output, list | tuple) and output:
            output = output[0]
        is_instances = isinstance(output, Mapping) and "masks" in output
        small = self._instances(output) if is_instances else self._parts(self._class_maps(output))
        sure = [item for item in small if item.score >= self.min_score]
        sure.sort(key=lambda item: -item.score * item.area)
        return [large for item in sure if (large := enlarged(item, picture.shape, name=item.name))]

    def _infer(self, picture: Picture) -> Any:
        height, width = (
            _SIDE_STEP * max(1, round(side / _SIDE_STEP))
            for side in shrunk(picture, _LONGEST_SIDE).shape[:2]
        )
        resized = cv2.resize(picture, self.size or (width, height), interpolation=cv2.INTER_AREA)
        batch = self._torch.from_numpy(resized).permute(2, 0, 1)[None].contiguous() / 255
        if (weights := next(self.module.parameters(), None)) is not None:
            batch = batch.to(weights.device, weights.dtype)
        with self._torch.inference_mode():
            return self.module(self.preprocess(batch) if self.preprocess else batch)

    def _class_maps(self, output: Any) -> FloatArray:
        """The probability of each class, `(n_classes, h, w)`."""
        if isinstance(output, Mapping):
            output = output.get("out", output.get("logits", output))
        if not self._torch.is_tensor(output) or output.ndim != 4 or len(output) != 1:
            found = tuple(output.shape) if hasattr(output, "shape") else type(output).__name__
            raise InputError(
                f"The module gave {found}, where (1, n_classes, h, w) or a dict with 'masks' was "
                "expected. Wrap it in a module that gives one of these."
            )
        maps = _to_array(output[0])
        if len(maps) == 1:
            return np.concatenate([1 - _probabilities(maps), _probabilities(maps)])
        is_normalised = maps.min() >= 0 and np.allclose(maps.sum(axis=0), 1, atol=0.01)
        return maps if is_normalised else softmax(maps, axis=0)

    def _parts(self, maps: FloatArray) -> Iterator[SceneObject]:
        classes = maps.argmax(axis=0)
        for number in np.unique(classes[classes > 0]):
            parts, _ = ndimage.label(classes == number)
            is_large = np.bincount(parts.ravel())[1:] >= _MIN_AREA * parts.size
            for part in 1 + np.flatnonzero(is_large):
                mask = parts == part
                score = float(maps[number][mask].mean())
                yield SceneObject.from_mask(mask, name=self._name(number), score=score)

    def _instances(self, output: Mapping[str, Any]) -> Iterator[SceneObject]:
        for index, soft in enumerate(output["masks"]):
            mask = _probabilities(_to_array(soft)).reshape(soft.shape[-2:]) > 0.5
            if mask.any():
                number = int(output["labels"][index]) if "labels" in output else 1
                score = float(output["scores"][index]) if "scores" in output else 1.0
                yield SceneObject.from_mask(mask, name=self._name(number), score=score)

    def _name(self, number: int) -> str:
        return self.class_names[number] if number < len(self.class_names) else f"class {number}"


def _to_array(tensor: Any) -> FloatArray:
    return tensor.detach().float().cpu().numpy()


def _probabilities(values: FloatArray) -> FloatArray:
    return values if 0 <= values.min() <= values.max() <= 1 else expit(values)
