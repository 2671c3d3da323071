"""Make one wall of layers that were drawn as separate walls, and reopen blocked openings."""

import math
from functools import cache
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ifc_masonry.model.elements import Area
from ifc_masonry.model.roles import Role
from ifc_masonry.reuse import changed, reused
from ifc_masonry.topology.geometry import (
    Axis,
    Interval,
    box,
    common,
    grown,
    less,
    neighbours,
    overlap,
    united,
    without_slivers,
)
from ifc_masonry.topology.ledger import Ledger
from ifc_masonry.topology.materials import Material
from ifc_masonry.topology.outline import hull
from ifc_masonry.topology.parts import Leaf, Member, Piece
from ifc_masonry.topology.tolerances import BEARING_THICKNESS_M, HAIRLINE_M, LOWEST_STOREY_M

# The widest cavity, with its insulation.
_CAVITY_M = 0.25
# A facing runs this far past the wall behind it, round corners and over slab edges.
_OVERRUN_M = 0.45
_PARTY_WALL_INSET_M = 1.0
_LEAST_SHARED_M = 0.1
# The share of a shape that counts as the whole of it.
_NEARLY_ALL = 0.8
_NARROWEST_OPENING_M = 0.4

_BLOCKED = (
    "An opening is cut in one leaf of these walls and blocked by another, which was left uncut. "
    "It is taken as open; check the model."
)
_IN_SOLID_WALL = (
    "These doors and windows stand in solid wall. An opening is taken for each; check the model."
)


class _Facing(NamedTuple):
    """A leaf as seen along the wall that it stands against."""

    piece: Piece
    elevation: Area
    sides_m: tuple[float, float]
    covered_m2: float


def fold_leaves(pieces: list[Piece], ledger: Ledger) -> list[Piece]:
    """Each wall with the weight of the leaves against it, and what is left of those."""
    edge = hull(pieces).boundary
    pieces = [_on_inner_leaf(piece, edge) for piece in pieces]
    hosts = _hosts(pieces, edge)
    facings: dict[Piece, list[_Facing]] = {}
    rest: dict[Piece, Area] = {}
    for guest, candidates in hosts.items():
        standing = [host for host in candidates if rest.get(host, host.elevation).area > 0]
        rest[guest] = _lean(guest, standing, facings, ledger)
    facing_makes = _facing_makes(pieces, rest)
    folded: list[Piece] = []
    for piece in pieces:
        elevation = rest.get(piece, piece.elevation)
        whole = _with_leaves(piece, facings[piece], ledger) if piece in facings else piece
        if elevation is not piece.elevation:
            whole = changed(whole, elevation=common(whole.elevation, elevation))
        if (piece.material, piece.core_m) in facing_makes:
            whole = changed(whole, is_facing=True)
        if whole is piece or whole.elevation.area > 0:
            folded.append(whole)
    return folded


def _facing_makes(pieces: list[Piece], rest: dict[Piece, Area]) -> set[tuple[Material, float]]:
    """The thin masonry that mostly leans on stronger walls. It bears nowhere else either."""
    balance: dict[tuple[Material, float], float] = {}
    for piece in (piece for piece in pieces if piece.standing[0] == 1):
        make, alone = (piece.material, piece.core_m), rest.get(piece, piece.elevation)
        balance[make] = balance.get(make, 0.0) + piece.elevation.area - 2.5 * alone.area
    return {make for make, leaning_m2 in balance.items() if leaning_m2 > 0}


def _on_inner_leaf(piece: Piece, edge: BaseGeometry) -> Piece:
    """Of the like leaves of a cavity wall, the one further from the outside carries the floor."""
    if piece.twin_m < HAIRLINE_M or piece.core_m >= BEARING_THICKNESS_M:
        return piece
    s = sum(piece.ends_m) / 2
    right_m, left_m = (
        edge.distance(shapely.Point(piece.axis.point(s, side * piece.twin_m))) for side in (-1, 1)
    )
    shift = math.copysign(piece.twin_m, left_m - right_m)
    return _shifted(piece, shift) if abs(left_m - right_m) > 1e-3 else piece


def _shifted(piece: Piece, shift: float) -> Piece:
    low, high = piece.sides_m
    axis = Axis(piece.axis.point(0.0, shift), piece.axis.direction)
    return changed(piece, axis=axis, sides_m=(low - shift, high - shift))


def _hosts(pieces: list[Piece], edge: BaseGeometry) -> dict[Piece, list[Piece]]:
    """For each leaf, from the strongest down, the walls that it may lean on, nearest first."""

    @cache
    def rank(piece: Piece) -> tuple[tuple[int, float], bool, float]:
        inward_m = round(edge.distance(shapely.Point(piece.middle)), 2)
        return (piece.standing, bool(piece.element.load_bearing), inward_m)

    def are_party_walls(a: Piece, b: Piece) -> bool:
        """Twin leaves deep inside the plan each carry the floor on their own side."""
        twins = a.standing == b.standing and a.material == b.material
        apart = _gap_m(a, b) >= HAIRLINE_M / 2
        return twins and apart and a.standing[0] == 1 and rank(a)[2] > _PARTY_WALL_INSET_M

    # Where all walls are alike and thick, none is a leaf.
    sorts = {piece.material.kind for piece in pieces if piece.standing[0] == 3}
    guests = [piece for piece in pieces if piece.standing[0] < 3 or len(sorts) > 1]
    hosts: dict[Piece, list[Piece]] = {}
    near = neighbours([p.plan for p in guests], [p.plan for p in pieces], _CAVITY_M)
    for guest, indices in zip(guests, near, strict=True):
        for host in _against(guest, [pieces[index] for index in indices]):
            if rank(guest) < rank(host) and not are_party_walls(guest, host):
                hosts.setdefault(guest, []).append(host)
    return {
        guest: sorted(hosts[guest], key=lambda host: round(_gap_m(guest, host), 3))
        for guest in sorted(hosts, key=rank, reverse=True)
    }


@reused
def _against(guest: Piece, near: list[Piece]) -> list[Piece]:
    return [
        host
        for host in near
        if host is not guest and _is_beside(guest, host) and _may_lean(guest, host)
    ]


def _is_beside(guest: Piece, host: Piece) -> bool:
    if overlap(guest.heights_m, host.heights_m) < _LEAST_SHARED_M or not guest.axis.is_parallel(
        host.axis
    ):
        return False
    a, b = sorted(host.axis.along(guest.axis.point(s)) for s in guest.ends_m)
    return overlap((a, b), host.ends_m) >= _LEAST_SHARED_M


def _may_lean(guest: Piece, host: Piece) -> bool:
    if host.standing[0] == 0 or guest.role not in (None, "veneer", "lining"):
        return False
    if _is_within(guest, host):
        # Walls of one sort on one line are united later.
        return guest.standing[0] < host.standing[0]
    if guest.standing[0] < 3:
        return True
    unlike = guest.material.is_masonry and guest.material.kind != host.material.kind
    return unlike and not guest.role and _gap_m(guest, host) < HAIRLINE_M


def _sides_m(guest: Piece, host: Piece) -> tuple[float, float]:
    s = guest.axis.along(host.middle)
    s = min(max(s, guest.ends_m[0]), guest.ends_m[1])
    low, high = sorted(host.axis.offset(guest.axis.point(s, side)) for side in guest.sides_m)
    return (low, high)


def _gap_m(guest: Piece, host: Piece) -> float:
    return -overlap(_sides_m(guest, host), host.sides_m)


def _is_within(guest: Piece, host: Piece) -> bool:
    thinner_m = min(high - low for low, high in (guest.sides_m, host.sides_m))
    return -_gap_m(guest, host) > thinner_m / 2


def _lean(
    guest: Piece, hosts: list[Piece], facings: dict[Piece, list[_Facing]], ledger: Ledger
) -> Area:
    """Share a leaf out among the walls behind it, and return what stands against none."""
    rest = guest.elevation
    behind = []
    for host in hosts:
        seen = guest.axis.take(host.elevation, host.axis)
        covered = common(rest, seen)
        if covered.area <= 0:
            continue
        rest = less(rest, seen)
        if _is_within(guest, host):
            ledger.enter(
                guest.element, "duplicate", "It lies within another wall.", 0, covered.area
            )
            continue
        behind.append(seen.convex_hull)
        elevation = host.axis.take(guest.elevation, guest.axis)
        facing = _Facing(guest, elevation, _sides_m(guest, host), covered.area)
        facings.setdefault(host, []).append(facing)
    if behind:
        beyond = less(rest, grown(united(behind), _OVERRUN_M))
        # Above the wall behind it, a facing that goes on is a parapet from there up.
        rest = common(less(rest, united(behind)), grown(beyond, _OVERRUN_M))
    return rest if rest is guest.elevation else without_slivers(rest, _LEAST_SHARED_M)


def _with_leaves(host: Piece, facings: list[_Facing], ledger: Ledger) -> Piece:
    area = host.elevation.area
    holes = [hole for facing in facings for hole in _blocked(host, facing, ledger)]
    elevation = less(host.elevation, united(holes)) if holes else host.elevation
    bonded = [facing for facing in facings if _is_bonded(facing.piece, host)]
    if sum(facing.covered_m2 for facing in bonded) < _NEARLY_ALL * elevation.area:
        bonded = []
    leaves = []
    core = [(0.0, host.core_m)]
    for facing in facings:
        guest = facing.piece
        # A leaf that covers nearly all of the wall is a layer of it.
        share = facing.covered_m2 / area
        share = 1.0 if facing.covered_m2 >= 0.9 * elevation.area else share
        role: Role = "veneer" if guest.standing[0] and guest.material.is_masonry else "lining"
        if facing in bonded:
            role = "shear_wall"
            core.append((sum(facing.sides_m) / 2, guest.core_m * share))
        leaves.append(Leaf(guest.element, guest.role or role, guest.weight_kPa * share))
    core_m = sum(thickness for _, thickness in core)
    shift = sum(offset * thickness for offset, thickness in core) / core_m
    full = [f.sides_m for f in facings if f.covered_m2 > area / 3]
    sides = [side for pair in (host.sides_m, *full) for side in pair]
    whole = changed(
        host,
        elevation=elevation,
        sides_m=(min(sides), max(sides)),
        core_m=round(core_m, 4),
        leaves=tuple(leaves),
    )
    return _shifted(whole, shift)


def _is_bonded(guest: Piece, host: Piece) -> bool:
    """Whether two touching leaves of one masonry are the two halves of a wall."""
    alike = guest.material == host.material and guest.material.is_masonry and guest.standing[0] > 0
    return alike and guest.core_m < BEARING_THICKNESS_M and _gap_m(guest, host) < HAIRLINE_M / 2


def _blocked(host: Piece, facing: _Facing, ledger: Ledger) -> list[Polygon]:
    """Warn of openings that only one leaf has, and return those that the wall itself lacks."""
    guest = facing.piece
    if overlap(guest.heights_m, host.heights_m) < LOWEST_STOREY_M:
        return []
    in_guest = [
        box(*_extents(host.axis.take(void, guest.axis)))
        for void in guest.voids
        if _is_opening(void)
    ]
    missing = [void for void in in_guest if _is_solid(void, host.elevation)]
    shut = any(_is_opening(void) and _is_solid(void, facing.elevation) for void in host.voids)
    if missing or shut:
        ledger.assume(_BLOCKED, "override.role", [host.element, guest.element])
    return missing


def _extents(shape: Area) -> tuple[Interval, Interval]:
    return shape.bounds[::2], shape.bounds[1::2]


def _is_opening(void: Polygon) -> bool:
    left, bottom, right, top = void.bounds
    wide = min(right - left, top - bottom) >= _NARROWEST_OPENING_M
    return wide and void.area >= _NEARLY_ALL * void.envelope.area


def _is_solid(shape: Area, elevation: Area) -> bool:
    return common(shape, elevation).area >= _NEARLY_ALL * shape.area


def open_for_fillings(pieces: list[Piece], fillings: list[Member], ledger: Ledger) -> list[Piece]:
    """Cut an opening wherever a door or window stands in solid masonry."""
    walls = [piece for piece in pieces if piece.standing[0] == 3]
    if not walls or not fillings:
        return pieces
    cut: dict[Piece, Area] = {}
    near = neighbours([filling.centre for filling in fillings], [wall.plan for wall in walls], 0.0)
    for filling, indices in zip(fillings, near, strict=True):
        for wall in (walls[index] for index in indices):
            if hole := _missing_opening(filling, wall):
                cut[wall] = less(cut.get(wall, wall.elevation), hole)
                ledger.assume(_IN_SOLID_WALL, "override.role", [filling.element, wall.element])
    opened = (changed(piece, elevation=cut[piece]) if piece in cut else piece for piece in pieces)
    return [piece for piece in opened if piece.elevation.area > 0]


@reused
def _missing_opening(filling: Member, wall: Piece) -> Polygon | None:
    s, z = wall.axis.along((filling.centre.x, filling.centre.y)), sum(filling.heights_m) / 2
    if not shapely.contains_xy(wall.elevation, s, z):
        return None
    left, right = wall.axis.extent(filling.plan)
    hole = shapely.box(left, filling.heights_m[0], right, filling.heights_m[1])
    return hole if _is_opening(hole) and _is_solid(hole, wall.elevation) else None
