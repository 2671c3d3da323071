"""Plan geometry that the steps of the analysis share."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ifc_masonry.model.building import ShearWall, Storey
from ifc_masonry.reuse import reused

Floats = NDArray[np.float64]

# A wall further than this from both axes is skew; nearer, its cross component is under 9%.
SKEW_DEG = 5.0
# Parallel walls closer than this, such as a double party wall, support a floor as one line.
_ONE_LINE_M = 0.5
# A line with less masonry than this share of its height is too limber to hold a floor.
_STUB = 0.4


@reused
def wall_ends(walls: Sequence[ShearWall]) -> Floats:
    """The start and end of each wall, shaped (walls, 2, 2)."""
    return np.array([(wall.start, wall.end) for wall in walls]).reshape(-1, 2, 2)


@reused
def wall_directions(walls: Sequence[ShearWall]) -> Floats:
    return np.array([wall.direction for wall in walls]).reshape(-1, 2)


def plan_bounds(storey: Storey) -> Floats:
    """The least and the greatest (x, y) of the wall centre lines, or else of the floor."""
    if storey.walls:
        points = wall_ends(storey.walls).reshape(-1, 2)
    else:
        points = shapely.get_coordinates([deck.outline for deck in storey.diaphragm.decks])
    return np.array([points.min(axis=0), points.max(axis=0)]) if len(points) else np.zeros((2, 2))


def plan_size(storey: Storey) -> Floats:
    low, high = plan_bounds(storey)
    return np.asarray(high - low)


def is_skew(wall: ShearWall) -> bool:
    return min(map(abs, wall.direction)) > math.sin(math.radians(SKEW_DEG))


def runs_along(directions: Floats, axis: int) -> NDArray[np.bool_]:
    """Which walls lie within 45° of an axis. One at 45° runs along both."""
    return np.asarray(np.abs(directions[:, axis]) > math.sqrt(0.5) - 1e-3)


def wall_lines(walls: Sequence[ShearWall], axis: int) -> list[tuple[float, list[int]]]:
    """The lines of walls that run along an axis: the position across it, and the walls' indices.

    A floor spans past a mere stub, which joins the nearest line.
    """
    across = wall_ends(walls).mean(axis=1)[:, 1 - axis].tolist()
    along = np.flatnonzero(runs_along(wall_directions(walls), axis)).tolist()
    groups: list[list[int]] = []
    for index in sorted(along, key=across.__getitem__):
        if groups and across[index] - across[groups[-1][-1]] < _ONE_LINE_M - 1e-3:
            groups[-1].append(index)
        else:
            groups.append([index])
    lines: list[tuple[float, list[int]]] = []
    stubs: list[tuple[float, list[int]]] = []
    for group in groups:
        lengths_m = [walls[i].length_m for i in group]
        position = sum(across[i] * m for i, m in zip(group, lengths_m, strict=True)) / sum(
            lengths_m
        )
        solid_m = sum(lengths_m) - sum(o.width_m for i in group for o in walls[i].openings)
        is_stub = solid_m < _STUB * walls[group[0]].height_m
        (stubs if is_stub else lines).append((position, group))
    for position, group in stubs if lines else ():
        min(lines, key=lambda line: abs(line[0] - position))[1].extend(group)
    return lines or stubs


@reused
def outline_edges(outline: BaseGeometry) -> tuple[Floats, Floats]:
    """The starts and ends of an area's edges, with the area on their left."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(outline)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    same_ring = ring[:-1] == ring[1:]
    return points[:-1][same_ring], points[1:][same_ring]


def bands(axis: int, cuts_m: Floats) -> NDArray[np.object_]:
    """Endless boxes along an axis, between each two positions across it."""
    far = np.full(len(cuts_m) - 1, 1e5)
    low, high = [-far, cuts_m[:-1]], [far, cuts_m[1:]]
    return np.asarray(shapely.box(low[axis], low[1 - axis], high[axis], high[1 - axis]))
