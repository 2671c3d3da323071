"""The plan that a set of walls encloses."""

from collections.abc import Sequence
from functools import lru_cache
from typing import cast

import shapely

from ifc_masonry.model.elements import Area
from ifc_masonry.reuse import reused
from ifc_masonry.topology.geometry import (
    NOTHING,
    Interval,
    area_of,
    common,
    filled,
    grown,
    less,
    overlap,
    united,
    without_slivers,
)
from ifc_masonry.topology.parts import Part, Parts
from ifc_masonry.topology.tolerances import BESIDE_DECK_M

# Gaps up to twice as wide, such as a doorway with nothing drawn over it, do not open a room.
# The wider ones are tried only while the walls enclose less than a likely share of their hull.
_HALF_GAPS_M = (1.25, 2.5, 4.0)
_LEAST_OF_HULL = 0.5
# Walls have left rooms open if more of the edge than this share has none, or more of them stray.
_OPEN_EDGE_SHARE, _STRAY_SHARE = 0.3, 0.1


def uprights(parts: Parts, heights_m: Interval) -> list[Part]:
    """The walls and columns that have anything between two heights."""
    standing: list[Part] = [*parts.pieces, *parts.members_of("column")]
    return [part for part in standing if overlap(part.heights_m, heights_m) > 0]


@reused
def hull(parts: Sequence[Part]) -> Area:
    return _hull([part.plan for part in parts]) if parts else NOTHING


@reused
def _hull(plans: list[Area]) -> Area:
    points = shapely.get_coordinates(plans)
    return area_of(cast(shapely.LineString, shapely.linestrings(points)).convex_hull)


def enclosed(parts: Sequence[Part]) -> Area:
    """All that lies within the outer faces of the walls."""
    if not parts:
        return NOTHING
    return _enclosed(frozenset(part.plan for part in parts), hull(parts))


def completed(rooms: Area, walls: Sequence[Part], below: Area) -> Area:
    """Where only some of a storey's walls are modelled, its rooms follow those of the one below."""
    plans = united(wall.plan for wall in walls)
    if rooms.is_empty or plans.is_empty:
        return rooms
    open_m = rooms.boundary.difference(grown(plans, BESIDE_DECK_M)).length
    stray_m2 = less(plans, without_slivers(rooms, _HALF_GAPS_M[0])).area
    if open_m < _OPEN_EDGE_SHARE * rooms.length and stray_m2 < _STRAY_SHARE * plans.area:
        return rooms
    return united([rooms, common(below, plans.envelope)])


@lru_cache(maxsize=16)
def _enclosed(distinct: frozenset[Area], around: Area) -> Area:
    """Cached, because most storeys of a building have the same plan."""
    plans = sorted(distinct, key=lambda plan: plan.wkb)
    for half_gap_m in _HALF_GAPS_M:
        wide = filled(united(shapely.buffer(plans, half_gap_m, join_style="mitre")))
        rooms = grown(wide.simplify(1e-4), -half_gap_m)
        if rooms.area >= _LEAST_OF_HULL * around.area:
            return rooms
    return around
