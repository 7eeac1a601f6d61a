"""Tiny real ONNX networks with the layouts of common exports. They find red and blue by colour."""

import numpy as np
import pytest
from onnx import parser, save
from PIL import Image

from foveatag.segmentation import write_picture
from tests.segmentation.scenes import BLUE, RED, disc, iou, scene

# Two maps of the input's size, above 0 where it is red and where it is blue.
BY_COLOUR = """
    weights = Constant<value = float[2,3,1,1] {40, -40, 0, 0, -40, 40}>()
    bias = Constant<value = float[2] {-10, -10}>()
    maps = Conv(images, weights, bias)
"""
PICTURE = "float[1,3,160,160] images"
CENTRES = [[40, 45, 36, 36], [115, 75, 36, 36]]
EDGES = [[22, 27, 58, 63], [97, 57, 133, 93]]


def constant(name, values, kind="float"):
    values = np.array(values)
    shape, numbers = (",".join(map(str, each)) for each in (values.shape, values.ravel()))
    return f"{name} = Constant<value = {kind}[{shape}] {{{numbers}}}>()\n"


def saved(path, signature, body, names=None):
    header = '<ir_version: 8, opset_import: ["" : 17]>'
    model = parser.parse_model(f"{header} network {signature} {{ {body} }}")
    if names:
        model.metadata_props.add(key="names", value=str(dict(enumerate(names))))
    save(model, path)
    return path


def yolo(path, table, names=("ball", "person")):
    signature = f"({PICTURE}) => (float[1,A,B] table, float[1,2,160,160] maps)"
    return saved(path, signature, BY_COLOUR + constant("table", [table]), names)


def mask_rcnn(path):
    path.with_suffix(".txt").write_text("background\r\nball\r\nPerson\r\n", encoding="utf-16")
    outputs = "float[2,4] a, int64[2] b, float[2] c, float[2,1,160,160] d"
    body = constant("a", EDGES) + constant("b", [1, 2], "int64") + constant("c", [0.9, 0.8])
    body += "soft = Sigmoid(maps) d = Transpose<perm = [1,0,2,3]>(soft)"
    return saved(path, f"({PICTURE}) => ({outputs})", BY_COLOUR + body)


SCORES, WEIGHTS = np.diag([0.9, 0.8]), np.eye(2)
EXPORTS = {
    "yolov8": lambda path: yolo(path, np.hstack([CENTRES, SCORES, WEIGHTS]).T),
    "yolov5": lambda path: yolo(path, np.hstack([CENTRES, [[1], [1]], SCORES, WEIGHTS])),
    "with nms": lambda path: yolo(path, np.hstack([EDGES, [[0.9, 0], [0.8, 1]], WEIGHTS])),
    "mask r-cnn": mask_rcnn,
}


@pytest.fixture
def segment(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_picture("a.png", scene((80, 90, RED), (230, 150, BLUE)))
    (tmp_path / "boxes.csv").write_text("name,x,y,w,h\nball,40,50,80,80", encoding="utf-8")
    return lambda *words: cli("segment", "a.png", "--json", *words)


def first_mask():
    return np.array(Image.open("objects/labels.png")) == 1


@pytest.mark.parametrize("kind", EXPORTS)
def test_an_instance_network_gives_named_masks_and_people_only_when_asked(segment, tmp_path, kind):
    model = EXPORTS[kind](tmp_path / "own.onnx")
    assert [item["name"] for item in segment("--model", model).json["objects"]] == ["ball"]
    assert iou(first_mask(), disc(80, 90)) > 0.93
    assert len(segment("--model", model, "--classes", "things,people").json["objects"]) == 2


# A square mask of the prompt's size, where the first map is above 0 too.
IN_PROMPT = f"""
    {constant("grid", [np.indices((40, 40))[::-1] * 4 + 2])}
    {constant("column", [2, 2, 1, 1], "int64")}
    corners = Reshape(point_coords, column)
    low, high = Split<axis = 0>(corners)
    after = Sub(grid, low)
    before = Sub(high, grid)
    margins = Min(after, before)
    inside = ReduceMin<axes = [1]>(margins)
    small = AveragePool<kernel_shape = [4,4], strides = [4,4]>(image_embeddings)
    colour = ReduceMax<axes = [1]>(small)
    masks = Min(inside, colour)
"""


@pytest.mark.parametrize("is_split", [False, True])
def test_a_box_prompted_model_turns_boxes_into_masks(segment, tmp_path, is_split):
    prompts, masks = "float[1,N,2] point_coords, float[1,N] point_labels", "float[1,1,40,40] masks"
    if is_split:
        plain = constant("spread", [[[[0.229]], [[0.224]], [[0.225]]]])
        plain += constant("mean", [[[[0.485]], [[0.456]], [[0.406]]]])
        plain += "scaled = Mul(pixels, spread) images = Add(scaled, mean)"
        encoder = "(float[1,3,160,160] pixels) => (float[1,2,160,160] maps)"
        more = "float[1,1,256,256] mask_input, float[1] has_mask_input, float[2] orig_im_size"
        decoder = f"(float[1,2,160,160] image_embeddings, {prompts}, {more}) => ({masks})"
        models = [
            saved(tmp_path / "decoder.onnx", decoder, IN_PROMPT),
            saved(tmp_path / "encoder.onnx", encoder, plain + BY_COLOUR),
        ]
        assert (
            "an encoder and its decoder"
            in segment("--regions", "boxes.csv", "--mask-model", models[1]).err
        )
    else:
        body = BY_COLOUR + "image_embeddings = Identity(maps)" + IN_PROMPT
        models = [saved(tmp_path / "both.onnx", f"({PICTURE}, {prompts}) => ({masks})", body)]
        assert "--mask-model" in segment("--model", models[0]).err
    words = [word for model in models for word in ("--mask-model", model)]
    for boxes in (["--regions", "boxes.csv"], ["--model", EXPORTS["yolov8"](tmp_path / "y.onnx")]):
        assert [item["name"] for item in segment(*boxes, *words).json["objects"]] == ["ball"]
        assert iou(first_mask(), disc(80, 90)) > 0.88


def test_other_files_are_explained(segment, tmp_path):
    pooling = f"({PICTURE}) => (float[1,3] y)", "y = ReduceMean<axes = [2,3], keepdims = 0>(images)"
    assert "gives y (1, 3)" in segment("--model", saved(tmp_path / "a.onnx", *pooling)).err
    (tmp_path / "b.onnx").write_text("<html>Not found</html>", encoding="utf-8")
    assert "not an ONNX model" in segment("--model", "b.onnx").err
    model = EXPORTS["yolov8"](tmp_path / "c.onnx")
    model.with_suffix(".txt").write_text("one\ntwo\nthree", encoding="utf-8")
    assert "class names" in segment("--model", model).err
