import numpy as np
import pytest
import torch
from hypothesis import given
from hypothesis import strategies as st
from skimage.data import astronaut, coffee

from benchmarks.segmentation import coco_outcomes
from foveatag.errors import InputError
from foveatag.segmentation import CnnSegmenter, SceneObject, TorchSegmenter, find_objects
from foveatag.segmentation.segmenters.refinement import refined
from tests.segmentation.scenes import BLUE, RED, SHAPE, disc, iou, scene

PICTURE = scene((80, 90, RED), (230, 150, BLUE))


@pytest.fixture
def model(data):
    return data / "vision" / "yolox_nano.onnx"


def test_large_coco_objects_are_found_with_good_masks(data, model):
    outcomes = coco_outcomes(data / "vision" / "coco", CnnSegmenter(model))
    ious = [outcome.mask_iou for outcome in outcomes if outcome.mask_iou is not None]
    assert len(ious) >= 0.6 * len(outcomes)
    assert np.mean(ious) >= 0.68


def test_classes_filter_the_result(model):
    assert {item.name for item in CnnSegmenter(model)(coffee())} > {"cup"}
    cups = CnnSegmenter(model, classes=["Cup", "wine_glass"])
    assert [item.name for item in cups(coffee())] == ["cup"]
    assert cups(astronaut()) == cups(np.zeros((1, 900, 3), np.uint8)) == []
    with pytest.raises(InputError, match="Did you mean 'bottle'"):
        CnnSegmenter(model, classes=["bottles"])


@pytest.mark.parametrize("content", [b"", b"<html>Not found</html>"])
def test_a_file_that_is_no_model_is_explained(tmp_path, content):
    (tmp_path / "a.onnx").write_bytes(content)
    with pytest.raises(InputError, match="foveatag download"):
        CnnSegmenter(tmp_path / "a.onnx")


def test_refinement_finds_the_outline_in_a_loose_box():
    loose = SceneObject.from_box((42, 55, 80, 72), SHAPE)
    assert iou(refined(loose, PICTURE).mask, disc(80, 90)) > 0.9


@given(st.integers(0, 319), st.integers(0, 239), st.integers(1, 320), st.integers(1, 240))
def test_a_refined_mask_stays_in_its_box_and_never_vanishes(left, top, width, height):
    box = SceneObject.from_box((left, top, width, height), SHAPE)
    item = refined(box, PICTURE)
    assert item.shared_area(box) == item.area > 0


class ByColour(torch.nn.Module):
    """Logits for background, red and blue at half size, handed over as `wrap` says."""

    def __init__(self, wrap):
        super().__init__()
        self.wrap = wrap
        self.layer = torch.nn.Conv2d(3, 3, 1, stride=2)
        weights = torch.tensor([[0.0, 0, 0], [40, -40, 0], [0, -40, 40]])
        self.layer.weight.data = weights[..., None, None]
        self.layer.bias.data = torch.tensor([0.0, -10, -10])

    def forward(self, batch):
        return self.wrap(self.layer(batch))


def as_instances(logits):
    masks = logits[0, 1:, None].sigmoid()
    return [{"masks": masks, "labels": torch.tensor([1, 2]), "scores": torch.tensor([0.9, 0.1])}]


@pytest.mark.parametrize(
    ("wrap", "names"),
    [
        (lambda logits: logits, {"red", "blue"}),
        (lambda logits: {"out": logits.softmax(1)}, {"red", "blue"}),
        (lambda logits: logits[:, 1:2], {"red"}),
        (as_instances, {"red"}),
    ],
)
def test_torch_modules_of_the_usual_kinds_plug_in(wrap, names):
    segmenter = TorchSegmenter(ByColour(wrap), class_names=["background", "red", "blue"])
    found = {item.name: item for item in find_objects(PICTURE, segmenter=segmenter)}
    assert found.keys() == names
    assert iou(found["red"].mask, disc(80, 90)) > 0.9


def test_a_classifier_is_not_taken_for_a_segmenter():
    with pytest.raises(InputError, match=r"gave \(1, 3\)"):
        TorchSegmenter(ByColour(lambda logits: logits.mean((2, 3))))(PICTURE)
