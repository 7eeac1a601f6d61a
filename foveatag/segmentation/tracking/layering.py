"""Objects that cross: which is in front, and which pixels are each one's.

Like objects can be told apart only by their paths. So the one in front is followed first, and its
pixels then count as hidden for the one behind, which is followed by what sticks out.
"""

import itertools
from collections.abc import Sequence

import cv2
import numpy as np

from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.motion import SmallFrame, measure_motions
from foveatag.segmentation.tracking.nanotrack import NanoTrack
from foveatag.segmentation.tracking.track import Track, TrackedObject
from foveatag.support.pictures import as_bytes

_MOST_LEAD = 0.3
_FIRST_LEAD = 1e-3  # For the smaller object, which usually lies on or before the larger.
_BACKDROP_RATIO = 4
_WRONG = 0.6
_CROWD_MARGIN = 0.1  # In sizes of the object, as are the next two.
_NEIGHBOURHOOD = 0.6
_THIN = 0.08
_OPEN_TO_BE_LIT = 0.2
_MIN_PART_SHARE = 0.2


def follow(
    tracks: Sequence[Track],
    before: SmallFrame,
    after: SmallFrame,
    network: NanoTrack | None = None,
) -> None:
    """Bring the tracks from one frame to a later one."""
    seconds = after.time - before.time
    steps = measure_motions(
        before,
        after,
        [track.points() for track in tracks],
        [track.expected_step(seconds) for track in tracks],
    )
    step_of = dict(zip(tracks, steps, strict=True))
    for track in front_to_back(tracks):
        was_visible = track.visible
        near = _neighbours(track, tracks, _NEIGHBOURHOOD if was_visible else 1.0)
        twins = [other for other in near if track.resembles(other)]
        is_crowded = bool(_neighbours(track, twins, _CROWD_MARGIN))
        # A hidden object must not be found again on one that is in view.
        fronts = [
            other
            for other in near
            if other.lead.get(track, 0) > 0
            or (other in twins and not (was_visible and other in track.lead))
        ]
        covers = [other.silhouette() for other in fronts if other.visible]
        track.advance(after, seconds, step_of[track], covers, is_crowded=is_crowded)
        is_covered = covers and track.view.open_share < 0.7
        if track.has_changed_shape and not (
            is_crowded or is_covered or (twins and not was_visible)
        ):
            namesakes = [other for other in near if other.shape.name == track.shape.name]
            taken = [other.box for other in twins + namesakes * (not was_visible)]
            track.refit(after, network, was_visible=was_visible, twins=taken)
        track.settle(after, seconds, is_crowded=is_crowded)
    _weigh_depths(tracks)


def front_to_back(tracks: Sequence[Track]) -> list[Track]:
    def n_before(track: Track) -> int:
        return sum(lead < 0 for other, lead in track.lead.items() if other.visible)

    return sorted(tracks, key=lambda track: (not track.visible, n_before(track), track.box.area))


def parts_in_view(tracks: Sequence[Track]) -> list[TrackedObject]:
    """Each tagged track without what lies before it. One that is left with nothing is left out."""
    parts: dict[Track, SceneObject] = {}
    for track in front_to_back(tracks):
        item = track.placed()
        twins = [each for each in track.lead if each.visible and track.resembles(each)]
        if item and twins:
            is_clear = track.visible and track.view.open_share >= _OPEN_TO_BE_LIT
            item = _among_twins(item, track, twins) if is_clear else None
        for cover in parts.values():
            if item and item.box.intersect(cover.box).area:
                item = item.with_mask(item.box_mask & ~cover.mask_in(item.box), item.box)
        if item:
            parts[track] = item
    return [
        track.as_object(parts[track])
        for track in tracks
        if track in parts and track.tag is not None
    ]


def _neighbours(track: Track, tracks: Sequence[Track], margin: float) -> list[Track]:
    reach = track.box.grown(round(margin * track.size))
    return [other for other in tracks if other is not track and reach.intersect(other.box).area]


def _weigh_depths(tracks: Sequence[Track]) -> None:
    """Where two overlap, the one that still looks right there is in front."""
    leads: dict[Track, dict[Track, float]] = {track: {} for track in tracks}
    boxes = {track: track.box for track in tracks}
    for small, large in itertools.combinations(sorted(tracks, key=lambda one: boxes[one].area), 2):
        if not boxes[small].intersect(boxes[large]).area:
            continue
        lead = small.lead.get(large, _FIRST_LEAD)
        if large.visible and boxes[large].area > _BACKDROP_RATIO * boxes[small].area:
            # A table, say. What is remembered of it includes the things that stood on it.
            is_gone = small.error_under(large.silhouette())[0] > _WRONG
            is_covered = is_gone and large.error_under(small.silhouette())[0] < _WRONG
            lead = -_FIRST_LEAD if is_covered else _FIRST_LEAD
        elif small.visible != large.visible:
            lead = abs(lead) if small.visible else -abs(lead)
        elif small.visible:
            own, share = small.error_under(large.silhouette())
            theirs, their_share = large.error_under(small.silhouette())
            if share and their_share:
                lead += (theirs - own) * max(share, their_share)
        leads[small][large] = lead = float(np.clip(lead, -_MOST_LEAD, _MOST_LEAD))
        leads[large][small] = -lead
    for track in tracks:
        track.lead = leads[track]


def _among_twins(item: SceneObject, track: Track, twins: Sequence[Track]) -> SceneObject | None:
    """Masks are rough, so what may be a look-alike's is left dark, and so are thin remains."""
    mask = item.box_mask.copy()
    for twin in twins:
        if track.lead[twin] < 0:
            mask &= ~twin.silhouette().over(item.box, grown=2)
        else:
            mask &= track.silhouette().over(item.box) | ~twin.silhouette().over(item.box, grown=2)
    if np.array_equal(mask, item.box_mask):
        return item
    mask &= track.silhouette().over(item.box, grown=1)
    square = np.ones((max(1, round(_THIN * track.size)) | 1,) * 2, np.uint8)
    opened = cv2.morphologyEx(as_bytes(mask), cv2.MORPH_OPEN, square)
    _, labels, stats, _ = cv2.connectedComponentsWithStats(opened)
    areas = np.append(0, stats[1:, cv2.CC_STAT_AREA])
    return item.with_mask((areas > _MIN_PART_SHARE * areas.max())[labels], item.box)
