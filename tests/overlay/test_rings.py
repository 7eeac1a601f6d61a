import itertools

import numpy as np

from foveatag.overlay.following import TrackedFrame
from foveatag.overlay.views import Effects, VideoView
from foveatag.stimulus import StimulusStyle, TagRegion, ViewingGeometry, compose
from tests.segmentation.scenes import BACKDROP

RADIUS = 38  # One degree.


def layers_of(*frames):
    """Each frame is a list of squares, given as (x, y, side)."""
    view = VideoView(BACKDROP.shape[1::-1], ViewingGeometry(RADIUS), StimulusStyle())
    for index, squares in enumerate(frames):
        regions = [
            TagRegion(tag, str(tag), x - side // 2, y - side // 2, np.ones((side, side), bool))
            for tag, (x, y, side) in enumerate(squares)
        ]
        yield view.tag(TrackedFrame(BACKDROP, regions=regions), Effects(), index / 30).layers


def test_a_ring_stays_as_it_is_round_an_object_that_wavers_at_the_limit():
    wavering = [[(160 + step % 3, 120, 34 + 8 * (step % 2))] for step in range(20)]
    assert len({layers.tags[0].box for layers in layers_of(*wavering)}) == 1
    *_, grown = layers_of(*wavering, [(160, 120, 60)])
    assert grown.tags[0].box.width == 60


def test_an_object_that_is_covered_for_a_moment_gets_no_ring():
    sides = [70] * 3 + [20] * 20 + [70]
    shown = layers_of(*([(160, 120, side)] for side in sides))
    assert [layers.tags[0].box.width for layers in shown] == sides


def test_rings_keep_to_their_own_side_and_let_the_scene_through():
    centres = np.array([(140, 120), (180, 120), (160, 90)])
    (layers,) = layers_of([(x, y, 12) for x, y in centres])
    for one, other in itertools.permutations(layers.tags, 2):
        pixels = np.argwhere(one.mask)[:, ::-1] + one.box[:2]
        own, theirs = (np.hypot(*(pixels - centres[each.tag]).T) for each in (one, other))
        assert own.max() > RADIUS and (own < theirs).all()
    at_rest = compose(layers, np.full(3, np.nan))[layers.tagged].astype(float)
    assert np.corrcoef(at_rest[:, 0], BACKDROP[layers.tagged][:, 0])[0, 1] > 0.9
