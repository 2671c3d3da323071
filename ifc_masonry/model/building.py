"""The structure that topology finds.

Plan coordinates are on the building's own axes (see `Axes`). z is world z. Along a wall, s is
the distance from its start.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from msgspec import Struct
from shapely import LineString, Point

from ifc_masonry.model.elements import Area, Point2
from ifc_masonry.model.records.check import Assumption, Check
from ifc_masonry.model.records.result import ElementRecord, System

MasonryKind = Literal["brick", "block", "aerated_block", "dressed_stone", "rubble", "earth"]


class Axes(Struct, frozen=True, dict=True):
    """Where a building's own axes lie in the world."""

    origin_m: Point2 = (0.0, 0.0)
    angle_deg: float = 0.0  # in (-45, 45]

    def to_world(self, point: Point2) -> Point2:
        cos, sin = self._turn
        x, y = point
        return (self.origin_m[0] + x * cos - y * sin, self.origin_m[1] + x * sin + y * cos)

    def from_world(self, point: Point2) -> Point2:
        cos, sin = self._turn
        x, y = point[0] - self.origin_m[0], point[1] - self.origin_m[1]
        return (x * cos + y * sin, y * cos - x * sin)

    @cached_property
    def _turn(self) -> Point2:
        angle = math.radians(self.angle_deg)
        return (math.cos(angle), math.sin(angle))


class Rectangle(Struct, frozen=True, dict=True):
    """A rectangle on a wall's elevation: s from left to right, z from bottom to top."""

    left_m: float
    right_m: float
    bottom_m: float
    top_m: float

    @cached_property
    def width_m(self) -> float:
        return self.right_m - self.left_m

    @property
    def height_m(self) -> float:
        return self.top_m - self.bottom_m

    @property
    def middle_m(self) -> float:
        return (self.left_m + self.right_m) / 2


class Reach(Struct, frozen=True):
    """A length of a shear wall that one element makes, at one structural thickness."""

    left_m: float
    right_m: float
    thickness_m: float
    global_id: str = ""
    offset_m: float = 0.0  # of its structural layer, to the left of the wall's centre line


class Junction(Struct, frozen=True):
    """Where another shear wall of the storey meets or crosses this one."""

    at_m: float
    wall_id: str
    thickness_m: float  # of the other wall
    kind: Literal["corner", "tee", "cross"]


@dataclass(frozen=True, slots=True)
class Trim:
    """A band, lintel or tie column that the architect modelled in a wall."""

    kind: Literal["band", "lintel", "tie_column"]
    global_id: str
    extent: Rectangle


@dataclass(frozen=True, eq=False)
class ShearWall:
    """All the collinear, touching structural masonry of one storey, on its centre line."""

    id: str  # unique in the result, and the same in the next revision
    global_ids: tuple[str, ...]
    start: Point2
    end: Point2
    bottom_m: float  # the storey's base and top
    top_m: float
    reaches: tuple[Reach, ...]  # in order, covering the whole length
    # Within the wall's length and height; none touches or overlaps another.
    openings: tuple[Rectangle, ...]
    # The masonry as drawn, in (s, z), over the whole length: arches, gable and all.
    elevation: Area
    weight_kPa: float  # per m² of solid elevation, with plaster and cladding
    # What is really there between bottom and top, overlaps once, with its trims.
    net_weight_kN: float
    masonry: MasonryKind = "brick"
    junctions: tuple[Junction, ...] = ()  # in order along the wall
    trims: tuple[Trim, ...] = ()
    exterior: bool = True
    top_held: bool = True  # a floor or roof bears on it, or lies against it
    name: str = ""
    soffit_m: float | None = None  # the underside of its floor; `elevation` runs on through that

    @cached_property
    def length_m(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def height_m(self) -> float:
        return self.top_m - self.bottom_m

    @cached_property
    def direction(self) -> Point2:
        length = self.length_m
        return ((self.end[0] - self.start[0]) / length, (self.end[1] - self.start[1]) / length)

    @cached_property
    def thickness_m(self) -> float:
        return self.mean_thickness_m(0.0, self.length_m)

    def point_at(self, s: float) -> Point2:
        dx, dy = self.direction
        return (self.start[0] + s * dx, self.start[1] + s * dy)

    def mean_thickness_m(self, left_m: float, right_m: float) -> float:
        if len(self.reaches) == 1:
            return self.reaches[0].thickness_m
        reaches = self.reaches_between(left_m, right_m)
        if len(reaches) < 2:
            nearest = bisect_right(self.reaches, left_m, key=lambda reach: reach.right_m)
            return self.reaches[min(nearest, len(self.reaches) - 1)].thickness_m
        shares = [
            (min(right_m, reach.right_m) - max(left_m, reach.left_m), reach.thickness_m)
            for reach in reaches
        ]
        return sum(length * t for length, t in shares) / sum(length for length, _ in shares)

    def reaches_between(self, left_m: float, right_m: float) -> tuple[Reach, ...]:
        first = bisect_right(self.reaches, left_m, key=lambda reach: reach.right_m)
        return self.reaches[first : bisect_left(self.reaches, right_m, key=lambda r: r.left_m)]


@dataclass(frozen=True, slots=True)
class Deck:
    """A part of a floor or roof with one build-up. Decks of a diaphragm do not overlap."""

    outline: Area
    weight_kPa: float  # per m² of plan, as modelled (or assumed, where no slab is)
    use: Literal["floor", "roof", "balcony", "stair"] = "floor"
    slope_deg: float = 0.0
    finish_modelled: bool = False  # so the default finish is not added again
    cast_concrete: bool = True
    global_ids: tuple[str, ...] = ()
    roof_slope_deg: float | None = None  # of a roof that stands on it, and brings its imposed load


@dataclass(frozen=True, slots=True)
class Diaphragm:
    """The floor or roof on top of a storey."""

    kind: Literal["rigid", "flexible"]
    decks: tuple[Deck, ...]


class Burden(Struct, frozen=True):
    """Weight that is neither a shear wall nor a deck, spread evenly over `plan`.

    - "storey": it stands on the floor below and reaches this storey's top (a partition, a post).
      Half goes to each floor's seismic weight; its gravity goes to the floor below.
    - "top": it stands on or hangs from this storey's diaphragm (a parapet, gable, beam or
      headroom), which takes all of it.
    """

    weight_kN: float
    plan: Point | LineString | Area
    carried: Literal["storey", "top"]
    global_ids: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Projection:
    """Masonry that no diaphragm holds on top. Its weight is among the storey's burdens."""

    id: str
    kind: Literal["parapet", "gable", "headroom"]
    global_ids: tuple[str, ...]
    start: Point2
    end: Point2
    bottom_m: float
    top_m: float
    thickness_m: float
    weight_kPa: float
    elevation: Area  # in (s, z)
    top_held: bool = False  # a roof lies on it
    wall_id: str = ""  # the shear wall that it stands on, if any
    drawn_m: tuple[float, float] | None = None  # less the ends drawn out to other centre lines
    offset_m: float = 0.0  # of its structural layer, to the left of its line


@dataclass(frozen=True, slots=True)
class Storey:
    """The space from one floor's top to the next one's."""

    name: str
    base_m: float
    top_m: float
    walls: tuple[ShearWall, ...]
    # Shapes are slow to hash, and the walls already tell storeys apart.
    diaphragm: Diaphragm = field(hash=False)
    burdens: tuple[Burden, ...] = field(default=(), hash=False)
    projections: tuple[Projection, ...] = field(default=(), hash=False)  # on its diaphragm
    posts: tuple[Point2, ...] = ()  # columns clear of the walls: they take gravity only
    global_id: str = ""  # the nearest IfcBuildingStorey

    @property
    def height_m(self) -> float:
        return self.top_m - self.base_m


@dataclass(frozen=True, slots=True)
class FramePart:
    """What an element may be to an RC frame, after overrides."""

    role: Literal["column", "beam", "infill", "concrete_wall", "other_structure"]
    thickness_m: float = 0.0  # a wall's structural thickness


@dataclass(frozen=True, slots=True, eq=False)
class Building:
    """One group of walls and columns in contact, from its seismic base up.

    An RC frame has storeys with decks and burdens, and no shear walls.
    """

    id: str
    name: str
    system: System
    system_reason: str
    axes: Axes
    storeys: tuple[Storey, ...]
    element_keys: tuple[int, ...] = ()  # `Element.key` of all that belongs to it
    frame_parts: Mapping[int, FramePart] = field(default_factory=dict)  # by key, for an RC frame


@dataclass(frozen=True, slots=True, eq=False)
class Site:
    """All that topology makes of a model."""

    buildings: tuple[Building, ...]  # heaviest first
    elements: tuple[ElementRecord, ...]
    assumptions: tuple[Assumption, ...]
    # "not_checked" records for structure that is unreadable or that we do not model.
    gaps: tuple[Check, ...] = ()
