"""Find objects in pictures and follow them through video."""

from foveatag.segmentation.drawing import draw_objects
from foveatag.segmentation.media.camera import Camera
from foveatag.segmentation.media.frames import Video, VideoFrame
from foveatag.segmentation.media.pictures import read_picture, write_picture
from foveatag.segmentation.media.video import open_video
from foveatag.segmentation.media.writer import VideoWriter
from foveatag.segmentation.objects import Box, SceneObject, label_picture
from foveatag.segmentation.pose import Intrinsics, Pose
from foveatag.segmentation.segmenters.classical import ClassicalSegmenter
from foveatag.segmentation.segmenters.interface import CombinedSegmenter, Segmenter, find_objects
from foveatag.segmentation.segmenters.regions import (
    objects_from_boxes,
    objects_from_labels,
    read_regions,
)

__all__ = [
    "Box",
    "Camera",
    "ClassicalSegmenter",
    "CombinedSegmenter",
    "Intrinsics",
    "Pose",
    "SceneObject",
    "Segmenter",
    "Video",
    "VideoFrame",
    "VideoWriter",
    "draw_objects",
    "find_objects",
    "label_picture",
    "objects_from_boxes",
    "objects_from_labels",
    "open_video",
    "read_picture",
    "read_regions",
    "write_picture",
]
