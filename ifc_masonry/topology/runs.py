"""The lengths of a line that reach the top of their storey."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely import Polygon

from ifc_masonry.model.elements import Area
from ifc_masonry.reuse import reused
from ifc_masonry.topology.ends import MEETING_SINE, PAST_DECK_M, Inset, Run, on_centre_lines
from ifc_masonry.topology.geometry import (
    Interval,
    box,
    clipped,
    grown,
    longer,
    merged,
    neighbours,
    overlap,
    quantile,
    shadows,
    tidy,
    united,
    without_cracks,
)
from ifc_masonry.topology.lines import Face, Line, section
from ifc_masonry.topology.parts import Member, Piece
from ifc_masonry.topology.span import Span, StoreyLevels
from ifc_masonry.topology.tolerances import (
    BESIDE_DECK_M,
    HAIRLINE_M,
    HEAD_GAP_M,
    LOWEST_STOREY_M,
    SLACK_M,
    SPLIT_LEVEL_M,
)

# A wall may start this far above its floor: on a screed, a kerb or a damp course.
_FOOT_GAP_M = 0.35
# A gap that is open to the ceiling is still a window if it has a sill and is no wider.
_WIDEST_NOTCH_M, _LOWEST_SILL_M = 3.0, 0.3
# A column at the end of a wall may lie this far beyond its last masonry.
_END_COLUMN_M = 0.6


def ceiling_m(span: Span) -> float:
    """The soffit, or the top of the taller walls if even those stop short of it."""
    tops = [
        (min(piece.heights_m[1], span.soffit_m), piece.length_m * piece.core_m)
        for piece in span.pieces
        if piece.standing[0] and piece.heights_m[1] > span.base_m + SPLIT_LEVEL_M
    ]
    return quantile(tops, 0.8) if tops and not span.on_roof else span.soffit_m


def find_runs(lines: Sequence[Line], span: Span) -> list[Run]:
    reach = [line.axis.strip(*longer(line.ends_m, _END_COLUMN_M), line.sides_m) for line in lines]
    members = [
        m for m in span.members if m.kind != "stair" and (m.is_prism or m.height_m <= HEAD_GAP_M)
    ]
    walls = [
        piece
        for piece in span.pieces
        if piece.standing[0] in (1, 3)
        and overlap(piece.heights_m, (span.base_m + 1, span.soffit_m)) > 0
    ]
    near = zip(
        neighbours(reach, [member.plan for member in members], 0.0),
        neighbours(reach, [plan for plan, _ in span.decks], BESIDE_DECK_M),
        neighbours(reach, [wall.plan for wall in walls], SLACK_M),
        strict=True,
    )
    ceiling, shelter = ceiling_m(span), grown(span.sheltered, PAST_DECK_M)
    shapely.prepare(shelter)
    runs: list[Run] = []
    for line, (own, decks, others) in zip(lines, near, strict=True):
        lowest_m = min([ceiling, *(span.decks[i][1] for i in decks)])
        head_m = max(lowest_m - HEAD_GAP_M, min(span.base_m + 1.2, lowest_m - 0.2))
        crossed = _crossed(line, [walls[i] for i in others])
        runs += _runs_of(line, [members[i] for i in own], crossed, head_m, span.levels, shelter)
    return on_centre_lines(runs, runs, span.base_m + _LOWEST_SILL_M)


@reused
def _runs_of(
    line: Line,
    members: list[Member],
    crossed: list[Interval],
    head_m: float,
    storey: StoreyLevels,
    shelter: Area,
) -> list[Run]:
    insets = tuple(_insets(line, members))
    columns, beams = (
        [box(i.ends_m, i.member.heights_m) for i in insets if i.member.kind == kind]
        for kind in ("column", "beam")
    )
    solid = _made_good(line, columns, storey)
    lengths = _reaching(line, solid, head_m, storey, shelter)
    gaps = [(a[1], b[0]) for a, b in pairwise(lengths)]
    joints = [gap for gap in gaps if any(a <= gap[0] and gap[1] <= b for a, b in crossed)]
    notches = [gap for gap in gaps if gap not in joints and _has_sill(solid, gap, storey)]
    solid = united([solid, *beams, *(box(gap, (storey.base_m, storey.soffit_m)) for gap in joints)])
    return [
        Run(line, ends, ends, solid, (storey.base_m, storey.top_m), head_m, insets)
        for ends in merged([*lengths, *joints, *notches], 0.0)
        if line.faces_in(ends)
    ]


def _insets(line: Line, members: list[Member]) -> Iterator[Inset]:
    for member in members:
        ends, share = section(line, longer(line.ends_m, _END_COLUMN_M), member.plan)
        stony = member.material.is_masonry or member.material.kind == "concrete"
        # A lintel may be several timbers side by side, or a steel angle.
        if share >= 0.1 if member.kind == "beam" else stony and share >= 0.45:
            yield Inset(member, ends)


def _made_good(line: Line, columns: list[Polygon], storey: StoreyLevels) -> Area:
    """The masonry and its columns, with no cracks, taken down to the floor that it stands on."""
    shapes = [line.drawn, *columns]
    for face in line.faces:
        foot_m = face.heights_m[0]
        if _is_raised(face, line, storey):
            standing = shadows(face.shape, (foot_m, foot_m + SLACK_M))
            shapes += [box(ends, (storey.base_m, foot_m)) for ends in standing]
    solid = united(shapes)
    return solid if len(line.faces) + len(shapes) == 2 else without_cracks(solid, HAIRLINE_M)


def _is_raised(face: Face, line: Line, storey: StoreyLevels) -> bool:
    """Whether a piece stands on a screed or a step, and not over an opening."""
    gap_m = face.heights_m[0] - storey.base_m
    if gap_m <= _FOOT_GAP_M:
        return gap_m > 1e-4
    bottom_m, top_m = face.piece.heights_m
    if top_m - bottom_m < LOWEST_STOREY_M or gap_m > SPLIT_LEVEL_M:
        return False
    under = clipped(line.drawn, face.ends_m, (storey.base_m, face.heights_m[0]))
    return under.area < 0.05 * gap_m * face.piece.length_m


def _reaching(
    line: Line, solid: Area, head_m: float, storey: StoreyLevels, shelter: Area
) -> list[Interval]:
    """The lengths that come near a floor or roof, or in the open come right up to its level."""
    top_m = storey.soffit_m - HAIRLINE_M
    lengths = shadows(solid, (head_m, top_m), HAIRLINE_M)
    under = covered(line, lengths, shelter)
    if under == lengths:
        return lengths
    return merged([*under, *shadows(solid, (top_m - SLACK_M, top_m))], HAIRLINE_M)


def covered(line: Line, lengths: list[Interval], shelter: Area) -> list[Interval]:
    """The parts of lengths of a line that lie under a plan shape."""
    under = []
    for length in lengths:
        segment = line.axis.segment(*length)
        if shelter.contains(segment):
            under.append(length)
            continue
        parts = shapely.get_parts(shapely.intersection(segment, shelter))
        extents = (line.axis.extent(part) for part in parts if part.length > 0)
        under += [(tidy(left), tidy(right)) for left, right in extents]
    return merged(under, 0.0)


@reused
def _crossed(line: Line, walls: list[Piece]) -> list[Interval]:
    """The lengths that other walls pass through. A gap there does not cut the line."""
    lengths = []
    for wall in walls:
        if abs(wall.axis.sine(line.axis)) >= MEETING_SINE:
            s = wall.axis.crossing(line.axis)
            a, b = sorted(line.axis.along(wall.axis.point(s, side)) for side in wall.sides_m)
            lengths.append((a - SLACK_M, b + SLACK_M))
    return merged(lengths, 0.0)


def _has_sill(solid: Area, gap: Interval, storey: StoreyLevels) -> bool:
    width_m = gap[1] - gap[0]
    if width_m > _WIDEST_NOTCH_M:
        return False
    sill = clipped(solid, gap, (storey.base_m, storey.base_m + _LOWEST_SILL_M))
    return sill.area >= 0.95 * width_m * _LOWEST_SILL_M
