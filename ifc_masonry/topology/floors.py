"""The heights at which a building may have a floor or a roof, from its slabs, beams and walls."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

import numpy as np
import shapely

from ifc_masonry.model.elements import Area
from ifc_masonry.reuse import reused
from ifc_masonry.topology.geometry import (
    Axis,
    Interval,
    common,
    grown,
    polygons,
    quantile,
    tidy,
    united,
)
from ifc_masonry.topology.outline import hull, uprights
from ifc_masonry.topology.parts import Parts, Piece, Slab
from ifc_masonry.topology.tolerances import HEAD_GAP_M, LOWEST_STOREY_M, SAME_FLOOR_M

T = TypeVar("T")

ASSUMED_SLAB_M = 0.125
# Sunshades, ledges and lofts are narrower than this.
_NARROWEST_FLOOR_M = 1.0
_SAMPLE_M = 0.4
# The share of the walls under a roof plane that is lower than its eaves: corners and stubs.
_BELOW_EAVES = 0.1
_SHORTEST_EAVES_M = 1.5
# A deeper floor has a ceiling void in it, which the walls beside it pass through.
_DEEPEST_FLOOR_M = 0.45
# Where slabs compete for a level, finishes and false ceilings count for this much of their area.
_FINISH_VOTE = 0.3


@dataclass(frozen=True, slots=True)
class Floor:
    top_m: float
    depth_m: float  # from its top to where the walls under it may stop
    source: Literal["slab", "eaves", "beams", "walls", "plinth"]
    plan: Area  # the part over the walls or columns under it
    votes: float = 0.0


class _Box(NamedTuple):
    """Where a wall stands, whatever it is made of or does."""

    axis: Axis
    ends_m: Interval
    sides_m: Interval
    heights_m: Interval


def by_height(
    items: Iterable[tuple[float, float, T]], window_m: float
) -> Iterator[tuple[float, list[T]]]:
    """Group (height, weight, item) about the heights with most weight, heaviest first."""
    rest = list(items)
    while rest:
        weights: dict[float, float] = {}
        for z, weight, _ in rest:
            weights[round(z, 2)] = weights.get(round(z, 2), 0.0) + weight
        peak = max(weights, key=lambda z: (round(weights[z], 1), z))
        level = max((w, z) for z, w, _ in rest if round(z, 2) == peak)[1]
        yield level, [item for z, _, item in rest if abs(z - level) <= window_m]
        rest = [entry for entry in rest if abs(entry[0] - level) > window_m]


def is_ledge(plan: Area) -> bool:
    return grown(plan, -_NARROWEST_FLOOR_M / 2).is_empty


def may_be_floor(slab: Slab) -> bool:
    return slab.role not in ("finish", "canopy", "stair")


@reused
def flat_levels(slabs: list[Slab]) -> Sequence[tuple[float, list[Slab]]]:
    flat = (slab for slab in slabs if slab.is_flat and may_be_floor(slab))
    votes = ((s.top_m, s.plan.area * (_FINISH_VOTE if s.is_finish else 1), s) for s in flat)
    return list(by_height(votes, SAME_FLOOR_M))


def slab_floors(parts: Parts) -> Iterator[Floor]:
    for top_m, slabs in flat_levels(parts.slabs):
        plan = _over_walls(parts, slabs, top_m)
        structural = [slab for slab in slabs if not slab.is_finish]
        depth_m = quantile(((s.depth_m, s.plan.area) for s in structural or slabs), 0.5)
        # An attic's floor outvotes the roof that covers it.
        votes = 2 * plan.area * (1 if structural else _FINISH_VOTE)
        yield Floor(top_m, min(depth_m, _DEEPEST_FLOOR_M), "slab", plan, votes)


def _over_walls(parts: Parts, slabs: list[Slab], top_m: float) -> Area:
    under = hull(uprights(parts, (top_m - 2 * HEAD_GAP_M, top_m - SAME_FLOOR_M)))
    whole = polygons(united(grown(slab.plan, 0.05) for slab in slabs))
    return common(united(part for part in whole if not is_ledge(part)), under)


def find_eaves(parts: Parts) -> Mapping[Slab, tuple[float, bool]]:
    """For each pitched plane, where it meets its lowest walls, and whether it lies along one."""
    pitched = [slab for slab in parts.slabs if not slab.is_flat and may_be_floor(slab)]
    walls = [piece for piece in parts.pieces if piece.standing[0]]
    if not pitched or not walls:
        return {slab: (slab.heights_m[0], not walls) for slab in pitched}
    return _eaves(pitched, [_Box(w.axis, w.ends_m, w.sides_m, w.heights_m) for w in walls])


@reused
def _eaves(pitched: list[Slab], walls: list[_Box]) -> Mapping[Slab, tuple[float, bool]]:
    points = np.unique(np.array([point for wall in walls for point in _samples(wall)]), axis=0)
    plans = [wall.axis.strip(*wall.ends_m, wall.sides_m) for wall in walls]
    at, wall = shapely.STRtree(plans).query(shapely.points(points), predicate="intersects")
    feet, heads = np.array([wall.heights_m for wall in walls])[wall].T
    eaves = {}
    for slab in pitched:
        underside = points @ slab.top_plane[:2] + slab.top_plane[2] - slab.depth_m
        tops = np.full(len(points), -np.inf)
        below = feet < underside[at] - 0.1
        np.maximum.at(tops, at[below], heads[below])
        under = shapely.contains_xy(grown(slab.plan, 0.2), *points.T)
        meets = under & (tops > underside - 1.5 * HEAD_GAP_M)
        heights = np.minimum(tops, underside)[meets]
        if not len(heights):
            eaves[slab] = (slab.heights_m[0], False)
            continue
        level = float(np.quantile(heights, _BELOW_EAVES, method="lower"))
        along_m = _SAMPLE_M * np.count_nonzero(np.abs(heights - level) < 0.05)
        eaves[slab] = (tidy(level), bool(along_m >= _SHORTEST_EAVES_M))
    return eaves


def _samples(wall: _Box) -> list[tuple[float, float]]:
    left, right = wall.ends_m
    count = max(1, round((right - left) / _SAMPLE_M))
    steps = (left + (k + 0.5) * (right - left) / count for k in range(count))
    return [wall.axis.point(s) for s in steps]


def eaves_floors(parts: Parts, eaves: Mapping[Slab, tuple[float, bool]]) -> Iterator[Floor]:
    resting = ((z, slab.plan.area, slab) for slab, (z, rests) in eaves.items() if rests)
    for top_m, slabs in by_height(resting, SAME_FLOOR_M):
        plan = _over_walls(parts, slabs, top_m)
        yield Floor(top_m, 0.0, "eaves", plan, plan.area)


def beam_floors(parts: Parts) -> Iterator[Floor]:
    beams = (beam for beam in parts.members_of("beam") if beam.is_prism)
    for top_m, level in by_height(((b.heights_m[1], b.weight_kN, b) for b in beams), SAME_FLOOR_M):
        plan = hull(level)
        yield Floor(top_m, ASSUMED_SLAB_M, "beams", plan, sum(beam.weight_kN for beam in level))


def wall_floors(parts: Parts) -> Iterator[Floor]:
    """Where many storey-high walls end. The floor's top is where the next ones start."""
    walls = [piece for piece in parts.pieces if piece.standing[0]] or parts.pieces
    tall = [(shoulder_m(wall), wall.length_m, wall) for wall in walls]
    tall = [entry for entry in tall if entry[0] - entry[2].heights_m[0] >= 0.9 * LOWEST_STOREY_M]
    for head_m, ending in by_height(tall, SAME_FLOOR_M):
        length_m = sum(wall.length_m for wall in ending)
        passing_m = sum(
            length for z, length, w in tall if w.heights_m[0] < head_m - 1 and z > head_m - 1
        )
        if length_m < 0.3 * passing_m:
            continue
        feet = [(w.heights_m[0], w.length_m) for w in walls]
        next_feet = [(z, length) for z, length in feet if -0.01 <= z - head_m <= SAME_FLOOR_M]
        top_m = quantile(next_feet, 0.5) if next_feet else head_m
        yield Floor(top_m, max(top_m - head_m, ASSUMED_SLAB_M), "walls", hull(ending), length_m)


@reused
def shoulder_m(wall: Piece) -> float:
    """The height of a wall's level top, or of its lower end if it is mostly a gable."""
    points = shapely.get_coordinates(wall.elevation).tolist()
    top_m = wall.heights_m[1]
    crest = [s for s, z in points if z > top_m - 0.01]
    if max(crest) - min(crest) >= wall.length_m / 3:
        return top_m
    return float(min(max(z for s, z in points if abs(s - end) <= 0.3) for end in wall.ends_m))
