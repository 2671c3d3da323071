"""What a wall weighs, and where along it that weight lies."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, pairwise
from typing import Literal

import numpy as np
import shapely
from shapely import LineString

from ifc_masonry.analysis.plan import Floats
from ifc_masonry.model.building import ShearWall
from ifc_masonry.reuse import reused, reused_each

Weighing = Literal["net", "gross"]

_HAIR_M = 1e-9


def wall_weight_kN(wall: ShearWall, weighing: Weighing) -> float:
    if weighing == "gross":
        return wall.weight_kPa * wall.length_m * wall.height_m
    return wall.net_weight_kN


@reused
def weigh_wall(
    wall: ShearWall, edges_m: Sequence[float], above_m: float, weighing: Weighing
) -> Floats:
    """The wall's weight above a level, between each two of the positions along it."""
    cuts_m, weights_kN = _lengths(wall, above_m, weighing)
    running = np.interp(edges_m, cuts_m, [0.0, *accumulate(weights_kN)])
    return running[1:] - running[:-1]


def weighed_lengths(
    walls: Sequence[ShearWall], weighing: Weighing
) -> Iterator[tuple[float, LineString]]:
    """Walls in lengths of even weight, so that openings and thick reaches move the mass centre."""
    return chain.from_iterable(reused_each(_weighed_lengths, walls, weighing))


def _weighed_lengths(
    walls: Sequence[ShearWall], weighing: Weighing
) -> list[list[tuple[float, LineString]]]:
    lengths = [_lengths(wall, wall.bottom_m, weighing) for wall in walls]
    ends = [
        pair
        for wall, (cuts_m, _) in zip(walls, lengths, strict=True)
        for pair in pairwise(map(wall.point_at, cuts_m))
    ]
    lines = iter(np.asarray(shapely.linestrings(np.reshape(ends, (-1, 2, 2)))).tolist())
    return [[(kN, next(lines)) for kN in weights_kN] for _, weights_kN in lengths]


def _lengths(
    wall: ShearWall, above_m: float, weighing: Weighing
) -> tuple[list[float], list[float]]:
    """Where the wall's section changes, and its weight above a level between each two places."""
    holes = wall.openings if weighing == "net" else ()
    inner = {r.left_m for r in wall.reaches[1:]} | {s for o in holes for s in (o.left_m, o.right_m)}
    length_m = wall.length_m
    cuts_m = [0.0, *sorted(s for s in inner if _HAIR_M < s < length_m - _HAIR_M), length_m]
    whole_m3, above_m3 = 0.0, []
    for left_m, right_m in pairwise(cuts_m):
        middle_m = (left_m + right_m) / 2
        plan_m2 = (right_m - left_m) * wall.mean_thickness_m(left_m, right_m + _HAIR_M)
        here = [hole for hole in holes if hole.left_m < middle_m < hole.right_m]
        open_m = sum(max(hole.top_m, above_m) - max(hole.bottom_m, above_m) for hole in here)
        above_m3.append(plan_m2 * (wall.top_m - above_m - open_m))
        whole_m3 += plan_m2 * (wall.height_m - sum(hole.height_m for hole in here))
    unit_weight = wall_weight_kN(wall, weighing) / max(whole_m3, 1e-12)
    return cuts_m, [unit_weight * volume_m3 for volume_m3 in above_m3]
