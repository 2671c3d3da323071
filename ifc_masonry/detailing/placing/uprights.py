"""Vertical bars at corners, junctions, jambs and free ends."""

from ifc_masonry.codes import is4326
from ifc_masonry.detailing.face import Stretch, without
from ifc_masonry.detailing.placing.plane import END_COVER_M, SHORTEST_BAR_M, plane_of
from ifc_masonry.detailing.placing.schedule import BEND_M, Bill, lap_m, link_length_m
from ifc_masonry.detailing.pockets import CLUSTER_M, Pocket
from ifc_masonry.detailing.walls import THICKEST_SLAB_M, WallInPlace, soffit_m
from ifc_masonry.model.building import Axes
from ifc_masonry.reuse import reused

# Each bar's place in its pocket, along the wall and across it.
_PATTERNS = {
    1: ((0.0, 0.0),),
    2: ((0.0, -CLUSTER_M), (0.0, CLUSTER_M)),
    4: tuple(
        (along, across) for along in (-CLUSTER_M, CLUSTER_M) for across in (-CLUSTER_M, CLUSTER_M)
    ),
}
POCKET_M = 0.115  # the side of a pocket for one bar; more bars add their spread to it
_REASONS = {
    "corner": "IS 4326, 8.4.8, and the ends of the piers that meet here.",
    "junction": "IS 4326, 8.4.8, and the ends of any piers that meet here.",
    "jamb": "The pier's moment and uplift, and IS 4326, 8.4.9.",
    "end": "The pier's moment and uplift, at the wall's free end.",
}


@reused
def place_upright(pocket: Pocket, count: int, diameter_mm: int, axes: Axes) -> Bill:
    pattern, bill = _PATTERNS[count], Bill()
    half_m = max(along for along, _ in pattern) + diameter_mm / 2000
    # It is drawn in whichever of the walls that meet there gives it the greatest length.
    homes = [
        (place, at_m, stretch)
        for place, at_m in pocket.walls
        if (stretch := _clear_height(pocket, place, at_m, half_m))
    ]
    if not homes:
        return bill
    place, at_m, stretch = max(homes, key=lambda home: round(home[2][1] - home[2][0], 2))
    height_m = stretch[1] - stretch[0]
    if count == 4:
        side_m = 2 * (half_m + is4326.BAND_COVER_MM / 1000)
        link_m = link_length_m(side_m, side_m, closed=True)
        spacing_mm = is4326.BAND_LINK_SPACING_MM
        bill.add_links("vertical bar", height_m, spacing_mm, link_m, place.wall.global_ids)
    if not pocket.tie_columns:
        along_m, across_m = (POCKET_M + 2 * max(each) for each in zip(*pattern, strict=True))
        bill.pour(along_m * min(across_m, pocket.thickness_m) * height_m)
    bends = (place.storey == 0) + (not place.carries_wall)
    plane_of(place.wall, axes).place(
        bill,
        f"{pocket.id}/bars",
        pocket.kind,
        diameter_mm,
        [[(at_m + along, across, z) for z in stretch] for along, across in pattern],
        shape=("straight", "one end bent", "both ends bent")[bends],
        extra_m=lap_m(diameter_mm) + bends * BEND_M,
        reason=_REASONS[pocket.kind],
        pier=pocket.pier.id if pocket.pier else "",
        also_in=pocket.tie_columns,
    )
    return bill


def _gable_top_m(place: WallInPlace, *sides_m: float) -> float:
    """How far the masonry runs on unbroken past the storey's top, as a gable or a knee wall."""
    top_m = place.wall.top_m
    if place.carries_wall or place.face.highest_m <= top_m + BEND_M:
        return top_m
    return min(
        max((high for low, high in place.face.upright(s) if low < top_m < high), default=top_m)
        for s in sides_m
    )


def _clear_height(pocket: Pocket, place: WallInPlace, at_m: float, half_m: float) -> Stretch | None:
    """From floor to floor, or as far each way as the openings let it go."""
    wall = place.wall
    foot_m = max((place.face.extent(at_m) or (wall.bottom_m,))[0], wall.bottom_m)
    if place.storey and place.on_slab and foot_m - wall.bottom_m <= THICKEST_SLAB_M:
        foot_m = wall.bottom_m
    top_m = place.reach_m(at_m - half_m, at_m + half_m)
    # At a corner, a gable may stop at the face of the lower wall, short of the pocket.
    gable_m = min(_gable_top_m(each, s - half_m, s + half_m) for each, s in pocket.walls)
    if gable_m > wall.top_m + BEND_M:
        top_m = gable_m - END_COVER_M
    elif top_m < wall.top_m or not place.carries_wall:  # it ends in the band
        top_m = min(top_m, soffit_m(wall)) - END_COVER_M
    holes = [
        (bottom - END_COVER_M, top + END_COVER_M)
        for bottom, top in place.face.holes_over(at_m - half_m, at_m + half_m)
    ]
    pier = pocket.pier.extent if pocket.pier else None
    low_m, high_m = (pier.bottom_m, pier.top_m) if pier else (foot_m, top_m)
    clear = [s for s in without((foot_m, top_m), holes) if s[1] - s[0] >= SHORTEST_BAR_M]
    return max(clear, key=lambda s: min(s[1], high_m) - max(s[0], low_m), default=None)
