"""A wall seen from the side, probed for the masonry that a bar or a band can lie in."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import shapely
from shapely import LinearRing, Polygon

from ifc_masonry.model.building import Projection, Rectangle, ShearWall
from ifc_masonry.model.elements import Area, Point2
from ifc_masonry.reuse import reused

Stretch = tuple[float, float]
Edge = tuple[Point2, Point2]

# Exports round their coordinates, so a probe keeps this far inside the edge that it follows.
INSIDE_M = 0.003
# A smaller hole is a sleeve or a pocket, which steel is set round on site.
_LEAST_HOLE_M2 = 0.09


def without(stretch: Stretch, holes: Iterable[Stretch]) -> list[Stretch]:
    """What is left of a stretch, in order."""
    start, end = stretch
    left = []
    for low, high in sorted(holes):
        if min(low, end) - start > INSIDE_M:
            left.append((start, min(low, end)))
        start = max(start, high)
    return [*left, (start, end)] if end - start > INSIDE_M else left


def total_m(stretches: Iterable[Stretch]) -> float:
    return sum(end - start for start, end in stretches)


class Face:
    """An outline with its openings. Lesser holes, such as sleeves and pockets, count as masonry."""

    def __init__(self, parts: Sequence[Area], openings: Sequence[Rectangle]) -> None:
        self.openings = openings
        whole = shapely.orient_polygons(parts[0] if len(parts) == 1 else shapely.union_all(parts))
        self._rings: list[list[Point2]] = [
            [(s, z) for s, z in shapely.get_coordinates(ring).tolist()]
            for part in ([whole] if isinstance(whole, Polygon) else shapely.get_parts(whole))
            if isinstance(part, Polygon) and not part.is_empty
            for ring in (part.exterior, *filter(_is_large, part.interiors))
        ]
        edges = [edge for ring in self._rings for edge in pairwise(ring)]
        self._across = [(a, b) for a, b in edges if a[0] != b[0]]
        self._rising = [(a, b) for a, b in edges if a[1] != b[1]]
        along = [s for ring in self._rings for s, _ in ring] or [0.0]
        self._left_m, self._right_m = min(along), max(along)
        levels = [z for ring in self._rings for _, z in ring] or [0.0]
        self.lowest_m, self.highest_m = min(levels), max(levels)
        level_m = sum(abs(b[0] - a[0]) for a, b in edges if a[1] == b[1] == self.highest_m)
        self._level_top = level_m > self._right_m - self._left_m - INSIDE_M
        self._courses: dict[Stretch, list[Stretch]] = {}

    @classmethod
    @reused
    def of_wall(cls, wall: ShearWall) -> "Face":
        trims = [_box(trim.extent) for trim in wall.trims]
        return cls([wall.elevation, *trims], wall.openings)

    @classmethod
    @reused
    def of_projection(cls, projection: Projection) -> "Face":
        parts = shapely.get_parts(projection.elevation)
        rings = [ring for part in parts for ring in filter(_is_large, part.interiors)]
        holes = [Rectangle(s0, s1, z0, z1) for s0, z0, s1, z1 in (ring.bounds for ring in rings)]
        return cls([projection.elevation], holes)

    def upright(self, s: float) -> list[Stretch]:
        """The masonry at one place along the wall, from the lowest."""
        s = min(max(s, self._left_m + INSIDE_M), self._right_m - INSIDE_M)
        levels = sorted(
            z0 + (z1 - z0) * (s - s0) / (s1 - s0)
            for (s0, z0), (s1, z1) in self._across
            if (s0 <= s) != (s1 <= s)
        )
        return list(zip(levels[::2], levels[1::2], strict=True))

    def extent(self, s: float) -> Stretch | None:
        """The lowest and the highest masonry there."""
        stretches = self.upright(s)
        return (stretches[0][0], stretches[-1][1]) if stretches else None

    def top_m(self, left_m: float, right_m: float) -> float | None:
        """The lower of the wall's tops at two places."""
        if self._level_top:
            return self.highest_m
        extents = [self.extent(left_m), self.extent(right_m)]
        return min((extent[1] for extent in extents if extent), default=None)

    def holes_over(self, left_m: float, right_m: float) -> list[Stretch]:
        """The bottom and top of each opening that an upright strip runs into."""
        left_m, right_m = left_m + INSIDE_M, right_m - INSIDE_M
        return [
            (o.bottom_m, o.top_m)
            for o in self.openings
            if o.left_m < right_m and o.right_m > left_m
        ]

    def holes_along(self, bottom_m: float, top_m: float) -> list[Stretch]:
        """The left and right of each opening that a level strip runs into."""
        bottom_m, top_m = bottom_m + INSIDE_M, top_m - INSIDE_M
        return [
            (o.left_m, o.right_m)
            for o in self.openings
            if o.bottom_m < top_m and o.top_m > bottom_m
        ]

    def crosses_opening(self, line: Edge, half_width_m: float) -> bool:
        strip = shapely.LineString(line).buffer(half_width_m - INSIDE_M, cap_style="flat")
        return any(strip.intersects(_box(opening)) for opening in self.openings)

    def course(self, bottom_m: float, top_m: float) -> list[Stretch]:
        """Where the masonry is whole from one level up to another."""
        if (bottom_m, top_m) not in self._courses:
            self._courses[bottom_m, top_m] = self._course(bottom_m, top_m)
        return self._courses[bottom_m, top_m]

    def _course(self, bottom_m: float, top_m: float) -> list[Stretch]:
        everywhere = (self._left_m, self._right_m)
        gaps = self.holes_along(bottom_m, top_m)
        for z in (bottom_m + INSIDE_M, top_m - INSIDE_M):
            crossings = sorted(
                s0 + (s1 - s0) * (z - z0) / (z1 - z0)
                for (s0, z0), (s1, z1) in self._rising
                if (z0 <= z) != (z1 <= z)
            )
            gaps += without(everywhere, zip(crossings[::2], crossings[1::2], strict=True))
        return without(everywhere, gaps)

    def levels_m(self) -> list[float]:
        """The heights of the outline's corners, from the highest."""
        return sorted({round(z, 4) for ring in self._rings for _, z in ring}, reverse=True)

    def skyline(self) -> list[Edge]:
        """The edges with nothing above them, each from left to right."""
        edges = []
        # The rings run anticlockwise, so an edge that runs leftwards has the masonry under it.
        for right, left in self._across:
            if left[0] < right[0]:
                extent = self.extent((left[0] + right[0]) / 2)
                if extent and extent[1] - (left[1] + right[1]) / 2 < INSIDE_M:
                    edges.append((left, right))
        return sorted(edges)


def _is_large(hole: LinearRing) -> bool:
    return Polygon(hole).area >= _LEAST_HOLE_M2


def _box(extent: Rectangle) -> Polygon:
    return shapely.box(extent.left_m, extent.bottom_m, extent.right_m, extent.top_m)
