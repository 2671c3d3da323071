"""Plane geometry that the steps of topology share."""

import math
import struct
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Self, cast

import numpy as np
import shapely
from msgspec import Struct
from numpy.typing import NDArray
from shapely import LineString, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from ifc_masonry.model.elements import Area, Point2
from ifc_masonry.reuse import reused
from ifc_masonry.topology.tolerances import PARALLEL_SINE

Interval = tuple[float, float]
Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

NOTHING = Polygon()
# Rounding to a micrometre removes the noise of units, turns and far origins.
_DECIMALS = 6
FAR_M = 1e6
_PAIRS_WORTH_A_TREE = 50_000
# Shapely reads a shape from WKB several times faster than it builds one from points.
_QUADRANGLE, _SEGMENT = struct.Struct("<BIII10d"), struct.Struct("<BII4d")


class Axis(Struct, frozen=True):
    """A directed line in plan. s runs along it, and offsets are to its left."""

    origin: Point2
    direction: Point2

    @classmethod
    def through(cls, start: Point2, end: Point2) -> Self:
        length = math.dist(start, end)
        return cls(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length))

    def along(self, point: Point2) -> float:
        dx, dy = self.direction
        return (point[0] - self.origin[0]) * dx + (point[1] - self.origin[1]) * dy

    def offset(self, point: Point2) -> float:
        dx, dy = self.direction
        return (point[1] - self.origin[1]) * dx - (point[0] - self.origin[0]) * dy

    def point(self, s: float, offset: float = 0.0) -> Point2:
        dx, dy = self.direction
        return (self.origin[0] + s * dx - offset * dy, self.origin[1] + s * dy + offset * dx)

    def sine(self, other: "Axis") -> float:
        return self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0]

    def cosine(self, other: "Axis") -> float:
        return self.direction[0] * other.direction[0] + self.direction[1] * other.direction[1]

    def is_parallel(self, other: "Axis") -> bool:
        return abs(self.sine(other)) < PARALLEL_SINE

    def crossing(self, other: "Axis") -> float:
        """The s at which a line that is not parallel crosses this one."""
        return other.offset(self.origin) / self.sine(other)

    def segment(self, left: float, right: float) -> LineString:
        wkb = _SEGMENT.pack(1, 2, 2, *self.point(left), *self.point(right))
        return cast(LineString, shapely.from_wkb(wkb))

    def strip(self, left: float, right: float, sides: Interval) -> Polygon:
        low, high = sides
        a, b = self.point(left, low), self.point(right, low)
        return _quadrangle(*a, *b, *self.point(right, high), *self.point(left, high), *a)

    def extent(self, shape: BaseGeometry) -> Interval:
        along = [self.along(point) for point in shapely.get_coordinates(shape).tolist()]
        return (min(along), max(along))

    def take(self, elevation: Area, source: "Axis") -> Area:
        """An elevation drawn along a parallel line, as seen along this one."""
        return moved(elevation, self.along(source.origin), self.cosine(source))


def _quadrangle(*coordinates: float) -> Polygon:
    return cast(Polygon, shapely.from_wkb(_QUADRANGLE.pack(1, 3, 1, 5, *coordinates)))


def box(along: Interval, up: Interval = (-FAR_M, FAR_M)) -> Polygon:
    (left, right), (bottom, top) = along, up
    return _quadrangle(left, bottom, right, bottom, right, top, left, top, left, bottom)


def is_box(shape: BaseGeometry, bounds: tuple[float, float, float, float]) -> bool:
    return shape.area >= (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) - 1e-9


def clipped(shape: Area, along: Interval, up: Interval = (-FAR_M, FAR_M)) -> Area:
    """The part of an elevation within a rectangle."""
    left, bottom, right, top = bounds = shape.bounds
    if along[0] <= left and right <= along[1] and up[0] <= bottom and top <= up[1]:
        return shape
    along, up = (max(along[0], left), min(along[1], right)), (max(up[0], bottom), min(up[1], top))
    if not (along[0] < along[1] and up[0] < up[1]) or shape.is_empty:
        return NOTHING
    return box(along, up) if is_box(shape, bounds) else common(shape, box(along, up))


def moved(elevation: Area, shift: float, scale: float = 1.0) -> Area:
    """An elevation with each s replaced by shift + scale·s."""
    points = shapely.get_coordinates(elevation)
    points[:, 0] = points[:, 0] * scale + shift
    return shapely.set_coordinates(elevation, points.round(_DECIMALS))


def tidy(value: float) -> float:
    return round(float(value), _DECIMALS) + 0.0


def polygons(shape: BaseGeometry) -> list[Polygon]:
    """The parts of a shape that have area."""
    if isinstance(shape, Polygon):
        return [shape] if shape.area > 0 else []
    return [polygon for part in getattr(shape, "geoms", ()) for polygon in polygons(part)]


def area_of(shape: BaseGeometry) -> Area:
    """A shape without the lines and points that cutting leaves."""
    if isinstance(shape, Polygon | MultiPolygon):
        return shape
    return MultiPolygon(polygons(shape))


def united(shapes: Iterable[BaseGeometry]) -> Area:
    listed = list(shapes)
    if len(listed) < 2:
        return area_of(listed[0]) if listed else NOTHING
    return _union(listed)


@reused
def _union(shapes: Sequence[BaseGeometry]) -> Area:
    return area_of(shapely.union_all(shapes))


@reused
def common(a: BaseGeometry, b: BaseGeometry) -> Area:
    return area_of(shapely.intersection(a, b))


@reused
def less(a: BaseGeometry, b: BaseGeometry) -> Area:
    return area_of(a if b is NOTHING else shapely.difference(a, b))


@reused
def grown(shape: BaseGeometry, margin: float) -> Area:
    """Larger all round, or smaller, with its corners kept sharp."""
    # GEOS divides by zero at a straight corner, harmlessly, and numpy would print it.
    with np.errstate(divide="ignore", invalid="ignore"):
        return area_of(shapely.buffer(shape, margin, join_style="mitre", cap_style="square"))


def without_cracks(shape: Area, width: float) -> Area:
    return grown(grown(shape, width / 2), -width / 2)


def without_slivers(shape: Area, width: float) -> Area:
    return common(shape, grown(grown(shape, -width / 2), width / 2))


@reused
def filled(shape: Area) -> Area:
    return united(Polygon(part.exterior) for part in polygons(shape))


def merged(intervals: Iterable[Interval], gap: float) -> list[Interval]:
    """In order, with those that overlap or lie within the gap of each other made one."""
    result: list[Interval] = []
    for left, right in sorted(intervals):
        if result and left <= result[-1][1] + gap:
            result[-1] = (result[-1][0], max(result[-1][1], right))
        else:
            result.append((left, right))
    return result


def rough_clip(shape: Area, along: Interval, up: Interval) -> BaseGeometry:
    """A fast `clipped`, good only for measuring: it may be invalid, and is a hair too small."""
    # It is unsafe along an edge, and no rounded coordinate lies this far from another.
    left, bottom, right, top = along[0] + 1e-8, up[0] + 1e-8, along[1] - 1e-8, up[1] - 1e-8
    if left >= right or bottom >= top:
        return NOTHING
    return shapely.clip_by_rect(shape, left, bottom, right, top)


def shadows(shape: Area, heights: Interval, gap: float = 0.0) -> list[Interval]:
    """The lengths of s over which an elevation has anything between two heights."""
    band = rough_clip(shape, (-FAR_M, FAR_M), heights)
    parts = (
        [band.bounds[::2]] if isinstance(band, Polygon) else [p.bounds[::2] for p in polygons(band)]
    )
    return merged(((tidy(left), tidy(right)) for left, right in parts if right > left), gap)


def longer(ends: Interval, margin: float) -> Interval:
    return (ends[0] - margin, ends[1] + margin)


def overlap(a: Interval, b: Interval) -> float:
    """The length that two intervals share. It is negative by the gap between them."""
    return (a[1] if a[1] < b[1] else b[1]) - (a[0] if a[0] > b[0] else b[0])


@reused
def near_pairs(
    shapes: Sequence[BaseGeometry], others: Sequence[BaseGeometry], distance: float
) -> tuple[tuple[int, int], ...]:
    """Each (i, j), in order, with shapes[i] within the distance of others[j]."""
    if not shapes or not others:
        return ()
    mine, theirs = np.array(shapes, dtype=object), np.array(others, dtype=object)
    own, other = shapely.bounds(mine), shapely.bounds(theirs)
    i, j = _overlapping(own + (distance + 1e-7) * np.array([-1, -1, 1, 1]), other, theirs)
    # Between rectangles along the axes, which most walls are, the boxes have settled it.
    near = _are_boxes(mine, own)[i] & _are_boxes(theirs, other)[j]
    near[~near] = shapely.dwithin(mine[i[~near]], theirs[j[~near]], distance + 1e-7)
    order = np.lexsort((j[near], i[near]))
    return tuple(zip(i[near][order].tolist(), j[near][order].tolist(), strict=True))


@reused
def nearest_pairs(
    shapes: Sequence[BaseGeometry], others: Sequence[BaseGeometry], within: float | None = None
) -> tuple[tuple[int, int], ...]:
    """Each (i, j) with others[j] the nearest to shapes[i], where one is within the distance."""
    i, j = shapely.STRtree(others).query_nearest(shapes, max_distance=within, all_matches=False)
    return tuple(zip(i.tolist(), j.tolist(), strict=True))


def _overlapping(boxes: Floats, others: Floats, shapes: NDArray[np.object_]) -> Sequence[Indices]:
    """The pairs of bounds that touch. `shapes` are those that the others bound."""
    if len(boxes) * len(others) > _PAIRS_WORTH_A_TREE:
        return tuple(shapely.STRtree(shapes).query(shapely.box(*boxes.T)))
    (west, south, east, north), (left, low, right, high) = boxes.T[:, :, None], others.T
    return np.nonzero((west <= right) & (east >= left) & (south <= high) & (north >= low))


def _are_boxes(shapes: NDArray[np.object_], bounds: Floats) -> NDArray[np.bool_]:
    west, south, east, north = bounds.T
    return np.asarray(shapely.area(shapes) >= 0.99 * (east - west) * (north - south))


@reused
def neighbours(
    shapes: Sequence[BaseGeometry], others: Sequence[BaseGeometry], distance: float
) -> Sequence[Sequence[int]]:
    """For each shape, the indices of the others that lie within the distance of it."""
    near: list[list[int]] = [[] for _ in shapes]
    for i, j in near_pairs(shapes, others, distance):
        near[i].append(j)
    return near


def clusters(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The groups of indices that the pairs link, each in order."""
    leader = list(range(count))

    def lead(index: int) -> int:
        while leader[index] != index:
            leader[index] = index = leader[leader[index]]
        return index

    for i, j in pairs:
        leader[lead(j)] = lead(i)
    groups: dict[int, list[int]] = {}
    for index in range(count):
        groups.setdefault(lead(index), []).append(index)
    return list(groups.values())


@reused
def touching(shapes: Sequence[BaseGeometry], distance: float) -> Sequence[Sequence[int]]:
    """The groups of indices of the shapes that lead to one another."""
    return clusters(len(shapes), near_pairs(shapes, shapes, distance))


def quantile(values: Iterable[tuple[float, float]], share: float) -> float:
    """The least of the (value, weight) pairs with that share of the weight at or below it."""
    ordered = sorted(values)
    running = list(accumulate(weight for _, weight in ordered))
    return ordered[bisect_left(running, share * running[-1])][0]
