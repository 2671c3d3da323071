"""Each wall with what surrounds it: its cross walls, its floors and the walls that it carries."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import shapely
from msgspec import Struct

from ifc_masonry.detailing.face import INSIDE_M, Face, Stretch, total_m, without
from ifc_masonry.model.building import Deck, Diaphragm, Rectangle, ShearWall
from ifc_masonry.model.forces import Analysis, PierForces, WallForces
from ifc_masonry.reuse import reused, reused_each

# IS 1905, 4.2.2.2: a cross wall stiffens another only if it is a fifth of the storey's height long.
_LEAST_CROSS_WALL = 0.2
# A shorter length of wall past a cross wall is a nib of the junction, and no panel.
_LEAST_PANEL_M = 0.3
# A slab that stops this near the face of a wall lies against it.
_TOUCHING_M = 0.05
# A jamb is beside a pier when it is this near, whatever the export rounded.
BESIDE_M = 0.02
# Where along a wall its floors are sought. At its ends it would meet those beyond the cross walls.
_PROBES = (0.2, 0.5, 0.8)
# A steeper deck is a pitched roof, whose underside is not at the storey's top.
FLAT_DEG = 5.0
# The thickest slab, with its finish, that a wall may be drawn to stop under.
THICKEST_SLAB_M = 0.5


class _Bearing(NamedTuple):
    cast: bool  # a cast slab meets the wall all along
    flat: bool  # and is level
    framed: bool  # some other floor or roof meets it


class Panel(Struct, frozen=True):
    """A length of wall between the centre lines of cross walls, or from one to a free end."""

    left_m: float
    right_m: float
    held_ends: int
    open_m: float  # of its length, what openings take

    @property
    def span_m(self) -> float:
        return self.right_m - self.left_m

    @property
    def band_span_m(self) -> float:
        """For the code's tables. With a free end it bends as much as one twice as long."""
        return round(self.span_m * (1 if self.held_ends == 2 else 2), 2)


@dataclass(frozen=True, eq=False)
class WallInPlace:
    """All that does not depend on a load."""

    wall: ShearWall
    storey: int
    face: Face
    supports_m: tuple[float, ...]  # where cross walls hold it, in order
    panels: tuple[Panel, ...]
    on_slab: bool  # or on its foundation
    under_slab: bool  # of cast concrete, all along it
    under_flat_slab: bool
    needs_ties: bool  # it carries a floor or roof of another kind
    carries_wall: bool

    @cached_property
    def longest_panel(self) -> Panel:
        return max(self.panels, key=lambda panel: panel.band_span_m)

    def supports_within(self, left_m: float, right_m: float) -> tuple[float, ...]:
        supports = self.supports_m
        return supports[bisect_left(supports, left_m) : bisect_right(supports, right_m)]

    def opening_heights_beside_m(self, pier: Rectangle) -> list[float]:
        holes = self.face.holes_over(pier.left_m - BESIDE_M, pier.right_m + BESIDE_M)
        return [top - bottom for bottom, top in holes]

    def reach_m(self, left_m: float, right_m: float) -> float:
        """How high the structure goes here: through a slab over the wall, or on to a wall above."""
        drawn_m, top_m = self.face.top_m(left_m, right_m), self.wall.top_m
        if drawn_m is None or (self.under_flat_slab and top_m - drawn_m <= THICKEST_SLAB_M):
            return top_m
        return min(drawn_m, top_m if self.carries_wall else soffit_m(self.wall))

    def onto(self, upper: ShearWall, left_m: float, right_m: float) -> Stretch:
        """A length of a wall above, measured along this one."""
        (x, y), (dx, dy) = self.wall.start, self.wall.direction
        first, second = (
            (px - x) * dx + (py - y) * dy for px, py in map(upper.point_at, (left_m, right_m))
        )
        return min(first, second), max(first, second)


class LoadedWall(Struct, frozen=True):
    place: WallInPlace
    label: str  # "1.03"
    forces: WallForces
    above: tuple[WallForces, ...]
    openings_above: Sequence[Rectangle]  # as seen along this wall

    def sill_above_m(self, left_m: float, right_m: float) -> float | None:
        """The lowest sill of the next storey over that length."""
        left_m, right_m = left_m + INSIDE_M, right_m - INSIDE_M
        sills = (o for o in self.openings_above if o.left_m < right_m and o.right_m > left_m)
        return min((opening.bottom_m for opening in sills), default=None)

    def piers_above(self) -> list[tuple[Stretch, PierForces]]:
        return [
            (self.place.onto(upper.wall, pier.extent.left_m, pier.extent.right_m), pier)
            for upper in self.above
            for pier in upper.piers
        ]


@reused
def _openings_over(place: WallInPlace, above: list[ShearWall]) -> list[Rectangle]:
    return [
        Rectangle(*place.onto(upper, o.left_m, o.right_m), o.bottom_m, o.top_m)
        for upper in above
        for o in upper.openings
    ]


def soffit_m(wall: ShearWall) -> float:
    """The underside of the floor or roof over a wall."""
    return wall.top_m if wall.soffit_m is None else min(wall.soffit_m, wall.top_m)


def loaded_walls(analysis: Analysis) -> list[list[LoadedWall]]:
    """By storey, from the lowest."""
    by_id = {each.wall.id: each for storey in analysis.storeys for each in storey.walls}
    tops = [storey.storey.diaphragm for storey in analysis.storeys]
    storeys: list[list[LoadedWall]] = [[] for _ in tops]
    for index, storey in enumerate(analysis.storeys):
        walls = [forces.wall for forces in storey.walls]
        roofs = reused_each(_bearings, walls, tops[index])
        floors = reused_each(_bearings, walls, tops[index - 1]) if index else None
        for number, forces in enumerate(storey.walls):
            wall, above = forces.wall, tuple(by_id[key] for key in forces.walls_above)
            supports_m = {
                junction.at_m
                for junction in wall.junctions
                if (other := by_id.get(junction.wall_id))
                and other.wall.length_m >= _LEAST_CROSS_WALL * wall.height_m
            }
            on_slab = floors is None or floors[number].cast
            place = _in_place(wall, index, sorted(supports_m), on_slab, roofs[number], bool(above))
            openings = _openings_over(place, [upper.wall for upper in above]) if above else ()
            label = f"{index + 1}.{number + 1:02d}"
            storeys[index].append(LoadedWall(place, label, forces, above, openings))
    return storeys


@reused
def _in_place(
    wall: ShearWall,
    storey: int,
    supports_m: list[float],
    on_slab: bool,
    roof: _Bearing,
    carries_wall: bool,
) -> WallInPlace:
    return WallInPlace(
        wall=wall,
        storey=storey,
        face=Face.of_wall(wall),
        supports_m=tuple(supports_m),
        panels=_panels(wall, supports_m),
        on_slab=on_slab,
        under_slab=wall.top_held and roof.cast,
        under_flat_slab=wall.top_held and roof.flat,
        needs_ties=wall.top_held and roof.framed,
        carries_wall=carries_wall,
    )


def _bearings(walls: Sequence[ShearWall], level: Diaphragm) -> list[_Bearing]:
    """What each wall meets of the floors and roofs of a level; else the nearest one."""
    decks = [deck for deck in level.decks if deck.use in ("floor", "roof")]
    decks = [deck for deck in decks or level.decks if not deck.outline.is_empty]
    if not walls or not decks:
        return [_Bearing(cast=False, flat=False, framed=True)] * len(walls)
    points = shapely.points([w.point_at(share * w.length_m) for w in walls for share in _PROBES])
    reaches = [wall.thickness_m / 2 + _TOUCHING_M for wall in walls for _ in _PROBES]
    tree = shapely.STRtree([deck.outline for deck in decks])
    met: list[list[Deck]] = [[] for _ in points]
    for point, deck in tree.query(points, "dwithin", reaches).T:
        met[point].append(decks[deck])
    bearings = []
    for first in range(0, len(points), len(_PROBES)):
        probes = [found for found in met[first : first + len(_PROBES)] if found]
        probes = probes or [[decks[tree.nearest(points[first + len(_PROBES) // 2])]]]
        slabs = [[deck for deck in found if deck.cast_concrete] for found in probes]
        flat = all(any(deck.slope_deg <= FLAT_DEG for deck in found) for found in slabs)
        bearings.append(_Bearing(all(slabs), flat, framed=slabs != probes))
    return bearings


def _panels(wall: ShearWall, supports_m: Sequence[float]) -> tuple[Panel, ...]:
    holes = [(opening.left_m, opening.right_m) for opening in wall.openings]
    stations = [(0.0, 0), *((at_m, 1) for at_m in supports_m), (wall.length_m, 0)]
    panels = [
        Panel(left, right, first + second, right - left - total_m(without((left, right), holes)))
        for (left, first), (right, second) in pairwise(stations)
    ]
    longest = max(panels, key=lambda panel: panel.span_m)
    return tuple(panel for panel in panels if panel.span_m >= _LEAST_PANEL_M or panel is longest)
