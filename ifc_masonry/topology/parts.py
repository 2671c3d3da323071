"""Walls, slabs and members, with their materials read, before they have a place in a building."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Literal, NamedTuple, Self

import numpy as np
import shapely
from shapely import Polygon

from ifc_masonry.model.building import Axes
from ifc_masonry.model.elements import Area, Element, Point2, Point3
from ifc_masonry.model.roles import Role, SettableRole
from ifc_masonry.reuse import changed, reused_each
from ifc_masonry.topology.build_up import standing
from ifc_masonry.topology.geometry import Axis, Interval, less, polygons, tidy
from ifc_masonry.topology.materials import Material

# Flat roofs are laid to falls of up to this.
_FLAT_DEG = 5.0
# A void in a wall that is smaller than this, in m², is no door or window.
_WINDOW_M2 = 0.25


class Leaf(NamedTuple):
    """A wall that stands against another, and adds to its weight."""

    element: Element
    role: Role
    weight_kPa: float  # per m² of the other's elevation


@dataclass(frozen=True, eq=False)
class Piece:
    """A straight run of one wall element, on the centre line of its structural layer."""

    element: Element
    axis: Axis
    elevation: Area
    sides_m: Interval  # the offsets of its faces
    material: Material
    core_m: float
    own_kPa: float
    role: SettableRole | None = None  # from an override
    leaves: tuple[Leaf, ...] = ()
    twin_m: float = 0.0  # its axis is this far from each of two like leaves
    is_facing: bool = False  # most walls of its make are veneer
    is_unnamed: bool = False  # nothing says what it is made of
    unknown_material: str = ""  # a name that says something, in words that we lack

    @cached_property
    def weight_kPa(self) -> float:
        return self.own_kPa + sum(leaf.weight_kPa for leaf in self.leaves)

    @cached_property
    def ends_m(self) -> Interval:
        return self.elevation.bounds[::2]

    @cached_property
    def heights_m(self) -> Interval:
        return self.elevation.bounds[1::2]

    @cached_property
    def length_m(self) -> float:
        return self.ends_m[1] - self.ends_m[0]

    @cached_property
    def middle(self) -> Point2:
        return self.axis.point(sum(self.ends_m) / 2)

    @cached_property
    def plan(self) -> Polygon:
        return self.axis.strip(*self.ends_m, self.sides_m)

    @cached_property
    def standing(self) -> tuple[int, float]:
        if self.role in ("shear_wall", "infill", "concrete_wall"):
            return (3, self.core_m)
        return (
            (0, 0.0) if self.role in ("veneer", "lining") else standing(self.material, self.core_m)
        )

    @property
    def is_guessed(self) -> bool:
        """Nothing says what it is made of, or what it does."""
        return self.is_unnamed and not self.role

    @property
    def without_idle_role(self) -> "Piece":
        """Less a role that leaves its standing as it was."""
        idle = self.role and self.standing == standing(self.material, self.core_m)
        return changed(self, role=None) if idle else self

    @cached_property
    def voids(self) -> list[Polygon]:
        """What may be its doors and windows."""
        hull = self.elevation.convex_hull
        if hull.area - self.elevation.area < _WINDOW_M2:
            return []
        return [void for void in polygons(less(hull, self.elevation)) if void.area >= _WINDOW_M2]


@dataclass(frozen=True, eq=False)
class Slab:
    """One plane part of a floor or roof."""

    element: Element
    plan: Area
    top_plane: Point3
    thickness_m: float
    weight_kPa: float = 0.0  # per m² of plan
    diaphragm: Literal["rigid", "flexible"] = "rigid"
    cast_concrete: bool = True
    is_finish: bool = False  # it has no structural layer
    has_finish: bool = False
    role: SettableRole | None = None

    @cached_property
    def slope_deg(self) -> float:
        return math.degrees(math.atan(math.hypot(*self.top_plane[:2])))

    @cached_property
    def is_flat(self) -> bool:
        return self.slope_deg <= _FLAT_DEG

    @property
    def is_lining(self) -> bool:
        """Whether it may be a floor's finish or a false ceiling, which holds no wall."""
        return self.is_finish and self.is_flat

    @cached_property
    def depth_m(self) -> float:
        return self.thickness_m * math.hypot(1, *self.top_plane[:2])

    @cached_property
    def top_m(self) -> float:
        """The mean height of its top."""
        centre = self.plan.centroid
        return tidy(self.top_at((centre.x, centre.y)))

    @cached_property
    def heights_m(self) -> Interval:
        tops = shapely.get_coordinates(self.plan) @ self.top_plane[:2] + self.top_plane[2]
        return (float(tops.min()) - self.depth_m, float(tops.max()))

    def top_at(self, point: Point2) -> float:
        a, b, c = self.top_plane
        return a * point[0] + b * point[1] + c


@dataclass(frozen=True, eq=False)
class Member:
    """A column, beam, brace or stair; or a door or window, which has no weight."""

    element: Element
    kind: Literal["column", "beam", "stair", "filling"]
    plan: Area
    heights_m: Interval
    material: Material
    weight_kN: float = 0.0
    is_prism: bool = False  # it fills its plan over its height, as a rafter or an I-beam does not
    role: SettableRole | None = None

    @cached_property
    def outline(self) -> tuple[Axis, float, float]:
        """The long axis, length and width of the least rectangle round its plan."""
        a, b, c, d = shapely.get_coordinates(shapely.oriented_envelope(self.plan))[:4].tolist()
        if math.dist(a, b) < math.dist(b, c):
            a, b, c, d = b, c, d, a
        start, end = (((p[0] + q[0]) / 2, (p[1] + q[1]) / 2) for p, q in ((a, d), (b, c)))
        return Axis.through(start, end), math.dist(a, b), math.dist(b, c)

    @cached_property
    def centre(self) -> shapely.Point:
        return self.plan.centroid

    @property
    def height_m(self) -> float:
        return self.heights_m[1] - self.heights_m[0]


Part = Piece | Slab | Member


@dataclass(frozen=True, slots=True)
class Parts:
    pieces: list[Piece] = field(default_factory=list)
    slabs: list[Slab] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)

    @classmethod
    def of(cls, parts: Sequence[Part]) -> Self:
        return cls(
            [part for part in parts if isinstance(part, Piece)],
            [part for part in parts if isinstance(part, Slab)],
            [part for part in parts if isinstance(part, Member)],
        )

    def __iter__(self) -> Iterator[Part]:
        return chain(self.pieces, self.slabs, self.members)

    def members_of(self, kind: str) -> list[Member]:
        return [member for member in self.members if member.kind == kind]


def on_axes(parts: Parts, axes: Axes) -> Parts:
    """The parts in a building's own coordinates."""
    return Parts.of(reused_each(_on_axes, list(parts), axes))


def _on_axes(parts: Sequence[Part], axes: Axes) -> list[Part]:
    turn = Axes(angle_deg=axes.angle_deg)
    matrix = np.array([turn.from_world((1, 0)), turn.from_world((0, 1))])
    plans = np.array([part.plan for part in parts if not isinstance(part, Piece)], dtype=object)
    plans = shapely.transform(plans, lambda points: ((points - axes.origin_m) @ matrix).round(6))
    broken = ~shapely.is_valid(plans)
    plans[broken] = shapely.buffer(plans[broken], 0)
    placed = iter(plans)

    def turned(part: Part) -> Part:
        if isinstance(part, Piece):
            x, y = axes.from_world(part.axis.origin)
            return changed(
                part, axis=Axis((tidy(x), tidy(y)), turn.from_world(part.axis.direction))
            )
        if isinstance(part, Slab):
            top_plane = (*turn.from_world(part.top_plane[:2]), part.top_at(axes.origin_m))
            return replace(part, plan=next(placed), top_plane=top_plane)
        return replace(part, plan=next(placed))

    return list(map(turned, parts))
