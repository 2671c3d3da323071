"""Gather the collinear pieces of a storey into lines, and weigh what stands on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from shapely import Polygon

from ifc_masonry.model.elements import Area
from ifc_masonry.model.roles import Role
from ifc_masonry.reuse import reused
from ifc_masonry.topology.geometry import (
    FAR_M,
    Axis,
    Interval,
    clipped,
    common,
    is_box,
    less,
    neighbours,
    overlap,
    quantile,
    rough_clip,
    tidy,
    united,
)
from ifc_masonry.topology.ledger import Entries, Ledger
from ifc_masonry.topology.parts import Piece

# Pieces this far apart may still be one wall, with a column or a thick wall between them.
_WIDEST_JOINT_M = 1.0
# Less of a piece than this in a storey is the foot of the wall above, or drawing error.
_LEAST_HEIGHT_M = 0.03
_AGAINST = "It stands against a stronger wall, and adds only to its weight."


class Face(NamedTuple):
    """A piece as seen along a line, between two heights."""

    piece: Piece
    shape: Area
    ends_m: Interval
    heights_m: Interval
    area_m2: float

    def __hash__(self) -> int:
        return hash(self.piece)  # quicker than by its shape


class Obstacle(Struct, frozen=True, eq=False):
    """A prism that may share its volume with a wall, and is weighed instead of it."""

    plan: Area
    heights_m: Interval


@dataclass(frozen=True, eq=False)
class Line:
    axis: Axis  # east or north, whichever is nearer
    faces: list[Face]  # largest first

    @cached_property
    def drawn(self) -> Area:
        return united(face.shape for face in self.faces)

    @cached_property
    def ends_m(self) -> Interval:
        return (min(f.ends_m[0] for f in self.faces), max(f.ends_m[1] for f in self.faces))

    @cached_property
    def sides_m(self) -> Interval:
        """The offsets of the faces of most of it."""
        sides = [(self.sides_of(face.piece), face.area_m2) for face in self.faces]
        low, high = (quantile(((side[k], area) for side, area in sides), 0.5) for k in (0, 1))
        return (low, high)

    @cached_property
    def plan(self) -> Polygon:
        return self.axis.strip(*self.ends_m, self.sides_m)

    def sides_of(self, piece: Piece) -> Interval:
        s = sum(piece.ends_m) / 2
        low, high = sorted(self.axis.offset(piece.axis.point(s, side)) for side in piece.sides_m)
        return (low, high)

    def faces_in(self, ends_m: Interval) -> list[Face]:
        return [face for face in self.faces if overlap(face.ends_m, ends_m) > 1e-3]


@reused
def wall_lines(pieces: Sequence[Piece], heights_m: Interval) -> tuple[Line, ...]:
    """The lines, in an order that does not depend on how the pieces were drawn."""
    present = [p for p in pieces if overlap(p.heights_m, heights_m) > _LEAST_HEIGHT_M]
    lines = [line for group in _collinear(present) if (line := _line(group, heights_m))]
    return tuple(sorted(lines, key=lambda line: place(line.axis, line.ends_m[0])))


def place(axis: Axis, s: float) -> tuple[bool, float, float]:
    """The order of walls: those along x from the south, then those along y from the west."""
    x, y = (round(value, 2) for value in axis.point(s))
    along_y = abs(axis.direction[1]) > abs(axis.direction[0]) + 1e-6
    return (along_y, x, y) if along_y else (along_y, y, x)


def _collinear(pieces: list[Piece]) -> Iterator[list[Piece]]:
    plans = [piece.plan for piece in pieces]
    near = neighbours(plans, plans, _WIDEST_JOINT_M)
    taken: set[int] = set()
    for first in sorted(range(len(pieces)), key=lambda i: -round(pieces[i].length_m, 3)):
        if first in taken:
            continue
        taken.add(first)
        group = [first]
        for index in group:
            joining = [
                j for j in near[index] if j not in taken and _in_line(pieces[j], pieces[first])
            ]
            taken.update(joining)
            group += joining
        yield [pieces[index] for index in group]


def _in_line(piece: Piece, leader: Piece) -> bool:
    """Whether at least half of the thinner of two structural layers lies within the other."""
    if not piece.axis.is_parallel(leader.axis):
        return False
    limit = max(piece.core_m, leader.core_m) / 2 + 1e-4
    return all(abs(leader.axis.offset(piece.axis.point(s))) <= limit for s in piece.ends_m)


@reused
def _line(pieces: list[Piece], heights_m: Interval) -> Line | None:
    dx, dy = (round(value, 6) for value in pieces[0].axis.direction)
    direction = pieces[0].axis.direction if dx and dy else (float(round(dx)), float(round(dy)))
    if (dx if abs(dx) >= abs(dy) - 1e-6 else dy) < 0:
        direction = (0.0 - direction[0], 0.0 - direction[1])
    through_origin = Axis((0.0, 0.0), direction)
    faces = []
    for piece in pieces:
        shape = clipped(
            through_origin.take(piece.elevation, piece.axis), (-FAR_M, FAR_M), heights_m
        )
        if (area_m2 := shape.area) > 1e-4:
            left, bottom, right, top = shape.bounds
            faces.append(Face(piece, shape, (left, right), (bottom, top), area_m2))
    if not faces:
        return None
    faces.sort(key=lambda face: (-round(face.area_m2, 3), face.piece.element.global_id))
    offset = _centre_offset(through_origin, faces)
    return Line(Axis(through_origin.point(0.0, offset), direction), faces)


def _centre_offset(axis: Axis, faces: list[Face]) -> float:
    """The middle of the section, kept inside every structural layer where they differ."""
    offsets = [axis.offset(face.piece.middle) for face in faces]
    if max(offsets) - min(offsets) < 1e-4:
        return tidy(offsets[0])
    cores = np.array([face.piece.core_m for face in faces])
    mean = float(np.average(offsets, weights=cores * _own_areas(faces, (-FAR_M, FAR_M))))
    low, high = (offsets - cores / 3).max(), (offsets + cores / 3).min()
    return tidy(min(max(mean, low), high) if low <= high else mean)


def _own_areas(faces: list[Face], ends_m: Interval) -> list[float]:
    """Each face's area along a length, less the larger faces that it overlaps."""
    areas = []
    for index, face in enumerate(faces):
        larger = [
            other.shape
            for other in faces[:index]
            if overlap(other.ends_m, face.ends_m) > 1e-3
            and overlap(other.heights_m, face.heights_m) > 1e-3
        ]
        areas.append(less(clipped(face.shape, ends_m), united(larger)).area)
    return areas


def section(line: Line, ends_m: Interval, plan: Area) -> tuple[Interval, float]:
    """Where a plan shape crosses a length of a wall, and how much of its thickness it takes."""
    strip = line.axis.strip(*ends_m, line.sides_m)
    west, south, east, north = bounds = plan.bounds
    if 0.0 in line.axis.direction and is_box(plan, bounds):
        shared = clipped(strip, (west, east), (south, north))
    else:
        shared = common(strip, plan)
    if (area_m2 := shared.area) <= 1e-6:
        return (0.0, 0.0), 0.0
    left, right = line.axis.extent(shared)
    share = area_m2 / ((right - left) * (line.sides_m[1] - line.sides_m[0]))
    return (tidy(left), tidy(right)), min(share, 1.0)


@reused
def weighed_area(
    line: Line, solid: Area, obstacles: Sequence[Obstacle], ceded: Sequence[Interval] = ()
) -> float:
    """The area of an elevation, less what the obstacles displace and the lengths ceded."""
    left, bottom, right, top = solid.bounds
    blocks = [(ends, (bottom, top), 1.0) for ends in ceded]
    for obstacle in obstacles:
        if overlap(obstacle.heights_m, (bottom, top)) > 1e-4:
            ends, share = section(line, (left, right), obstacle.plan)
            blocks += [(ends, obstacle.heights_m, share)] if share else []
    displaced_m2 = 0.0
    for along in pairwise(sorted({s for ends, _, _ in blocks for s in ends})):
        here = [(heights, share) for ends, heights, share in blocks if overlap(ends, along) > 0]
        for up in pairwise(sorted({z for heights, _ in here for z in heights})):
            if taken := sum(share for heights, share in here if overlap(heights, up) > 0):
                displaced_m2 += min(taken, 1.0) * rough_clip(solid, along, up).area
    return max(solid.area - displaced_m2, 0.0)


@reused
def weigh(
    faces: list[Face], ends_m: Interval, area_m2: float
) -> tuple[float, list[tuple[Piece, float]]]:
    """The mean weight per m² of the faces along a length, and each one's share of an area."""
    areas = _own_areas(faces, ends_m) if len(faces) > 1 else [1.0]
    if sum(areas) <= 0:
        areas = [1.0] * len(faces)
    whole = sum(areas)
    mean_kPa = sum(a * face.piece.weight_kPa for a, face in zip(areas, faces, strict=True)) / whole
    return mean_kPa, [(f.piece, area_m2 * a / whole) for a, f in zip(areas, faces, strict=True)]


def enter_piece(
    ledger: Ledger | Entries,
    piece: Piece,
    role: Role,
    reason: str,
    area_m2: float,
    *,
    weighed: bool = True,
) -> None:
    """Note what an area of a piece does, and of the leaves against it."""
    counted_m2 = area_m2 if weighed else 0.0
    ledger.enter(piece.element, role, reason, counted_m2 * piece.own_kPa, area_m2)
    for leaf in piece.leaves:
        own = (role, reason) if leaf.role == "shear_wall" else (leaf.role, _AGAINST)
        ledger.enter(leaf.element, *own, counted_m2 * leaf.weight_kPa, area_m2)
