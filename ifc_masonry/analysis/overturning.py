"""Overturning moments down each wall, and the axial force that they put in its piers."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.load_path import Carriers, pier_limits
from ifc_masonry.analysis.plan import Floats


class Overturning(Struct, frozen=True, eq=False):
    top_kNm: float
    critical_kNm: float
    foot_kNm: float
    walls_above: tuple[str, ...]
    # On each pier, from the ends of walls above that stand on no wall.
    handed_down_kN: Floats


def overturning(layouts: Sequence[Layout], shears_kN: Sequence[Floats]) -> list[list[Overturning]]:
    """The moments in each wall of each storey, from its own shear and the walls that it carries."""
    storeys: list[list[Overturning]] = []
    couples: Carriers | None = None
    for index, layout in reversed(list(enumerate(layouts))):
        tops = np.zeros(len(layout.walls))
        carried: list[list[str]] = [[] for _ in layout.walls]
        if storeys:
            upper = layouts[index + 1]
            for wall, bearings, above in zip(upper.walls, upper.bearings, storeys[-1], strict=True):
                under_m = sum(bearing.overlap_m for bearing in bearings)
                for bearing in bearings:
                    tops[bearing.lower] += above.foot_kNm * bearing.overlap_m / under_m
                    carried[bearing.lower].append(wall.id)
            couples = _hand_down_couples(layout, upper, storeys[-1], couples)
        walls = []
        for i, wall in enumerate(layout.walls):
            limits = pier_limits(wall, layout.rigidities[i].piers)
            top_kNm, shear_kN = float(tops[i]), float(shears_kN[index][i])
            walls.append(
                Overturning(
                    top_kNm=top_kNm,
                    critical_kNm=top_kNm + shear_kN * (wall.top_m - layout.critical_levels_m[i]),
                    foot_kNm=top_kNm + shear_kN * wall.height_m,
                    walls_above=tuple(carried[i]),
                    handed_down_kN=couples.between(i, limits)[:, 0]
                    if couples and couples.loads[i].any()
                    else np.zeros(len(limits) - 1),
                )
            )
        storeys.append(walls)
    return storeys[::-1]


def _hand_down_couples(
    layout: Layout, upper: Layout, moments: Sequence[Overturning], above: Carriers | None
) -> Carriers | None:
    """A wall on no wall pushes and pulls with M/L on the walls nearest to its two ends."""
    floating = [
        (end, moment.foot_kNm / wall.length_m)
        for wall, bearings, moment in zip(upper.walls, upper.bearings, moments, strict=True)
        if not bearings
        for end in (wall.start, wall.end)
    ]
    if not floating and above is None:
        return None
    carriers = Carriers(layout.supports, kinds=1)
    carriers.put_at(np.array([end for end, _ in floating]), np.array([[kN] for _, kN in floating]))
    if above:
        carriers.take_from(above, upper.bearings)
    return carriers
