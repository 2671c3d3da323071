"""Dead and imposed load on each pier, followed from the roof to the base."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from msgspec import Struct

from ifc_masonry.analysis import loads
from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.load_path import Carriers, pier_limits, sample, share_out
from ifc_masonry.analysis.plan import Floats
from ifc_masonry.analysis.rigidity import Pier
from ifc_masonry.analysis.stack import Bearing
from ifc_masonry.analysis.tributary import Span, Support, tributary_areas
from ifc_masonry.analysis.wall_weights import Weighing, wall_weight_kN, weigh_wall
from ifc_masonry.model.building import Building, Burden, ShearWall
from ifc_masonry.model.elements import Area
from ifc_masonry.reuse import reused
from ifc_masonry.settings import Settings

_Above = tuple[Carriers, Sequence[Sequence[Bearing]]]


class WallGravity(Struct, frozen=True, eq=False):
    """Loads as (dead, imposed)."""

    piers_kN: Floats  # at the critical plane
    floor_kN: Floats  # on each pier from the diaphragm just above: from its left, from its right
    foot_kN: Floats


class _Wall(Struct, frozen=True):
    wall: ShearWall
    piers: tuple[Pier, ...]
    critical_level_m: float


@dataclass(frozen=True, slots=True, eq=False)
class _Floor:
    """What the decks on a storey put on it."""

    walls: Sequence[_Wall]
    supports: tuple[Support, ...]
    on_supports_kN: Sequence[Floats]  # dead and imposed, on each length
    on_piers_kN: Sequence[Floats]  # from the left and from the right


def wall_gravity(
    building: Building, layouts: Sequence[Layout], settings: Settings
) -> list[tuple[WallGravity, ...]]:
    """The loads in each wall of each storey."""
    storeys: list[tuple[WallGravity, ...]] = []
    above: _Above | None = None
    for index, layout in reversed(list(enumerate(layouts))):
        walls = [
            _Wall(wall, rigidity.piers, level_m)
            for wall, rigidity, level_m in zip(
                layout.walls, layout.rigidities, layout.critical_levels_m, strict=True
            )
        ]
        decks = [
            (
                deck.outline,
                (loads.dead_kPa(deck, settings), loads.gravity_imposed_kPa(deck, settings)),
            )
            for deck in layout.storey.diaphragm.decks
        ]
        floor = _floor(walls, layout.supports, decks, settings.method.slab_span)
        burdens = loads.floor_burdens(building, index)
        gravity, carriers = _carry_down(floor, burdens, above, settings.method.wall_weight)
        storeys.append(gravity)
        above = (carriers, layout.bearings)
    return storeys[::-1]


def applied_gravity_kN(building: Building, settings: Settings) -> tuple[float, float]:
    """All the dead and all the imposed load that the lowest walls and posts should carry."""
    dead_kN = live_kN = 0.0
    for index, storey in enumerate(building.storeys):
        for deck in storey.diaphragm.decks:
            dead_kN += loads.dead_kPa(deck, settings) * deck.outline.area
            live_kN += loads.gravity_imposed_kPa(deck, settings) * deck.outline.area
        dead_kN += sum(burden.weight_kN for burden in loads.floor_burdens(building, index))
        dead_kN += sum(wall_weight_kN(wall, settings.method.wall_weight) for wall in storey.walls)
    return dead_kN, live_kN


@reused
def _floor(
    walls: list[_Wall],
    supports: tuple[Support, ...],
    decks: list[tuple[Area, tuple[float, float]]],
    span: Span,
) -> _Floor:
    """Each deck comes with its dead and its imposed pressure."""
    on_supports = [np.zeros((len(support.edges_m) - 1, 2)) for support in supports]
    sides = list(on_supports)
    held = [i for i in range(len(supports)) if i >= len(walls) or walls[i].wall.top_held]
    bearing = held or list(range(len(supports)))
    if decks and bearing:
        outlines, pressures = zip(*decks, strict=True)
        areas = tributary_areas(tuple(supports[i] for i in bearing), outlines, span)
        pressures_kPa = np.array(pressures)
        for index, area in zip(bearing, areas, strict=True):
            on_supports[index] = area.sum(axis=2) @ pressures_kPa
            sides[index] = pressures_kPa.sum(axis=1) @ area
    on_piers = [
        share_out(support.edges, sides_kN, np.array(pier_limits(each.wall, each.piers)))
        for each, support, sides_kN in zip(walls, supports, sides, strict=False)
    ]
    return _Floor(walls, supports, on_supports, on_piers)


@reused
def _carry_down(
    floor: _Floor, burdens: list[Burden], above: _Above | None, weighing: Weighing
) -> tuple[tuple[WallGravity, ...], Carriers]:
    """The loads in a storey's walls, and those at the feet of its supports."""
    carriers = Carriers(floor.supports, kinds=2)
    for carried, from_decks in zip(carriers.loads, floor.on_supports_kN, strict=True):
        carried += from_decks
    _load_from_burdens(carriers, burdens)
    if above:
        carriers.take_from(*above)
    walls = [_carry(carriers, floor, index, weighing) for index in range(len(floor.walls))]
    return tuple(walls), carriers


def _load_from_burdens(carriers: Carriers, burdens: Sequence[Burden]) -> None:
    samples = [(sample(b.plan), b.weight_kN) for b in burdens if not b.plan.is_empty]
    if samples:
        carriers.put_at(
            np.concatenate([points for points, _ in samples]),
            np.repeat([(kN / len(p), 0.0) for p, kN in samples], [len(p) for p, _ in samples], 0),
        )


def _carry(carriers: Carriers, floor: _Floor, index: int, weighing: Weighing) -> WallGravity:
    """Read a wall's pier loads, then add its own weight for the storey below."""
    own = floor.walls[index]
    wall, limits, carried = own.wall, pier_limits(own.wall, own.piers), carriers.loads[index]
    piers_kN = carriers.between(index, limits)
    piers_kN[:, 0] += weigh_wall(wall, limits, own.critical_level_m, weighing)
    carried[:, 0] += weigh_wall(wall, floor.supports[index].edges_m, wall.bottom_m, weighing)
    return WallGravity(piers_kN, floor.on_piers_kN[index], carried.sum(axis=0))
