"""From a picture and masks to the layers that flicker, and the codes they follow.

Start with `building`. It gives each of the `regions` its pixels, or one of the drawn `shapes`, and
has `detail` make their ON and OFF looks in the chosen `style`. The result is `layers`, which
`composing` turns into a frame at the levels that `codes` give. The default look is the formula in
`shading` over a `carrier`, and `moving` has a shader build it on video. `visibility`, `balance` and
`flashes` judge a stimulus.
"""

from foveatag.stimulus.alignment import DisplayAlignment
from foveatag.stimulus.balance import Balance, measure_balance
from foveatag.stimulus.building import build_frame_layers, build_layers, map_branches
from foveatag.stimulus.codes.choice import assign_codes, choose_codes, response_similarity
from foveatag.stimulus.codes.families import CODE_FAMILIES, default_schedule, make_codes
from foveatag.stimulus.codes.schedules import CodeSchedule, FlickerSchedule
from foveatag.stimulus.composing import compose
from foveatag.stimulus.detail.frequencies import FrequencyMaps, split_frequencies
from foveatag.stimulus.detail.patches import Branch
from foveatag.stimulus.flashes.checking import FlashChecker, check_frames, check_layers
from foveatag.stimulus.flashes.report import FlashFailure, FlashReport
from foveatag.stimulus.geometry import ViewingGeometry
from foveatag.stimulus.layers import Layers, Schedule, TagLayer
from foveatag.stimulus.light import luminance, to_linear, to_srgb
from foveatag.stimulus.moving import build_moving_layers
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.see_through import build_see_through_layers
from foveatag.stimulus.sensitivity import contrast_sensitivity
from foveatag.stimulus.shapes.placing import place_shapes
from foveatag.stimulus.style import StimulusStyle, read_style
from foveatag.stimulus.visibility import Visibility, measure_visibility

__all__ = [
    "CODE_FAMILIES",
    "Balance",
    "Branch",
    "CodeSchedule",
    "DisplayAlignment",
    "FlashChecker",
    "FlashFailure",
    "FlashReport",
    "FlickerSchedule",
    "FrequencyMaps",
    "Layers",
    "Schedule",
    "StimulusStyle",
    "TagLayer",
    "TagRegion",
    "ViewingGeometry",
    "Visibility",
    "assign_codes",
    "build_frame_layers",
    "build_layers",
    "build_moving_layers",
    "build_see_through_layers",
    "check_frames",
    "check_layers",
    "choose_codes",
    "compose",
    "contrast_sensitivity",
    "default_schedule",
    "luminance",
    "make_codes",
    "map_branches",
    "measure_balance",
    "measure_visibility",
    "place_shapes",
    "read_style",
    "response_similarity",
    "split_frequencies",
    "to_linear",
    "to_srgb",
]
