"""Vertical loads along the walls and posts of a storey, and their way into the storey below."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.analysis.plan import Floats
from ifc_masonry.analysis.rigidity import Pier
from ifc_masonry.analysis.stack import Bearing
from ifc_masonry.analysis.tributary import STRIP_M, Indices, Support, nearest_lengths, strip_edges
from ifc_masonry.model.building import ShearWall, Storey
from ifc_masonry.model.forces import PierForces
from ifc_masonry.reuse import reused

# Supports equally near within this share a load, so that rounding never picks one of them.
_EQUALLY_NEAR_M = 0.002
_MOST_SAMPLES = 400


def pier_limits(wall: ShearWall, piers: Sequence[Pier | PierForces]) -> list[float]:
    """The bounds of what each pier carries: its own width and half of each opening beside it."""
    middles = [(a.right_m + b.left_m) / 2 for a, b in pairwise(pier.extent for pier in piers)]
    return [0.0, *middles, wall.length_m]


def storey_supports(storey: Storey, piers: Sequence[Sequence[Pier]]) -> tuple[Support, ...]:
    """The storey's walls, in order, and then its posts."""
    walls = (_wall_support(wall, own) for wall, own in zip(storey.walls, piers, strict=True))
    return (*walls, *(Support(post, post, (0.0, 0.0)) for post in storey.posts))


@reused
def _wall_support(wall: ShearWall, piers: Sequence[Pier]) -> Support:
    cuts = pier_limits(wall, piers) + [junction.at_m for junction in wall.junctions]
    cuts += [s for opening in wall.openings for s in (opening.left_m, opening.right_m)]
    edges = strip_edges([min(max(cut, 0.0), wall.length_m) for cut in cuts])
    return Support(wall.start, wall.end, edges)


class Carriers:
    """The supports of one storey, gathering loads of several kinds on each of their lengths."""

    def __init__(self, supports: tuple[Support, ...], kinds: int) -> None:
        self.supports = supports
        self.edges = [support.edges for support in supports]
        limits = [0, *accumulate(len(edges) - 1 for edges in self.edges)]
        self._all = np.zeros((limits[-1], kinds))
        self.loads = [self._all[first:end] for first, end in pairwise(limits)]

    def between(self, support: int, limits_m: Sequence[float]) -> Floats:
        """A support's loads between each two positions along it."""
        return share_out(self.edges[support], self.loads[support], np.asarray(limits_m))

    def put_at(self, points: Floats, loads: Floats) -> None:
        """Send each point's loads to the nearest place on a support."""
        if not len(points) or not self.supports:
            return
        point, *lengths = nearest_lengths(self.supports, points, _EQUALLY_NEAR_M)
        halves = loads[point] / np.bincount(point)[point, None] / 2
        for length in lengths:
            np.add.at(self._all, length, halves)

    def take_from(self, above: "Carriers", bearings: Sequence[Sequence[Bearing]]) -> None:
        """Receive the storey above: straight down where a wall is under it, else at the nearest."""
        points, loose = [], []
        for index, (support, loads) in enumerate(zip(above.supports, above.loads, strict=True)):
            under = bearings[index] if index < len(bearings) else ()
            seat = _seat(support, [(b.low_m, b.high_m) for b in under])
            for bearing in under:
                start_m, end_m, lower = bearing.start_m, bearing.end_m, self.edges[bearing.lower]
                at = start_m + (end_m - start_m) * lower / lower[-1]
                shares = share_out(support.edges, loads / seat.walls, at)
                self.loads[bearing.lower] += shares if end_m > start_m else -shares
            if len(seat.bare):
                points.append(seat.bare_points)
                loose.append(loads[seat.bare] * seat.bare_shares)
        if points:
            self.put_at(np.concatenate(points), np.concatenate(loose))


class _Seat(NamedTuple):
    """How the lengths of a support stand on the walls below."""

    walls: Floats  # how many share each length's load
    bare: Indices  # the lengths with some part over no wall
    bare_points: Floats
    bare_shares: Floats


@reused
def _seat(support: Support, over_walls_m: list[tuple[float, float]]) -> _Seat:
    edges = support.edges
    covers = [np.clip(edges, low_m, high_m) for low_m, high_m in over_walls_m]
    cover = np.diff(sum(covers, np.zeros_like(edges))) / np.maximum(np.diff(edges), 1e-12)
    bare = np.flatnonzero(cover < 1 - 1e-9)
    along = (edges[:-1] + edges[1:])[bare] / 2 / max(edges[-1], 1e-12)
    points = support.start + np.outer(along, np.subtract(support.end, support.start))
    return _Seat(np.maximum(cover, 1.0)[:, None], bare, points, 1 - cover[bare, None])


def share_out(edges_m: Floats, loads: Floats, limits_m: Floats) -> Floats:
    """Loads spread evenly between edges, summed again between other limits."""
    running = np.zeros((len(edges_m), loads.shape[1]))
    loads.cumsum(axis=0, out=running[1:])
    reached = np.array([np.interp(limits_m, edges_m, kind) for kind in running.T]).T
    return np.asarray(reached[1:] - reached[:-1])


@reused
def sample(plan: BaseGeometry) -> Floats:
    """Points that stand for equal parts of a point, a line or an area."""
    if plan.area > 0:
        low, high = np.reshape(plan.bounds, (2, 2))
        counts = np.clip(np.ceil((high - low) / STRIP_M - 0.01), 1, np.sqrt(_MOST_SAMPLES))
        xs, ys = (a + (b - a) * _middles(int(n)) for a, b, n in zip(low, high, counts, strict=True))
        grid = np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
        inside = grid[shapely.intersects_xy(plan, grid[:, 0], grid[:, 1])]
        # An area too thin for the grid, such as a ring beam, is as good as its outline.
        return inside if len(inside) * 4 >= len(grid) else sample(plan.boundary)
    if plan.length > 0:
        count = int(np.clip(np.ceil(plan.length / STRIP_M - 0.01), 1, _MOST_SAMPLES))
        points = shapely.line_interpolate_point(plan, _middles(count), normalized=True)  # type: ignore[call-overload]
        return shapely.get_coordinates(points)
    return shapely.get_coordinates(plan)[:1]


def _middles(count: int) -> Floats:
    return (np.arange(count) + 0.5) / count
