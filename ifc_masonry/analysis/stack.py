"""Which walls stand on which."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from msgspec import Struct

from ifc_masonry.analysis.plan import SKEW_DEG, wall_ends
from ifc_masonry.model.building import ShearWall
from ifc_masonry.reuse import reused

# A wall that only grazes the end of the one below does not stand on it.
_LEAST_OVERLAP_M = 0.2


class Bearing(Struct, frozen=True):
    """A wall of the storey below that lies under a wall."""

    lower: int  # its index in that storey
    start_m: float  # where its start and end fall, along the upper wall
    end_m: float
    low_m: float  # the part of the upper wall that stands on it
    high_m: float
    squarely: bool  # the thinner wall's centre line lies within the thicker wall

    @property
    def overlap_m(self) -> float:
        return self.high_m - self.low_m


def find_bearings(
    upper: Sequence[ShearWall], lower: Sequence[ShearWall]
) -> list[tuple[Bearing, ...]]:
    """For each upper wall, the parallel walls below whose thickness overlaps its own."""
    bearings: list[list[Bearing]] = [[] for _ in upper]
    if upper and lower:
        thickest_m = max(reach.thickness_m for wall in (*upper, *lower) for reach in wall.reaches)
        tree = shapely.STRtree(np.asarray(shapely.linestrings(wall_ends(lower))))
        lines = np.asarray(shapely.linestrings(wall_ends(upper)))
        for i, j in sorted(tree.query(lines, "dwithin", thickest_m).T.tolist()):
            if bearing := _bearing(upper[i], lower[j], j):
                bearings[i].append(bearing)
    return [tuple(found) for found in bearings]


def supported_share(wall: ShearWall, bearings: Sequence[Bearing]) -> float:
    """The share of a wall's length that stands squarely on a wall."""
    covered_m = reached_m = 0.0
    for low, high in sorted((b.low_m, b.high_m) for b in bearings if b.squarely):
        covered_m += max(0.0, high - max(low, reached_m))
        reached_m = max(reached_m, high)
    return covered_m / wall.length_m


@reused
def _bearing(upper: ShearWall, lower: ShearWall, index: int) -> Bearing | None:
    (dx, dy), (lx, ly) = upper.direction, lower.direction
    if abs(dx * ly - dy * lx) > math.sin(math.radians(SKEW_DEG)):
        return None
    offsets = [(x - upper.start[0], y - upper.start[1]) for x, y in (lower.start, lower.end)]
    start_m, end_m = (x * dx + y * dy for x, y in offsets)
    start_off, end_off = (y * dx - x * dy for x, y in offsets)
    low, high = max(min(start_m, end_m), 0.0), min(max(start_m, end_m), upper.length_m)
    if high - low < min(_LEAST_OVERLAP_M, upper.length_m / 2):
        return None
    off_m = start_off + (end_off - start_off) * ((low + high) / 2 - start_m) / (end_m - start_m)
    if abs(off_m) > (upper.thickness_m + lower.thickness_m) / 2 - 1e-3:
        return None
    squarely = abs(off_m) <= max(upper.thickness_m, lower.thickness_m) / 2 + 1e-3
    return Bearing(index, start_m, end_m, low, high, squarely)
