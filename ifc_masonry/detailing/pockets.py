"""Where vertical bars can stand: at corners, junctions, jambs and free ends."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Literal

from msgspec import Struct

from ifc_masonry.detailing import bars
from ifc_masonry.detailing.face import INSIDE_M
from ifc_masonry.detailing.walls import WallInPlace
from ifc_masonry.model.building import Rectangle
from ifc_masonry.model.elements import Point2
from ifc_masonry.model.records.steel import Bars
from ifc_masonry.reuse import reused

JAMB_INSET_M = 0.1  # from a jamb to the centre of its pocket: half a brick
CLUSTER_M = 0.04  # from the centre of a pocket to each of two or four bars
# Two pockets nearer than this would break into each other, so they are made as one.
_ONE_POCKET_M = 0.15
END_ZONE_M = JAMB_INSET_M + _ONE_POCKET_M  # the bars at a pier's end lie within this of it
_LEAST_COVER_M = 0.03  # to the centre of a bar
# A bar thicker than an eighth of its wall splits the masonry before it develops its bond.
_THICKEST_BAR = 1 / 8
_LEAST_CLUSTER_WALL_M = 0.19

PocketKind = Literal["corner", "junction", "jamb", "end"]


class PierPlace(Struct, frozen=True):
    id: str
    extent: Rectangle


@dataclass(frozen=True, eq=False)
class Pocket:
    """One group of vertical bars, in every wall that meets there."""

    id: str
    kind: PocketKind
    walls: tuple[tuple[WallInPlace, float], ...]  # and how far along each it stands
    thickness_m: float
    room_m: float  # along the wall, to the nearest open edge
    pier: PierPlace | None
    tie_columns: tuple[str, ...]  # the architect's, by GlobalId

    @cached_property
    def options(self) -> list[Bars]:
        """The bars that fit."""
        cluster = (
            self.thickness_m >= _LEAST_CLUSTER_WALL_M - INSIDE_M
            and self.room_m >= CLUSTER_M + _LEAST_COVER_M
        )
        if self.room_m < _LEAST_COVER_M:
            return []
        return [
            option
            for option in (bars.TIE_COLUMN if self.tie_columns and cluster else bars.VERTICAL)
            if option.diameter_mm <= 1000 * self.thickness_m * _THICKEST_BAR + 0.1
            and (cluster or option.count == 1)
        ]

    @cached_property
    def option_areas_mm2(self) -> list[float]:
        return list(map(bars.area_mm2, self.options))


class PierEnds(Struct, frozen=True):
    left: Pocket
    right: Pocket  # the same as the left one in a very narrow pier
    cover_m: float  # from an end to its bars; the greater of the two

    @property
    def share(self) -> float:
        """Of a pocket's steel, what counts at each end."""
        return 0.5 if self.left is self.right else 1.0


@dataclass(slots=True, eq=False)
class _Draft:
    """A pocket that more walls and tie columns may yet join."""

    id: str
    kind: PocketKind
    walls: list[tuple[WallInPlace, float]]
    thickness_m: float
    room_m: float
    pier: PierPlace | None = None
    tie_columns: list[str] = field(default_factory=list)

    def finished(self) -> Pocket:
        walls, ties = tuple(self.walls), tuple(self.tie_columns)
        return _pocket(self.id, self.kind, walls, self.thickness_m, self.room_m, self.pier, ties)


_pocket = reused(Pocket)


@reused
def find_pockets(
    walls: Sequence[tuple[WallInPlace, tuple[PierPlace, ...]]],
) -> tuple[tuple[Pocket, ...], Mapping[str, PierEnds]]:
    """A storey's pockets, and those at the ends of each pier."""
    nodes = _Nodes()
    drafts: list[_Draft] = []
    ends = {}
    for place, piers in walls:
        own = dict(nodes.join(place))
        for pier in piers:
            ends[pier.id] = _pier_ends(pier, place, own)
        _add_tie_columns(place, own)
        drafts += own.values()
    pockets = {draft: draft.finished() for draft in dict.fromkeys(drafts)}
    return tuple(pockets.values()), {
        key: PierEnds(pockets[left], pockets[right], cover_m)
        for key, (left, right, cover_m) in ends.items()
    }


class _Nodes:
    """The junctions of a storey, found again from each wall that meets there."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[tuple[Point2, _Draft]]] = {}

    def join(self, place: WallInPlace) -> Iterator[tuple[float, _Draft]]:
        wall = place.wall
        for number, junction in enumerate(wall.junctions, start=1):
            point, at_m = wall.point_at(junction.at_m), junction.at_m
            thickness_m = thickness_at_m(place, at_m)
            kind: PocketKind = "corner" if junction.kind == "corner" else "junction"
            pocket = self._at(point, _Draft(f"{wall.id}/joint-{number}", kind, [], 0.0, math.inf))
            pocket.walls.append((place, at_m))
            pocket.thickness_m = max(pocket.thickness_m, thickness_m)
            yield at_m, pocket

    def _at(self, point: Point2, new: _Draft) -> _Draft:
        i, j = (math.floor(value / _ONE_POCKET_M) for value in point)
        for cell in product((i - 1, i, i + 1), (j - 1, j, j + 1)):
            for other, pocket in self._cells.get(cell, ()):
                if math.dist(point, other) < _ONE_POCKET_M:
                    return pocket
        self._cells.setdefault((i, j), []).append((point, new))
        return new


def thickness_at_m(place: WallInPlace, at_m: float) -> float:
    reaches = place.wall.reaches_between(at_m - CLUSTER_M, at_m + CLUSTER_M)
    return min((reach.thickness_m for reach in reaches), default=place.wall.thickness_m)


def _pier_ends(
    pier: PierPlace, place: WallInPlace, own: dict[float, _Draft]
) -> tuple[_Draft, _Draft, float]:
    left_m, right_m, width_m = pier.extent.left_m, pier.extent.right_m, pier.extent.width_m
    inset_m = JAMB_INSET_M if width_m >= 2 * JAMB_INSET_M + _ONE_POCKET_M else width_m / 2
    within = [at_m for at_m in own if left_m - INSIDE_M <= at_m <= right_m + INSIDE_M]
    found = []
    for side, edge_m, wanted_m in (
        ("left", left_m, left_m + inset_m),
        ("right", right_m, right_m - inset_m),
    ):
        near = [at_m for at_m in within if abs(at_m - wanted_m) < _ONE_POCKET_M - INSIDE_M]
        at_m = min(near, key=lambda at_m: abs(at_m - edge_m), default=wanted_m)
        if not near:
            at_end = min(edge_m, place.wall.length_m - edge_m) < INSIDE_M
            own[at_m] = _Draft(
                id=f"{pier.id}/{side}",
                kind="end" if at_end else "jamb",
                walls=[(place, at_m)],
                thickness_m=thickness_at_m(place, at_m),
                room_m=inset_m,
                pier=pier,
            )
            within.append(at_m)
        found.append((own[at_m], abs(at_m - edge_m)))
    (left, left_cover_m), (right, right_cover_m) = found
    return left, right, min(max(left_cover_m, right_cover_m), width_m / 2)


def _add_tie_columns(place: WallInPlace, own: dict[float, _Draft]) -> None:
    for trim in place.wall.trims:
        if trim.kind != "tie_column":
            continue
        extent = trim.extent
        inside = [p for at_m, p in own.items() if extent.left_m <= at_m <= extent.right_m]
        near = [p for at_m, p in own.items() if abs(at_m - extent.middle_m) < _ONE_POCKET_M]
        if not (inside or near):
            at_m = extent.middle_m
            near = [
                _Draft(
                    id=f"{place.wall.id}/{trim.global_id}",
                    kind="junction",
                    walls=[(place, at_m)],
                    thickness_m=thickness_at_m(place, at_m),
                    room_m=extent.width_m / 2,
                )
            ]
            own[at_m] = near[0]
        for pocket in inside or near:
            if trim.global_id not in pocket.tie_columns:
                pocket.tie_columns.append(trim.global_id)
