"""Find objects in pictures and follow them through video.

Start with `objects.SceneObject`, which everything here gives. `media` reads pictures, videos and
cameras. `segmenters` find the objects in one picture, `given` takes those that the user marks, and
`tracking` follows them from frame to frame. `results` saves them, with a preview by `drawing`.
"""

from foveatag.segmentation.drawing import draw_objects
from foveatag.segmentation.given.mouse import MouseBoxes
from foveatag.segmentation.given.regions import (
    objects_from_boxes,
    objects_from_labels,
    read_regions,
)
from foveatag.segmentation.media.camera import Camera
from foveatag.segmentation.media.frames import Video, VideoFrame
from foveatag.segmentation.media.picture_files import read_picture, write_picture
from foveatag.segmentation.media.video import is_animated, open_video
from foveatag.segmentation.media.writer import VideoWriter
from foveatag.segmentation.objects import SceneObject, label_picture
from foveatag.segmentation.pose import Intrinsics, Pose
from foveatag.segmentation.results import save_objects
from foveatag.segmentation.sample import sample_objects, sample_photo
from foveatag.segmentation.segmenters.choices import build_segmenter, default_segmenter
from foveatag.segmentation.segmenters.classical import ClassicalSegmenter
from foveatag.segmentation.segmenters.cnn import CnnSegmenter
from foveatag.segmentation.segmenters.faces import FaceSegmenter
from foveatag.segmentation.segmenters.interface import CombinedSegmenter, Segmenter, find_objects
from foveatag.segmentation.segmenters.known_pictures import KnownPictureSegmenter
from foveatag.segmentation.segmenters.markers import ArucoSegmenter, QrSegmenter
from foveatag.segmentation.segmenters.onnx_instances import OnnxSegmenter
from foveatag.segmentation.segmenters.onnx_prompted import BoxPromptedSegmenter
from foveatag.segmentation.segmenters.torch_module import TorchSegmenter
from foveatag.segmentation.segmenters.weights import download_weights
from foveatag.segmentation.tracking.nanotrack import NanoTrack
from foveatag.segmentation.tracking.track import TrackedObject
from foveatag.segmentation.tracking.tracker import Tracker
from foveatag.support.boxes import Box

__all__ = [
    "ArucoSegmenter",
    "Box",
    "BoxPromptedSegmenter",
    "Camera",
    "ClassicalSegmenter",
    "CnnSegmenter",
    "CombinedSegmenter",
    "FaceSegmenter",
    "Intrinsics",
    "KnownPictureSegmenter",
    "MouseBoxes",
    "NanoTrack",
    "OnnxSegmenter",
    "Pose",
    "QrSegmenter",
    "SceneObject",
    "Segmenter",
    "TorchSegmenter",
    "TrackedObject",
    "Tracker",
    "Video",
    "VideoFrame",
    "VideoWriter",
    "build_segmenter",
    "default_segmenter",
    "download_weights",
    "draw_objects",
    "find_objects",
    "is_animated",
    "label_picture",
    "objects_from_boxes",
    "objects_from_labels",
    "open_video",
    "read_picture",
    "read_regions",
    "sample_objects",
    "sample_photo",
    "save_objects",
    "write_picture",
]
