"""Weigh the walls of a storey that are no shear walls, and say what each is."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import shapely

from ifc_masonry.model.building import Burden
from ifc_masonry.model.elements import Area
from ifc_masonry.model.roles import Role
from ifc_masonry.reuse import reused
from ifc_masonry.topology.bearing import OUTER_M
from ifc_masonry.topology.ends import Run, on_centre_lines
from ifc_masonry.topology.geometry import (
    FAR_M,
    Interval,
    clipped,
    grown,
    merged,
    neighbours,
    shadows,
)
from ifc_masonry.topology.junctions import find_meetings
from ifc_masonry.topology.lines import (
    Face,
    Line,
    Obstacle,
    wall_lines,
    weigh,
    weighed_area,
)
from ifc_masonry.topology.members import is_full_height, solid_obstacles
from ifc_masonry.topology.parts import Piece
from ifc_masonry.topology.runs import ceiling_m, covered
from ifc_masonry.topology.shear_walls import Draft
from ifc_masonry.topology.span import Carrier, Span
from ifc_masonry.topology.tolerances import (
    BESIDE_DECK_M,
    HAIRLINE_M,
    HEAD_GAP_M,
    LOWEST_STOREY_M,
    SLACK_M,
    THINNEST_MASONRY_M,
)

_CRUMB_M2 = 0.005
# A frame's walls may hang this far outside its floors, and still stiffen their storey.
_FACADE_M = 1.0


class Remnant(NamedTuple):
    """A length of a line that is no shear wall."""

    line: Line
    ends_m: Interval
    shape: Area
    faces: list[Face]
    tall: bool  # it comes up to a floor or roof that covers it


class Loaded(NamedTuple):
    remnant: Remnant
    role: Role
    carrier: Carrier
    burden: Burden
    weight_kPa: float
    shares: list[tuple[Piece, float]]  # of its weighed area


@reused
def other_walls(
    span: Span, bearing: Sequence[Line], drafts: Sequence[Draft], *, frame: bool
) -> tuple[Loaded, ...]:
    return tuple(_other_walls(span, bearing, drafts, frame=frame))


def _other_walls(
    span: Span, bearing: Sequence[Line], drafts: Sequence[Draft], *, frame: bool
) -> Iterator[Loaded]:
    found = list(_remnants(span, bearing, drafts, _FACADE_M if frame else BESIDE_DECK_M))
    if not found:
        return
    runs = [run for run, _ in found]
    runs = on_centre_lines(runs, [*runs, *(draft.run for draft in drafts)])
    plans, solids = [run.plan for run in runs], solid_obstacles(span.slabs, span.members)
    walls = [_as_obstacle(draft.run) for draft in drafts]
    near_solids = neighbours(plans, [solid.plan for solid in solids], 0.0)
    near_walls = neighbours(plans, [wall.plan for wall in walls], 0.0)
    inner = grown(span.indoors, -OUTER_M)
    bare = span._replace(pieces=())
    for index, (run, meetings) in enumerate(zip(runs, find_meetings(runs), strict=True)):
        across = (
            j for j in near_walls[index] if not drafts[j].run.line.axis.is_parallel(run.line.axis)
        )
        obstacles = [*(walls[j] for j in across), *(solids[j] for j in near_solids[index])]
        ceded = [meeting.ceded_m for meeting in meetings if meeting.ceded_m]
        tall = found[index][1]
        if loaded := _other_wall(run, obstacles, ceded, bare, inner, tall=tall, frame=frame):
            yield loaded


@reused
def _other_wall(
    run: Run,
    obstacles: list[Obstacle],
    ceded: list[Interval],
    span: Span,
    inner: Area,
    *,
    tall: bool,
    frame: bool,
) -> Loaded | None:
    """The span comes without its pieces, so that a change to one wall leaves the rest reused."""
    shape = run.to_its_ends()
    if shape.is_empty:
        return None
    remnant = Remnant(run.line, run.ends_m, shape, run.line.faces_in(run.drawn_m), tall)
    area_m2 = weighed_area(run.line, shape, obstacles, ceded)
    return _loaded(remnant, _role(remnant, span, inner, frame=frame), area_m2, span)


@reused
def _as_obstacle(run: Run) -> Obstacle:
    ends = (min(run.ends_m[0], run.drawn_m[0]), max(run.ends_m[1], run.drawn_m[1]))
    return Obstacle(run.line.axis.strip(*ends, run.line.sides_m), run.heights_m)


def _remnants(
    span: Span, bearing: Sequence[Line], drafts: Sequence[Draft], beside_m: float
) -> Iterator[tuple[Run, bool]]:
    """What the shear walls leave of each line, and whether it is tall."""
    used: dict[Line, list[Interval]] = {}
    for draft in drafts:
        used.setdefault(draft.run.line, []).extend((draft.run.drawn_m, draft.run.ends_m))
    taken = {face.piece for line in bearing for face in line.faces}
    families: dict[tuple[int, str, str], list[Piece]] = {}
    for piece in span.pieces:
        if piece not in taken:
            family = "masonry" if piece.material.is_masonry else piece.material.kind
            families.setdefault((-piece.standing[0], family, piece.role or ""), []).append(piece)
    others = [
        line for key in sorted(families) for line in wall_lines(families[key], span.heights_m)
    ]
    head_m, shelter = ceiling_m(span) - HEAD_GAP_M, grown(span.sheltered, beside_m)
    shapely.prepare(shelter)
    for line in (*bearing, *others):
        yield from _left_of(line, used.get(line, []), head_m, shelter)


@reused
def _left_of(
    line: Line, used: list[Interval], head_m: float, shelter: Area
) -> tuple[tuple[Run, bool], ...]:
    found = []
    for free in _without([line.ends_m], used):
        rest = clipped(line.drawn, free)
        tall = covered(line, shadows(rest, (head_m, 2 * FAR_M), HAIRLINE_M), shelter)
        low = _without(shadows(rest, (-FAR_M, FAR_M), SLACK_M), tall)
        for ends in (*tall, *low):
            shape = clipped(rest, ends)
            if shape.area > _CRUMB_M2 and line.faces_in(ends):
                found.append((Run(line, ends, ends, shape, shape.bounds[1::2]), ends in tall))
    return tuple(found)


def _without(lengths: list[Interval], gone: list[Interval]) -> list[Interval]:
    cuts = [(-FAR_M, -FAR_M), *merged(gone, 0.0), (FAR_M, FAR_M)]
    gaps = [(a[1], b[0]) for a, b in pairwise(cuts)]
    kept = ((max(a[0], b[0]), min(a[1], b[1])) for a in lengths for b in gaps)
    return [(left, right) for left, right in kept if right - left > 1e-3]


def _role(remnant: Remnant, span: Span, inner: Area, *, frame: bool) -> Role:
    piece = remnant.faces[0].piece
    if piece.role and piece.role != "shear_wall":
        return piece.role
    middle = shapely.Point(remnant.line.axis.point(sum(remnant.ends_m) / 2))
    inside, under_roof = inner.contains(middle), span.sheltered.dwithin(middle, OUTER_M)
    if span.on_ground and not remnant.tall and not under_roof:
        return "garden_wall"
    if not (piece.material.is_masonry and piece.standing[0]):
        return _light_role(piece)
    if remnant.tall and span.on_roof:
        return "headroom"
    _, bottom_m, _, top_m = remnant.shape.bounds
    hanging = under_roof and bottom_m > span.base_m + 1.0 and top_m - bottom_m < LOWEST_STOREY_M
    if frame and not hanging and not span.on_roof and (remnant.tall or _in_a_bay(remnant, span)):
        return "infill"
    if piece.is_facing and not inside and (remnant.tall or hanging):
        return "veneer"
    within = inside and not (span.on_roof and piece.standing[0] == 3)
    return "partition" if remnant.tall or span.on_ground or hanging or within else "parapet"


def _in_a_bay(remnant: Remnant, span: Span) -> bool:
    """Whether a low wall touches a column that goes on to the floor above."""
    line = remnant.line.axis.segment(*remnant.ends_m)
    columns = (m for m in span.members if m.kind == "column" and is_full_height(m, span))
    return any(column.plan.dwithin(line, 2 * SLACK_M) for column in columns)


def _light_role(piece: Piece) -> Role:
    kind = piece.material.kind
    if kind == "concrete" and piece.standing[0]:
        return "concrete_wall"
    if kind == "glass":
        return "curtain_wall"
    low, high = piece.sides_m
    framed = kind in ("stud", "timber", "steel", "sheet") or high - low >= THINNEST_MASONRY_M
    return "stud_wall" if framed else "lining"


def _loaded(remnant: Remnant, role: Role, area_m2: float, span: Span) -> Loaded:
    carrier: Carrier = "both" if remnant.tall and not span.on_roof else "below"
    if remnant.shape.bounds[1] > (span.base_m + span.top_m) / 2 and role != "garden_wall":
        carrier = "above"
    weight_kPa, shares = weigh(remnant.faces, remnant.ends_m, area_m2)
    ids = tuple(dict.fromkeys(piece.element.global_id for piece, _ in shares))
    plan = remnant.line.axis.segment(*remnant.ends_m)
    burden = span.burden(weight_kPa * area_m2, plan, carrier, ids)
    return Loaded(remnant, role, carrier, burden, weight_kPa, shares)
