"""IS 1893's tests of regularity in plan and in height: 2002 Tables 4, 5; 2016 Tables 5, 6."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from statistics import fmean

import numpy as np
import shapely
from shapely import Polygon

from ifc_masonry.analysis.gravity import WallGravity
from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.plan import is_skew, plan_bounds, plan_size
from ifc_masonry.analysis.rigidity import net_section
from ifc_masonry.codes import is1893, is1905
from ifc_masonry.model.building import Storey
from ifc_masonry.model.elements import Area
from ifc_masonry.model.forces import DIRECTIONS, Regularity, StoreyForces
from ifc_masonry.model.records.check import Step
from ifc_masonry.reuse import reused
from ifc_masonry.settings import Settings

TORSION = "torsional irregularity"
REENTRANT_CORNER = "re-entrant corner"
FLOOR_OPENINGS = "floor openings"
OUT_OF_PLANE_OFFSET = "out-of-plane offset"
NON_PARALLEL = "non-parallel walls"
SOFT_STOREY = "soft storey"
MASS = "mass irregularity"
GEOMETRY = "vertical geometric irregularity"
IN_PLANE_OFFSET = "in-plane offset"
WEAK_STOREY = "weak storey"

TORSION_LIMIT = 1.2
# The 2016 edition allows no difference at all between storeys; one under 1% is taken as none.
_NO_DIFFERENCE = 0.01
# A notch in the plan shallower than this is a step in the wall, and no wing.
_LEAST_NOTCH_M = 0.5

# One measurement: its ratio, its limit, the storey's index, the formula, its values, the walls.
_Trial = tuple[float, float, int, str, str, tuple[str, ...]]


def regularity(storeys: Sequence[StoreyForces], settings: Settings) -> tuple[Regularity, ...]:
    """The worst case of each test on floors and storeys that has a subject in this building."""
    new = settings.code.edition == "2016"
    trials = {
        TORSION: _torsion(storeys),
        REENTRANT_CORNER: _corners(storeys, new),
        FLOOR_OPENINGS: _floor_openings(storeys),
        SOFT_STOREY: _stiffness(storeys, new),
        MASS: _mass(storeys, new),
        GEOMETRY: _geometry(storeys, new),
    }
    return tuple(filter(None, map(_worst, trials, trials.values())))


def wall_regularity(
    layouts: Sequence[Layout], gravity: Sequence[Sequence[WallGravity]], settings: Settings
) -> tuple[Regularity, ...]:
    """The same for the tests on masonry walls, none of which needs a seismic force."""
    code = settings.code
    offset = is1893.IN_PLANE_OFFSET_2016.resolve(code.values) if code.edition == "2016" else 1
    tests = (
        _worst(OUT_OF_PLANE_OFFSET, _walls_on_nothing(layouts)),
        _worst(NON_PARALLEL, _skew_walls(layouts)),
        _worst(IN_PLANE_OFFSET, _offsets(layouts, offset)),
        weak_storey(list(zip(*map(_strengths_kN, layouts, gravity), strict=True)), settings),
    )
    return tuple(filter(None, tests))


def weak_storey(strengths_kN: Sequence[Sequence[float]], settings: Settings) -> Regularity | None:
    """From the strength of each storey along x, and along y."""
    least = 0.8
    if settings.code.edition == "2016":
        least = is1893.WEAK_STOREY_2016.resolve(settings.code.values) * (1 - _NO_DIFFERENCE)
    trials = (
        _quotient(above, own, 1 / least, index, f"along {direction}, strength above/strength")
        for direction, strengths in zip(DIRECTIONS, strengths_kN, strict=True)
        for index, (own, above) in enumerate(pairwise(strengths))
    )
    return _worst(WEAK_STOREY, trials)


def _worst(kind: str, trials: Iterable[_Trial]) -> Regularity | None:
    cases = list(trials)
    if not cases:
        return None
    ratio, limit, storey, formula, values, _ = max(cases, key=lambda c: round(c[0] - c[1], 6))
    over = [case for case in cases if case[0] > case[1] + 1e-6]
    step = Step(
        label=kind.capitalize() + (" (under 1% is none)" if 1 < limit < 1.02 else ""),
        formula=f"{formula} ≤ {limit:.3g}",
        values=values,
        result=f"{ratio:.3g}",
    )
    return Regularity(
        kind=kind,
        irregular=bool(over),
        storey=storey,
        step=step,
        wall_ids=tuple(dict.fromkeys(wall for case in over for wall in case[5])),
        ratio=ratio,
        highest_storey=max((case[2] for case in over), default=storey),
    )


def _quotient(top: float, bottom: float, limit: float, index: int, formula: str) -> _Trial:
    return (top / max(bottom, top / 99, 1e-9), limit, index, formula, f"{top:.4g}/{bottom:.4g}", ())


def _torsion(storeys: Sequence[StoreyForces]) -> Iterator[_Trial]:
    for index, forces in enumerate(storeys):
        if forces.stable and forces.storey.diaphragm.kind == "rigid":
            for direction, sway in forces.sway.items():
                values = ", ".join(f"ed = {e:.3f} m" for e in sway.design_eccentricities_m)
                formula = f"Δmax/Δave along {direction}"
                yield (sway.torsion_ratio, TORSION_LIMIT, index, formula, values, ())


def _floor_plan(storey: Storey) -> list[Polygon]:
    """The floor within the walls, without balconies or eaves."""
    decks = [deck.outline for deck in storey.diaphragm.decks if deck.use != "balcony"]
    # Slabs that stop at the faces of a wall are one floor across it.
    joint_m = max((wall.thickness_m for wall in storey.walls), default=0.1) / 2 + 0.01
    return _floor_within(decks, joint_m, shapely.box(*plan_bounds(storey).ravel()))


@reused
def _floor_within(decks: list[Area], joint_m: float, bounds: Polygon) -> list[Polygon]:
    floor = shapely.union_all(shapely.buffer(decks, joint_m, join_style="mitre"))
    floor = floor.buffer(-joint_m, join_style="mitre")
    parts = shapely.get_parts(floor.intersection(bounds))
    return [part for part in parts if isinstance(part, Polygon) and part.area > 0]


def _corners(storeys: Sequence[StoreyForces], either: bool) -> Iterator[_Trial]:
    for index, forces in enumerate(storeys):
        size = np.maximum(plan_size(forces.storey), 1e-3)
        yield (0.0, 0.15, index, "projection/plan size", "no wing", ())
        for part in _floor_plan(forces.storey):
            for notch in _notches(part):
                projections = np.subtract(notch.bounds[2:], notch.bounds[:2])
                axis = int((np.argmax if either else np.argmin)(projections / size))
                yield _quotient(projections[axis], size[axis], 0.15, index, "projection/plan size")


@reused
def _notches(floor: Polygon) -> list[Polygon]:
    hollows = shapely.get_parts(floor.convex_hull - Polygon(floor.exterior))
    return [each for each in hollows if not each.buffer(-_LEAST_NOTCH_M / 2).is_empty]


def _floor_openings(storeys: Sequence[StoreyForces]) -> Iterator[_Trial]:
    for index, forces in enumerate(storeys):
        if parts := _floor_plan(forces.storey):
            gross_m2 = sum(Polygon(part.exterior).area for part in parts)
            open_m2 = gross_m2 - sum(part.area for part in parts)
            yield _quotient(open_m2, gross_m2, 0.5, index, "open area/floor area")


def _walls_on_nothing(layouts: Sequence[Layout]) -> Iterator[_Trial]:
    for index, layout in enumerate(layouts[1:], start=1):
        shares = zip(layout.walls, layout.supported_shares, strict=True)
        ids = tuple(wall.id for wall, share in shares if share == 0)
        yield (len(ids), 0, index, "walls with no wall under them", "", ids)


def _skew_walls(layouts: Sequence[Layout]) -> Iterator[_Trial]:
    for index, layout in enumerate(layouts):
        ids = tuple(wall.id for wall in layout.walls if is_skew(wall))
        yield (len(ids), 0, index, "walls off the two main directions", "", ids)


def _stiffness(storeys: Sequence[StoreyForces], new: bool) -> Iterator[_Trial]:
    for direction in DIRECTIONS:
        stiffnesses = [forces.sway[direction].stiffness_kN_per_m / 1000 for forces in storeys]
        for index, (own, above) in enumerate(pairwise(stiffnesses)):
            limit = 1 / (1 - _NO_DIFFERENCE if new else 0.7)
            yield _quotient(above, own, limit, index, f"along {direction}, K above/K")
            if not new and len(three := stiffnesses[index + 1 : index + 4]) == 3:
                formula = f"along {direction}, mean K of three above/K"
                yield _quotient(fmean(three), own, 1 / 0.8, index, formula)


def _mass(storeys: Sequence[StoreyForces], new: bool) -> Iterator[_Trial]:
    weights = [forces.weight_kN for forces in (storeys if new else storeys[:-1])]
    for index, (below, own) in enumerate(pairwise(weights), start=1):
        yield _quotient(own, below, 1.5 if new else 2.0, index, "W/W of the floor below")
        if not new:
            yield _quotient(below, own, 2.0, index - 1, "W/W of the floor above")


def _geometry(storeys: Sequence[StoreyForces], new: bool) -> Iterator[_Trial]:
    sizes = [plan_size(forces.storey) for forces in storeys]
    for index, (below, own) in enumerate(pairwise(sizes), start=1):
        for axis, direction in enumerate(DIRECTIONS):
            formula = f"plan size along {direction}/that of the storey"
            yield _quotient(own[axis], below[axis], 1.25 if new else 1.5, index, f"{formula} below")
            if not new:
                yield _quotient(below[axis], own[axis], 1.5, index - 1, f"{formula} above")


def _offsets(layouts: Sequence[Layout], limit: float) -> Iterator[_Trial]:
    for index, layout in enumerate(layouts[1:], start=1):
        for wall, share in zip(layout.walls, layout.supported_shares, strict=True):
            if share > 0:
                values = f"{(1 - share) * wall.length_m:.2f}/{wall.length_m:.2f}"
                yield (1 - share, limit, index, "length over no wall/length", values, (wall.id,))


def _strengths_kN(layout: Layout, gravity: Sequence[WallGravity]) -> tuple[float, float]:
    """ΣA·fs along x and y. Only the ratio of storeys matters, so M1's formula serves any mortar."""
    x_kN = y_kN = 0.0
    for wall, rigidity, loads in zip(layout.walls, layout.rigidities, gravity, strict=True):
        (dx, dy), areas_m2 = wall.direction, net_section(rigidity.piers).areas_m2
        for area_m2, (dead_kN, _) in zip(areas_m2, loads.piers_kN.tolist(), strict=False):
            own_kN = 1000 * area_m2 * is1905.permissible_shear_MPa(dead_kN / area_m2 / 1000, "M1")
            x_kN, y_kN = x_kN + own_kN * dx**2, y_kN + own_kN * dy**2
    return x_kN, y_kN
