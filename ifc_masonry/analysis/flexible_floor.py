"""A floor that spans between lines of walls: their tributary shears, and its chord force."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.loads import FloorMass
from ifc_masonry.analysis.plan import (
    Floats,
    bands,
    plan_bounds,
    wall_directions,
    wall_ends,
    wall_lines,
)
from ifc_masonry.model.building import Storey
from ifc_masonry.model.elements import Area
from ifc_masonry.reuse import reused

# A mass this near the border between two lines of walls is shared by both.
_ON_THE_BORDER_M = 0.005
# A strip of floor shallower than this is a ledge, and no beam.
_LEAST_DEPTH_M = 1.0


@dataclass(frozen=True, slots=True)
class Bay:
    span_m: float = 0.0
    depth_m: float = 0.0
    share: float = 0.0  # of the storey shear
    tension_per_kN: float = 0.0  # of the storey shear


def tributary_shears(
    layout: Layout,
    mass: FloorMass,
    axis: int,
    force_kN: float,
    from_above: Sequence[tuple[float, float]],
) -> tuple[Floats, list[tuple[float, float]]]:
    """Signed wall shears by tributary mass, and the position and shear of each line of walls.

    `from_above` holds the same for the storey above, whose lines load the nearest line here.
    """
    shears = np.zeros(len(layout.walls))
    lines = wall_lines(layout.walls, axis)
    if not lines:
        return shears, []
    positions = np.array([position for position, _ in lines])
    borders = (positions[:-1] + positions[1:]) / 2
    below = force_kN * _share_below(mass, axis, borders)
    for position, shear_kN in from_above:
        below += shear_kN * _ramp(borders, position, position)
    total_kN = force_kN + sum(shear_kN for _, shear_kN in from_above)
    line_shears = np.diff([0.0, *below, total_kN])
    cosines = wall_directions(layout.walls)[:, axis]
    for (_, walls), shear_kN in zip(lines, line_shears, strict=True):
        pull = layout.stiffnesses_kN_per_m[walls] * cosines[walls]
        shears[walls] = shear_kN * pull / max(pull @ cosines[walls], 1e-9)
    return shears, list(zip(positions.tolist(), line_shears.tolist(), strict=True))


@reused
def worst_bay(storey: Storey, axis: int) -> Bay:
    """The bay with the most chord tension: V·L/(8d) between lines, V·L/(2d) past the last."""
    positions = [position for position, _ in wall_lines(storey.walls, axis)]
    if not positions:
        return Bay()
    low, high = plan_bounds(storey)
    cuts = np.array([low[1 - axis], *positions, high[1 - axis]])
    spans = np.maximum(np.diff(cuts), 0.0)
    depths = _bay_depths(storey, axis, cuts)
    if spans @ depths <= 0:
        return Bay()
    shares = spans * depths / (spans @ depths)
    tensions = shares * spans / (8 * depths)
    tensions[[0, -1]] *= 4
    # Bays of one span have one tension; the deepest is reported, whichever way the plan lies.
    worst = int(np.lexsort((depths.round(3), tensions.round(5)))[-1])
    return Bay(*(float(values[worst]) for values in (spans, depths, shares, tensions)))


def _bay_depths(storey: Storey, axis: int, cuts: Floats) -> Floats:
    """Each bay's depth along the force: that of its floor, within the walls' centre lines."""
    low, high = plan_bounds(storey)[:, axis]
    floors = [deck.outline for deck in storey.diaphragm.decks]
    if not floors:
        floors = [shapely.convex_hull(shapely.multipoints(wall_ends(storey.walls).reshape(-1, 2)))]  # type: ignore[list-item]
    # Only the middle half of a bay counts: the eaves of a deeper neighbour reach into its ends.
    quarters = np.stack([0.75 * cuts[:-1] + 0.25 * cuts[1:], 0.25 * cuts[:-1] + 0.75 * cuts[1:]], 1)
    middles = bands(axis, quarters.ravel())[::2]
    bounds = np.array([_bounds_within(middle, floors) for middle in middles])
    near = np.nan_to_num(bounds[..., axis], nan=np.inf).min(axis=1)
    far = np.nan_to_num(bounds[..., axis + 2], nan=-np.inf).max(axis=1)
    depths: Floats = np.clip(far, low, high) - np.clip(near, low, high)
    return np.maximum(depths, _LEAST_DEPTH_M)


@reused
def _bounds_within(strip: Area, floors: list[Area]) -> Floats:
    return np.asarray(shapely.bounds(shapely.intersection(strip, floors)))


def _share_below(mass: FloorMass, axis: int, borders: Floats) -> Floats:
    """The share of a floor's mass that lies before each border."""
    bounds = shapely.bounds(mass.plans)
    shares = _ramp(borders[:, None], bounds[:, 1 - axis], bounds[:, 3 - axis])
    areas = shapely.area(mass.plans)
    boxes = (bounds[:, 2:] - bounds[:, :2]).prod(axis=1)
    strips = bands(axis, np.array([-1e5, *borders]))
    for index in np.flatnonzero((areas > 0) & (areas < boxes * (1 - 1e-9))):
        inside = shapely.area(shapely.intersection(mass.plans[index], strips))
        shares[:, index] = inside.cumsum() / areas[index]
    return np.asarray(shares @ mass.weights_kN / mass.weight_kN)


def _ramp(borders: Floats, low: Floats | float, high: Floats | float) -> Floats:
    """The share of something spread evenly from low to high that lies before each border."""
    width = np.maximum(np.subtract(high, low), _ON_THE_BORDER_M)
    return np.asarray(np.clip((borders - np.add(low, high) / 2) / width + 0.5, 0.0, 1.0))
