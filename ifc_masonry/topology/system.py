"""Tell bearing masonry from a frame, and both from what we do not design."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_masonry.model.elements import Area, Element
from ifc_masonry.model.records.result import System
from ifc_masonry.reuse import reused
from ifc_masonry.topology.bearing import reaching
from ifc_masonry.topology.geometry import grown, nearest_pairs, neighbours
from ifc_masonry.topology.ledger import Gap, Ledger
from ifc_masonry.topology.lines import wall_lines
from ifc_masonry.topology.members import is_full_height
from ifc_masonry.topology.parts import Member, Parts, Piece
from ifc_masonry.topology.span import Span
from ifc_masonry.topology.stud_walls import framed_walls
from ifc_masonry.topology.tolerances import SLACK_M

MASONRY = "masonry walls"
CONCRETE_WALLS = "concrete walls"
FRAMED_WALLS = "timber or steel walls"
CONCRETE_COLUMNS = "concrete columns"
OTHER_COLUMNS = "timber, steel or masonry columns"

# The shares of a floor above which what carries it cannot be left out of a masonry design.
# A concrete wall is stiff and draws the earthquake; posts, as of a veranda, only lean.
_TOLERATED = {
    CONCRETE_WALLS: 0.08,
    FRAMED_WALLS: 0.25,
    CONCRETE_COLUMNS: 1 / 3,
    OTHER_COLUMNS: 1 / 3,
}
_BEARING_CONCRETE_M = 0.12
_WIDEST_BAY_M = 12.0
# A band is no deeper than the first; a frame's beam is at least as deep as the second.
_DEEPEST_BAND_M, _SHALLOWEST_BEAM_M = 0.24, 0.345
# With this allowance, a band of up to 230 mm under a slab is still no beam.
_CUT_ALLOWANCE_M = 0.04
_STUB_M = 0.499
# More than one storey in two: a timber house on a masonry cellar is still a timber house.
_MOSTLY = 0.55
_SAMPLES = 400


class Support(NamedTuple):
    kind: str
    plan: BaseGeometry
    elements: tuple[Element, ...]


class Shares(NamedTuple):
    """How much of a storey's diaphragm lies nearest to each kind of support."""

    by_kind: Mapping[str, float]
    supports: list[Support]

    def of(self, kind: str) -> float:
        return self.by_kind.get(kind, 0.0)

    def percent(self, kind: str) -> str:
        return f"{self.of(kind):.0%}"


def has_own_footings(parts: Parts) -> bool:
    """Whether the columns go on down well below the walls, which then stand on beams."""
    walls = [piece.heights_m[0] for piece in parts.pieces if piece.standing[0]]
    lowest_m = min(walls, default=0.0) - _STUB_M
    return sum(column.heights_m[0] <= lowest_m for column in parts.members_of("column")) >= 4


@reused
def floor_shares(span: Span, bearing: list[Piece], doubted: list[Piece], footings: bool) -> Shares:
    supports = list(_supports(span, bearing, doubted, footings))
    kinds = {support.kind for support in supports}
    if len(kinds) <= 1:
        return Shares(dict.fromkeys(kinds, 1.0), supports)
    points = _grid(span.roofed)
    counts = Counter(supports[j].kind for _, j in nearest_pairs(points, [s.plan for s in supports]))
    return Shares({kind: n / len(points) for kind, n in counts.items()}, supports)


@reused
def _grid(area: Area) -> list[shapely.Point]:
    if area.is_empty:
        return [shapely.Point(0, 0)]
    west, south, east, north = area.bounds
    step = max(area.area / _SAMPLES, (east - west) * (north - south) / (20 * _SAMPLES)) ** 0.5
    x, y = np.meshgrid(
        np.arange(west + step / 2, east, step), np.arange(south + step / 2, north, step)
    )
    inside = shapely.contains_xy(area, x, y)
    if not inside.any():
        return [area.representative_point()]
    return list(np.asarray(shapely.points(x[inside], y[inside])))


def _supports(
    span: Span, bearing: list[Piece], doubted: list[Piece], footings: bool
) -> Iterator[Support]:
    tall = reaching(span)
    bears = set(bearing)
    concrete = [
        piece
        for piece in tall
        if piece.role == "concrete_wall"
        or (
            piece.material.kind == "concrete"
            and piece.core_m >= _BEARING_CONCRETE_M
            and not piece.role
        )
    ]
    masonry = [p for p in tall if p in bears and (p.material.kind != "concrete" or p.role)]
    columns = _frame_columns(span, [*masonry, *concrete], footings)
    for column in columns:
        yield Support(_column_kind(column), column.plan, (column.element,))
    for kind, pieces in ((MASONRY, masonry), (CONCRETE_WALLS, concrete)):
        if columns:
            yield from _with_infill(kind, pieces, columns, span)
        else:
            yield from (Support(kind, piece.plan, (piece.element,)) for piece in pieces)
    if masonry or not columns:
        framed = framed_walls([piece for piece in tall if piece not in bears], span)
        yield from (Support(FRAMED_WALLS, p.plan, (p.element,)) for p in (*framed, *doubted))


def _column_kind(column: Member) -> str:
    return CONCRETE_COLUMNS if column.material.kind == "concrete" else OTHER_COLUMNS


def _frame_columns(span: Span, walls: list[Piece], footings: bool) -> list[Member]:
    """The columns that are more than ties or pilasters in a wall."""
    columns = [
        m
        for m in span.members
        if m.kind == "column" and m.role != "tie_column" and is_full_height(m, span)
    ]
    beams = [
        m
        for m in span.members
        if m.kind == "beam" and m.element.kind != "wall" and m.heights_m[1] > span.soffit_m - 0.3
    ]
    plans = [column.plan for column in columns]
    hosts = neighbours(plans, [wall.plan for wall in walls], SLACK_M)
    heads = neighbours(plans, [beam.plan for beam in beams], SLACK_M)
    return [
        column
        for column, host, head in zip(columns, hosts, heads, strict=True)
        if not host
        or not _is_tie(
            column, [walls[i] for i in host], [beams[i] for i in head], span.top_m, footings
        )
    ]


def _is_tie(
    column: Member, walls: list[Piece], beams: list[Member], top_m: float, footings: bool
) -> bool:
    if column.role or column.material.is_masonry:
        return column.role != "column"
    if column.material.kind != "concrete":
        # A steel or timber post in a wall says more than a wall of no known material does.
        framing = any(beam.material.kind == column.material.kind for beam in beams)
        return not framing and not all(wall.is_guessed for wall in walls)
    # Revit cuts the slab out of a beam, whose depth is then that of both.
    depths = [max(beam.height_m, top_m - beam.heights_m[0] - _CUT_ALLOWANCE_M) for beam in beams]
    if depths and not _DEEPEST_BAND_M < max(depths) < _SHALLOWEST_BEAM_M:
        return max(depths) <= _DEEPEST_BAND_M
    if depths and footings:
        return False
    return column.outline[1] <= max(wall.core_m for wall in walls) + SLACK_M


def _with_infill(
    kind: str, pieces: list[Piece], columns: list[Member], span: Span
) -> Iterator[Support]:
    """A wall between two columns of a frame counts for the frame."""
    lines = wall_lines(pieces, (span.base_m, span.soffit_m))
    strips = [grown(line.plan, 0.1) for line in lines]
    for line, near in zip(lines, neighbours(strips, [c.plan for c in columns], 0.1), strict=True):
        on_line = sorted((sum(line.axis.extent(columns[i].plan)) / 2, i) for i in near)
        elements = tuple(face.piece.element for face in line.faces)
        stops = [(line.ends_m[0], None), *on_line, (line.ends_m[1], None)]
        for (a, first), (b, second) in pairwise(stops):
            if first is not None and second is not None and b - a <= _WIDEST_BAY_M:
                yield Support(_column_kind(columns[first]), line.axis.segment(a, b), ())
            elif b - a > 0.3:
                yield Support(kind, line.axis.strip(a, b, line.sides_m), elements)


def judge(shares: list[Shares]) -> tuple[System, str]:
    """The system of a building, from what carries its floors, and the reason."""
    lowest = next((share for share in shares if share.by_kind), None)
    if lowest is None:
        return "unsupported", "No wall or column was found to carry a floor or roof."
    kind = max(lowest.by_kind, key=lambda kind: (lowest.of(kind), kind))
    columns = sum(bool(s.elements) for s in lowest.supports if s.kind == CONCRETE_COLUMNS)
    if lowest.of(MASONRY) >= 0.5:
        kind = MASONRY
    overall = sum(share.of(MASONRY) for share in shares) / len(shares)
    light = sum(s.of(FRAMED_WALLS) + s.of(OTHER_COLUMNS) for s in shares) / len(shares)
    if kind == MASONRY and light > _MOSTLY:
        return "unsupported", f"Timber or steel carries {light:.0%} of its floors and roof."
    if kind == CONCRETE_WALLS and overall >= 0.5:
        return "masonry", f"{MASONRY.capitalize()} carry {overall:.0%} of its floors and roof."
    reason = f"{kind.capitalize()} carry {lowest.percent(kind)} of its lowest floor or roof."
    if (
        columns >= 4
        and kind in (CONCRETE_COLUMNS, CONCRETE_WALLS)
        and lowest.of(CONCRETE_COLUMNS) > 1 / 3
    ):
        share = lowest.percent(CONCRETE_COLUMNS)
        return (
            "rc_frame",
            f"Concrete columns, with the walls between them, carry {share} of its lowest floor.",
        )
    return ("masonry" if kind == MASONRY else "unsupported"), reason


def note_other_supports(shares: Shares, ledger: Ledger) -> None:
    """Name what carries a masonry building's floors and is not designed with it."""
    for kind, tolerated in _TOLERATED.items():
        elements = [element for s in shares.supports if s.kind == kind for element in s.elements]
        if shares.of(kind) > tolerated:
            gap = Gap(
                "mixed structure",
                f"A real share of a floor rests on {kind}, which are not designed with masonry.",
                "Have them designed separately, or correct their role or material in an override.",
            )
            ledger.leave_out(gap, elements)
        elif elements:
            message = (
                f"These {kind} carry little of the floors, and are given none of the earthquake."
            )
            ledger.assume(message, "override.role", elements)
