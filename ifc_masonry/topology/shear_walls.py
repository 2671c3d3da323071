"""Make a storey's shear walls from the runs of its bearing masonry."""

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ifc_masonry.model.building import Junction, MasonryKind, Reach, Rectangle, ShearWall, Trim
from ifc_masonry.model.elements import Area
from ifc_masonry.reuse import reused, reused_each
from ifc_masonry.topology.ends import Inset, Run
from ifc_masonry.topology.geometry import (
    FAR_M,
    Interval,
    area_of,
    box,
    moved,
    neighbours,
    shadows,
    tidy,
    united,
)
from ifc_masonry.topology.junctions import find_meetings
from ifc_masonry.topology.ledger import BY_OVERRIDE, Entries, Ledger
from ifc_masonry.topology.lines import (
    Face,
    Line,
    Obstacle,
    enter_piece,
    place,
    weigh,
    weighed_area,
)
from ifc_masonry.topology.members import solid_obstacles, weigh_members
from ifc_masonry.topology.openings import find_openings, has_pier
from ifc_masonry.topology.parts import Member
from ifc_masonry.topology.runs import find_runs
from ifc_masonry.topology.span import Span, StoreyLevels
from ifc_masonry.topology.tolerances import BESIDE_DECK_M, HEAD_GAP_M, SLACK_M
from ifc_masonry.topology.trims import TRIM_REASONS, TrimKind, find_trims

# A shorter wall is a nib or a door jamb.
_SHORTEST_WALL_M = 0.3
# A wall whose top is this much above the least that a shear wall reaches is held there.
_HELD_ABOVE_HEAD_M = 0.25
# The share of a wall's length that has the weather on one side, for it to be an outer wall.
_OUTER_SHARE = 0.25
_STATIONS = 12
_WEAKEST_FIRST: tuple[MasonryKind, ...] = (
    "earth",
    "rubble",
    "aerated_block",
    "dressed_stone",
    "brick",
)

# A wall that comes out as before is the same object, though its line or its neighbours changed.
_shear_wall = reused(ShearWall)


@dataclass(frozen=True, slots=True, eq=False)
class Draft:
    """A run that has piers. Its shapes are on its line."""

    run: Run
    solid: Area
    openings: tuple[Rectangle, ...]
    faces: list[Face]


class _Exposure(NamedTuple):
    to_weather: bool  # on one side
    beside_deck: bool


class Names:
    """Ids that follow the element: its GlobalId, numbered from its second wall on."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()

    def give(self, stem: str) -> str:
        self._counts[stem] += 1
        return stem if self._counts[stem] == 1 else f"{stem}.{self._counts[stem]}"


@reused
def draft_walls(lines: Sequence[Line], span: Span) -> tuple[Draft, ...]:
    drafts = (draft for run in find_runs(lines, span) if (draft := _draft(run, span.levels)))
    return tuple(sorted(drafts, key=lambda d: place(d.run.line.axis, d.run.ends_m[0])))


@reused
def _draft(run: Run, storey: StoreyLevels) -> Draft | None:
    left, right = run.ends_m
    faces = run.line.faces_in(run.ends_m)
    if right - left < _SHORTEST_WALL_M or not faces:
        return None
    solid = _through_the_floor(run.to_its_ends(), storey)
    clear = Rectangle(left, right, storey.base_m, storey.soffit_m)
    openings = find_openings(solid, clear, run.head_m)
    return Draft(run, solid, openings, faces) if has_pier(openings, right - left) else None


def _through_the_floor(solid: Area, storey: StoreyLevels) -> Area:
    """A wall that stops under its floor is the same wall as one that passes through it."""
    under_m = storey.soffit_m - SLACK_M
    touching = shadows(solid, (under_m, storey.soffit_m))
    if touching != shadows(solid, (storey.top_m - 1e-3, storey.top_m)):
        solid = united([solid, *(box(ends, (under_m, storey.top_m)) for ends in touching)])
    return area_of(solid.simplify(1e-5))


def build_walls(
    drafts: Sequence[Draft], span: Span, names: Names, ledger: Ledger
) -> tuple[tuple[ShearWall, ...], Set[Member]]:
    """The walls, and the members that are weighed with them as their trims."""
    ids = [names.give(draft.faces[0].piece.element.global_id) for draft in drafts]
    walls, trims, entries = _built(drafts, span, ids)
    ledger.extend(entries)
    return walls, trims


@reused
def _built(
    drafts: Sequence[Draft], span: Span, ids: list[str]
) -> tuple[tuple[ShearWall, ...], Set[Member], Entries]:
    weights, entries = weigh_members(span), Entries()
    thicknesses_m = [_thickness_m(_reaches(draft)) for draft in drafts]
    meetings = find_meetings([draft.run for draft in drafts])
    obstacles = solid_obstacles(span.slabs, span.members)
    near = neighbours([d.run.plan for d in drafts], [o.plan for o in obstacles], 0.0)
    trims = [list(find_trims(draft.run, draft.openings, span)) for draft in drafts]
    homes = Counter(inset.member for own in trims for _, inset in own)
    exposures = reused_each(_exposures, drafts, span.indoors, span.roofed)
    walls = []
    for index, draft in enumerate(drafts):
        ceded = [meeting.ceded_m for meeting in meetings[index] if meeting.ceded_m]
        weight_kPa, weight_kN, own = _weigh(draft, ceded, [obstacles[j] for j in near[index]])
        entries.calls += own.calls
        for kind, inset in trims[index]:
            share_kN = weights.get(inset.member, 0.0) / homes[inset.member]
            entries.enter(inset.member.element, kind, TRIM_REASONS[kind], share_kN, FAR_M)
            weight_kN += share_kN
        left = draft.run.ends_m[0]
        joints = tuple(
            Junction(tidy(m.at_m - left), ids[m.other], thicknesses_m[m.other], m.kind)
            for m in meetings[index]
        )
        weight = (tidy(weight_kPa), tidy(weight_kN))
        walls.append(
            _wall(ids[index], draft, span.levels, weight, joints, trims[index], exposures[index])
        )
    return tuple(walls), set(homes), entries


@reused
def _wall(
    wall_id: str,
    draft: Draft,
    storey: StoreyLevels,
    weight: tuple[float, float],
    junctions: tuple[Junction, ...],
    trims: list[tuple[TrimKind, Inset]],
    exposure: _Exposure,
) -> ShearWall:
    """`weight` is per m² and in all."""
    run, left = draft.run, draft.run.ends_m[0]
    start, end = ((tidy(x), tidy(y)) for x, y in map(run.line.axis.point, run.ends_m))
    return _shear_wall(
        id=wall_id,
        global_ids=_global_ids(draft),
        start=start,
        end=end,
        bottom_m=storey.base_m,
        top_m=storey.top_m,
        reaches=_reaches(draft),
        openings=tuple(
            _from(run, (o.left_m, o.right_m), (o.bottom_m, o.top_m)) for o in draft.openings
        ),
        elevation=moved(draft.solid, -left),
        weight_kPa=weight[0],
        net_weight_kN=weight[1],
        masonry=_weakest(draft),
        junctions=junctions,
        trims=tuple(
            Trim(kind, i.member.element.global_id, _from(run, i.ends_m, i.member.heights_m))
            for kind, i in trims
        ),
        exterior=exposure.to_weather,
        top_held=exposure.beside_deck and _is_high_enough(draft),
        name=draft.faces[0].piece.element.name,
        soffit_m=min(storey.soffit_m, draft.solid.bounds[3]),
    )


def _from(run: Run, ends_m: Interval, heights_m: Interval) -> Rectangle:
    """A rectangle on the line, as measured from the wall's start and cut off at its ends."""
    left, right = run.ends_m
    return Rectangle(
        tidy(max(ends_m[0], left) - left), tidy(min(ends_m[1], right) - left), *heights_m
    )


def _thickness_m(reaches: tuple[Reach, ...]) -> float:
    return max(reaches, key=lambda reach: reach.right_m - reach.left_m).thickness_m


def _global_ids(draft: Draft) -> tuple[str, ...]:
    pieces = [face.piece for face in draft.faces]
    bonded = [leaf.element for p in pieces for leaf in p.leaves if leaf.role == "shear_wall"]
    return tuple(dict.fromkeys(e.global_id for e in [piece.element for piece in pieces] + bonded))


def _weakest(draft: Draft) -> MasonryKind:
    """The kind that the strictest rules apply to. Concrete in the load path goes as block."""
    faces = [face for face in draft.faces if face.area_m2 >= draft.faces[0].area_m2 / 4]
    kinds = {face.piece.material.kind for face in faces}
    return next((kind for kind in _WEAKEST_FIRST if kind in kinds), "block")


def _exposures(drafts: Sequence[Draft], rooms: Area, roofed: Area) -> list[_Exposure]:
    if not drafts:
        return []
    runs = [draft.run for draft in drafts]
    ends = np.array([[run.line.axis.point(s) for s in run.ends_m] for run in runs])
    steps = (np.arange(_STATIONS)[:, None] + 0.5) / _STATIONS
    points = ends[:, :1] + steps * (ends[:, 1:] - ends[:, :1])
    reach = np.array([run.half_m + BESIDE_DECK_M for run in runs])[:, None]
    aside = np.array([run.line.axis.direction for run in runs])[:, ::-1] * (-1, 1) * reach
    sides = (points + aside[:, None], points - aside[:, None])
    indoors = [shapely.contains_xy(rooms, *side.T).mean(axis=0) for side in sides]
    beside = (shapely.distance(roofed, shapely.points(points)) <= reach).mean(axis=1)
    outer = 1 - np.minimum(*indoors) >= _OUTER_SHARE
    return list(map(_Exposure, outer.tolist(), (beside >= 0.5).tolist()))


def _is_high_enough(draft: Draft) -> bool:
    left, right = draft.run.ends_m
    high = shadows(draft.solid, (draft.run.head_m + _HELD_ABOVE_HEAD_M, FAR_M))
    return sum(b - a for a, b in high) >= (right - left) / 2


@reused
def _reaches(draft: Draft) -> tuple[Reach, ...]:
    """Along each length, the thinnest element that makes a real part of its height."""
    left, right = draft.run.ends_m
    ends = {s for face in draft.faces for s in face.ends_m if left + SLACK_M < s < right - SLACK_M}
    cuts = [left, *(s for before, s in pairwise([left, *sorted(ends)]) if s - before > 1e-3), right]
    middles = (np.array(cuts[:-1]) + cuts[1:])[:, None] / 2
    faces = sorted(draft.faces, key=_precedence)
    lefts, rights = np.array([face.ends_m for face in faces]).T
    nearest = np.maximum(np.maximum(lefts - middles, middles - rights), 0).round(4).argmin(axis=1)
    reaches: list[Reach] = []
    for (a, b), index in zip(pairwise(cuts), nearest.tolist(), strict=True):
        piece = faces[index].piece
        own = (
            piece.core_m,
            piece.element.global_id,
            round(draft.run.line.axis.offset(piece.middle), 4) + 0.0,
        )
        start_m = tidy(a - left)
        if (
            reaches
            and (reaches[-1].thickness_m, reaches[-1].global_id, reaches[-1].offset_m) == own
        ):
            start_m = reaches.pop().left_m
        reaches.append(Reach(start_m, tidy(b - left), *own))
    return tuple(reaches)


def _precedence(face: Face) -> tuple[bool, float, float]:
    height_m = face.heights_m[1] - face.heights_m[0]
    return (height_m < HEAD_GAP_M, face.piece.core_m, -round(height_m, 1))


@reused
def _weigh(
    draft: Draft, ceded: list[Interval], obstacles: list[Obstacle]
) -> tuple[float, float, Entries]:
    """The wall's weight per m² and in all, without its trims."""
    entries = Entries()
    area_m2 = weighed_area(draft.run.line, draft.solid, obstacles, ceded)
    weight_kPa, shares = weigh(draft.faces, draft.run.ends_m, area_m2)
    for piece, share_m2 in shares:
        kind = piece.material.kind.replace("_", " ").capitalize()
        reason = (
            f"{kind}, {piece.core_m * 1000:.0f} mm thick, from a floor to the floor or roof above."
        )
        enter_piece(entries, piece, "shear_wall", BY_OVERRIDE if piece.role else reason, share_m2)
    return weight_kPa, weight_kPa * area_m2, entries
