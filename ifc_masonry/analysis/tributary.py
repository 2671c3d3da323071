"""Which part of a slab each length of wall, beam or post carries.

From every short length of a support, a strip runs out square to it as far as that support
stays the nearest. Past its ends, thin wedges do the same. The slab inside each is its share.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon

from ifc_masonry.analysis.plan import Floats, bands, outline_edges, runs_along
from ifc_masonry.model.elements import Area, Point2
from ifc_masonry.reuse import reused

Span = Literal["auto", "x", "y"]
Indices = NDArray[np.intp]

# Strips this wide follow the kinks of a 45° yield line to within 0.01 m².
STRIP_M = 0.25
_WEDGES = 48
_TOUCHING_M = 0.005
_FAR_M = 1e4
# Rays are taken in blocks of this many pairs, which stay in the processor's cache.
_BLOCK = 10_000


@dataclass(frozen=True)
class Support:
    """A line that carries slab, in lengths between `edges_m`. A post has the edges (0, 0)."""

    start: Point2
    end: Point2
    edges_m: tuple[float, ...] = field(hash=False)

    @cached_property
    def edges(self) -> Floats:
        return np.array(self.edges_m)


def strip_edges(cuts_m: list[float]) -> tuple[float, ...]:
    """Positions that include the cuts, and lie no further apart than a strip is wide."""
    cuts = sorted({round(cut, 9) for cut in cuts_m})
    edges = []
    for left, right in pairwise(cuts):
        count = max(math.ceil((right - left) / STRIP_M - 0.01), 1)
        edges += [left + (right - left) * step / count for step in range(count)]
    return (*edges, cuts[-1])


@lru_cache(maxsize=32)
def tributary_areas(
    supports: tuple[Support, ...], outlines: tuple[Area, ...], span: Span = "auto"
) -> tuple[Floats, ...]:
    """For each support, the m² of each outline on each of its lengths: (lengths, outlines, 2).

    The last axis parts what lies to the support's left from what lies to its right. Each
    outline's areas add up to its own. Results are cached: do not change them.
    """
    lines = _lines_of(supports)
    areas = np.zeros((len(lines.owner), len(outlines), 2))
    remaining = list(outlines)
    if span != "auto":
        remaining = _span_one_way(lines, outlines, "xy".index(span), areas)
    if any(outline.area > 0 for outline in remaining):
        _send_to_nearest(lines, remaining, areas)
    return tuple(np.split(areas, lines.first[1:]))


def nearest_lengths(
    supports: tuple[Support, ...], points: Floats, slack_m: float
) -> tuple[Indices, Indices, Indices]:
    """Each point, with each support that is nearest within the slack.

    Gives the point, and the lengths that lie the slack before and after its place there. Lengths
    are numbered through all the supports.
    """
    lines = _lines_of(supports)
    found = []
    for block in _blocks(len(points), len(supports)):
        along, apart = lines.nearest_places(points[block])
        support, point = np.nonzero(apart <= apart.min(axis=0) + slack_m)
        found.append((point + block.start, support, along[support, point]))
    point, support, along = map(np.concatenate, zip(*found, strict=True))
    before, after = (lines.length_at(support, along + by) for by in (-slack_m, slack_m))
    return point, before, after


class _Lines:
    """The supports as arrays, and all their lengths in one list."""

    def __init__(self, supports: tuple[Support, ...]) -> None:
        self.starts = np.array([support.start for support in supports])
        self.ends = np.array([support.end for support in supports])
        self.lengths = np.linalg.norm(self.ends - self.starts, axis=1)
        self.directions = (self.ends - self.starts) / np.maximum(self.lengths, 1e-12)[:, None]
        self.directions[self.lengths == 0] = (1.0, 0.0)
        self.edges = [support.edges for support in supports]
        counts = np.array([len(edges) - 1 for edges in self.edges])
        self.first = counts.cumsum() - counts
        self.last = counts.cumsum() - 1
        self.owner = np.repeat(np.arange(len(supports)), counts)
        self.widths = np.concatenate([np.diff(edges) for edges in self.edges])
        middles = np.concatenate([edges[:-1] for edges in self.edges]) + self.widths / 2
        self.middles = self.starts[self.owner] + middles[:, None] * self.directions[self.owner]
        # Laid end to end with gaps between them, all the supports are searched at once.
        self._zeros = np.cumsum(self.lengths + 1) - self.lengths - 1
        self._lefts = np.concatenate([edges[:-1] for edges in self.edges]) + self._zeros[self.owner]

    def offsets(self, points: Floats) -> Floats:
        """From each start to each point, as (axis, support, point): long rows are fastest."""
        return np.asarray(points.T.copy()[:, None] - self.starts.T[:, :, None])

    def nearest_places(self, points: Floats) -> tuple[Floats, Floats]:
        """How far along each support, and how far from it, each point is."""
        (px, py), (dx, dy) = self.offsets(points), self.directions.T[:, :, None]
        along = np.clip(px * dx + py * dy, 0.0, self.lengths[:, None])
        return along, np.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2)

    def length_at(self, support: Indices, along_m: Floats) -> Indices:
        found = np.searchsorted(self._lefts, self._zeros[support] + along_m) - 1
        return np.asarray(np.clip(found, self.first[support], self.last[support]))


_lines_of = reused(_Lines)


def _send_to_nearest(lines: _Lines, outlines: list[Area], areas: Floats) -> None:
    normals = lines.directions[lines.owner] @ np.array([[0.0, 1.0], [-1.0, 0.0]])
    own = lines.owner[:, None] == np.arange(len(lines.starts))
    strips = [(side, _reach(lines, lines.middles, side, own)) for side in (normals, -normals)]
    origins, headings, touching, length, weights = _wedges(lines)
    wedge_reach = _reach(lines, origins, headings, touching)
    for column, outline in enumerate(outlines):
        if outline.area <= 0:
            continue
        edges = outline_edges(outline)
        found = np.stack(
            [_swept(edges, lines.middles, side, lines.widths, reach) for side, reach in strips], 1
        )
        hair = np.full(len(origins), 1e-6)
        wedges = _swept(edges, origins, headings, hair, wedge_reach, power=2) / hair * weights
        np.add.at(found, length, wedges[:, None] / 2)
        if found.sum() <= 0:  # a scrap that slipped between two wedges
            found[shapely.distance(outline, shapely.points(lines.middles)).argmin()] = 1.0
        areas[:, column] += found * outline.area / found.sum()


def _wedges(lines: _Lines) -> tuple[Floats, Floats, NDArray[np.bool_], Indices, Floats]:
    """Wedges from the ends of supports, on the headings that lead away from all that meet there.

    Gives each one's origin, heading, the supports it starts on, the length it loads, and the
    factor that turns its squared reach into an area.
    """
    tips = np.concatenate([lines.starts, lines.ends])
    touching = lines.nearest_places(tips)[1].T < _TOUCHING_M
    angles = (np.arange(_WEDGES) + 0.5) * 2 * np.pi / _WEDGES
    headings = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    tip, support = np.nonzero(touching)
    blocked = np.zeros((len(tips), _WEDGES), dtype=bool)
    for far_end in (lines.starts, lines.ends):
        away = far_end[support] - tips[tip]
        away[np.linalg.norm(away, axis=1) < 2 * _TOUCHING_M] = 0.0
        np.logical_or.at(blocked, tip, away @ headings.T > 0)
    sharing = (np.linalg.norm(tips[:, None] - tips, axis=2) < _TOUCHING_M).sum(axis=1)
    tip, heading = np.nonzero(~blocked)
    length = np.concatenate([lines.first, lines.last])[tip]
    return tips[tip], headings[heading], touching[tip], length, np.pi / _WEDGES / sharing[tip]


def _reach(lines: _Lines, origins: Floats, headings: Floats, own: NDArray[np.bool_]) -> Floats:
    """How far each ray runs before another support is as near as the ray's origin."""
    reach = np.empty(len(origins))
    (dx, dy), lengths = lines.directions.T[:, :, None], lines.lengths[:, None]
    for block in _blocks(len(origins), len(dx)):
        hx, hy = headings[block].T.copy()
        px, py = lines.offsets(origins[block])
        # In each support's own axes: the origin at (along, off), heading by (slide, lift).
        along, off = px * dx + py * dy, py * dx - px * dy
        slide, lift = hx * dx + hy * dy, hy * dx - hx * dy
        with np.errstate(divide="ignore", invalid="ignore"):
            to_side = np.abs(off) / (1 - lift * np.sign(off))
            foot = along + to_side * slide
            nearest = np.where((foot > 0) & (foot < lengths) & (to_side >= 0), to_side, _FAR_M)
        for from_end in (along, along - lengths):
            closing = -(from_end * slide + off * lift)
            nearest = np.minimum(nearest, (from_end**2 + off**2) / np.maximum(2 * closing, 1e-15))
        reach[block] = np.where(own[block].T, _FAR_M, nearest).min(axis=0)
    return np.minimum(reach, _FAR_M)


def _span_one_way(
    lines: _Lines, outlines: tuple[Area, ...], axis: int, areas: Floats
) -> list[Area]:
    """Load the supports that cross the span, and return the slab that none of them lies under."""
    across = 1 - axis
    crossing = np.flatnonzero(runs_along(lines.directions, across) & (lines.lengths > 0))
    if not len(crossing):
        return list(outlines)
    starts, directions = lines.starts[crossing], lines.directions[crossing]
    edges = [
        starts[k, across] + lines.edges[i] * directions[k, across] for k, i in enumerate(crossing)
    ]
    cuts = np.unique(np.concatenate(edges).round(6))
    middles, widths = (cuts[:-1] + cuts[1:]) / 2, np.diff(cuts)
    along = (middles[:, None] - starts[:, across]) / directions[:, across]
    covered = (along > 0) & (along < lines.lengths[crossing])
    positions = np.where(covered, starts[:, axis] + along * directions[:, axis], np.nan)
    slices, support = np.nonzero(covered)
    length = np.array(
        [
            lines.first[crossing[k]] + np.searchsorted(lines.edges[crossing[k]], along[i, k]) - 1
            for i, k in zip(slices, support, strict=True)
        ]
    )
    origins = np.zeros((len(slices), 2))
    origins[:, across], origins[:, axis] = middles[slices], positions[slices, support]
    for sign in (1.0, -1.0):
        gaps = sign * (positions[slices] - origins[:, axis, None])
        reach = np.where(gaps > 0, gaps / 2, _FAR_M).min(axis=1)
        headings = np.zeros_like(origins)
        headings[:, axis] = sign
        turn = directions[support, 0] * headings[:, 1] - directions[support, 1] * headings[:, 0]
        for column, outline in enumerate(outlines):
            swept = _swept(outline_edges(outline), origins, headings, widths[slices], reach)
            np.add.at(areas, (length, np.full_like(length, column), (turn < 0).astype(int)), swept)
    bare = np.concatenate([[True], ~covered.any(axis=1), [True]])
    limits = np.concatenate([[-_FAR_M], cuts, [_FAR_M]])
    unspanned = bands(axis, limits)[bare]
    pieces = [shapely.get_parts(shapely.intersection(outline, unspanned)) for outline in outlines]
    return [MultiPolygon([part for part in parts if part.area > 0]) for parts in pieces]


def _swept(
    edges: tuple[Floats, Floats],
    origins: Floats,
    headings: Floats,
    widths: Floats,
    reach: Floats,
    power: int = 1,
) -> Floats:
    """The area of an outline inside each strip: what lies before its far edges, less its near."""
    swept, (a, b) = np.zeros(len(origins)), edges
    tips, margin = origins + headings * reach[:, None], widths[:, None] / 2
    before = np.maximum(origins, tips) + margin < a.min(axis=0, initial=np.inf)
    beyond = np.minimum(origins, tips) - margin > a.max(axis=0, initial=-np.inf)
    rays = np.flatnonzero(~(before | beyond).any(axis=1))
    for block in (rays[part] for part in _blocks(len(rays), len(a))):
        (x, y), (hx, hy), half = origins[block].T, headings[block].T, widths[block] / 2
        aside, own = np.array([-hy, hx]), hx * y - hy * x
        a_side, b_side = a @ aside - own, b @ aside - own
        # Few edges cross any one strip.
        apart = (np.minimum(a_side, b_side) >= half) | (np.maximum(a_side, b_side) <= -half)
        edge, ray = np.nonzero(~apart & (a_side != b_side))
        a_side, b_side, half = a_side[edge, ray], b_side[edge, ray], half[ray]
        a_out, b_out = (
            hx[ray] * (ends[edge, 0] - x[ray]) + hy[ray] * (ends[edge, 1] - y[ray])
            for ends in edges
        )
        enter, leave = np.clip(a_side, -half, half), np.clip(b_side, -half, half)
        out = a_out + (b_out - a_out) * ((enter + leave) / 2 - a_side) / (b_side - a_side)
        areas = (leave - enter) * np.clip(out, 0, reach[block][ray]) ** power
        swept[block] = np.bincount(ray, areas, len(x))
    return np.maximum(swept, 0.0)


def _blocks(rows: int, columns: int) -> list[slice]:
    size = max(1, _BLOCK // max(columns, 1))
    return [slice(start, start + size) for start in range(0, rows, size)]
