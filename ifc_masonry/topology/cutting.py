"""Cut a building at its levels into spans, each with its share of the parts."""

from typing import NamedTuple

import shapely

from ifc_masonry.model.elements import Area
from ifc_masonry.settings import Settings
from ifc_masonry.topology.floors import Floor
from ifc_masonry.topology.geometry import (
    FAR_M,
    Interval,
    common,
    grown,
    less,
    neighbours,
    overlap,
    tidy,
    united,
    without_slivers,
)
from ifc_masonry.topology.ledger import Ledger
from ifc_masonry.topology.levels import Levels
from ifc_masonry.topology.missing_floors import supply_floors
from ifc_masonry.topology.outline import completed, enclosed, uprights
from ifc_masonry.topology.parts import Member, Part, Parts, Piece, Slab
from ifc_masonry.topology.slabs import Level, sort_slabs
from ifc_masonry.topology.span import Span
from ifc_masonry.topology.tolerances import (
    BESIDE_DECK_M,
    GARDEN_WALL_M,
    HEAD_GAP_M,
    SAME_FLOOR_M,
    SLACK_M,
    SPLIT_LEVEL_M,
)

_NARROWEST_YARD_M = 1.5


class Cut(NamedTuple):
    levels: Levels
    slabs: list[Level]
    storeys: list[Span]
    rooftop: Span


def cut_storeys(
    parts: Parts, levels: Levels, settings: Settings, ledger: Ledger, *, frame: bool
) -> Cut:
    bases = [levels.base_m, *(floor.top_m for floor in levels.floors[:-1])]
    slabs = sort_slabs(parts, levels, ledger)
    rooms: list[Area] = []
    for base_m, floor, level in zip(bases, levels.floors, slabs, strict=True):
        standing = _standing(parts, base_m, floor, level, frame=frame)
        rooms.append(enclosed(standing))
        if floor.source == "walls" and len(rooms) > 1:
            rooms[-1] = completed(rooms[-1], standing, below=rooms[-2])
    supply_floors(slabs, rooms, levels.floors, parts, settings, ledger)
    headroom = sheltered = united(slab.plan for slab in slabs[-1].headroom)
    spans: list[Span] = []
    for index, floor in reversed(list(enumerate(levels.floors))):
        own, base_m = slabs[index].slabs, bases[index]
        roofed = united(slab.plan for slab in own)
        sheltered = united([roofed, sheltered])
        # A plinth band lies just under the base, and is a trim of the wall on it.
        lowest_m = base_m if index else base_m - SAME_FLOOR_M
        span = Span(
            base_m=base_m,
            top_m=floor.top_m,
            soffit_m=tidy(floor.top_m - floor.depth_m),
            pieces=_pieces(parts, (base_m, floor.top_m)),
            members=_members(parts, (lowest_m, floor.top_m)),
            slabs=tuple(s for at in slabs[max(index - 1, 0) : index + 1] for s in at.everything),
            decks=_decks(own, levels),
            roofed=roofed,
            sheltered=sheltered,
            indoors=_indoors(rooms[index], sheltered),
            on_ground=index == 0,
        )
        spans.insert(0, span)
    return Cut(levels, slabs, spans, _rooftop(parts, spans[-1], slabs[-1], headroom))


def _decks(slabs: list[Slab], levels: Levels) -> tuple[tuple[Area, float], ...]:
    """A thin slab with no other over or under it is no finish: it is the floor or roof itself."""
    thin = [slab for slab in slabs if slab.is_lining]
    stacked = neighbours([s.plan.representative_point() for s in thin], [s.plan for s in slabs], 0)
    linings = {s for s, near in zip(thin, stacked, strict=True) if s.role or len(near) > 1}
    return tuple(
        (slab.plan, levels.eaves_m.get(slab, slab.top_m - slab.depth_m))
        for slab in slabs
        if slab not in linings
    )


def _pieces(parts: Parts, heights_m: Interval) -> tuple[Piece, ...]:
    return tuple(piece for piece in parts.pieces if overlap(piece.heights_m, heights_m) > 1e-3)


def _members(parts: Parts, heights_m: Interval) -> tuple[Member, ...]:
    solid = (member for member in parts.members if member.kind != "filling")
    return tuple(member for member in solid if overlap(member.heights_m, heights_m) > 1e-3)


def _standing(
    parts: Parts, base_m: float, floor: Floor, level: Level, *, frame: bool
) -> list[Part]:
    """The walls that reach a floor, or a lower part of it. A yard's do not."""
    soffit_m = floor.top_m - floor.depth_m
    standing = uprights(parts, (min(base_m + SPLIT_LEVEL_M, soffit_m - HEAD_GAP_M), soffit_m - 0.1))
    roofed = grown(united(slab.plan for slab in level.slabs), BESIDE_DECK_M)
    shapely.prepare(roofed)
    under = shapely.intersects(roofed, shapely.centroid([part.plan for part in standing]))
    tall_m = max(
        soffit_m - HEAD_GAP_M, min(soffit_m, base_m + GARDEN_WALL_M + 2 * SLACK_M) - SLACK_M
    )
    kept = [
        p
        for p, is_under in zip(standing, under, strict=True)
        if is_under or p.heights_m[1] > tall_m
    ]
    standing = kept or standing
    walls: list[Part] = [part for part in standing if isinstance(part, Piece)]
    if walls and not frame:
        return walls
    beams = (
        b for b in parts.members_of("beam") if abs(b.heights_m[1] - floor.top_m) < SAME_FLOOR_M
    )
    return [*standing, *beams]


def _indoors(rooms: Area, sheltered: Area) -> Area:
    """The rooms less their yards. Slabs may stop at the walls' faces, leaving only strips bare."""
    bare = less(rooms, sheltered)
    return less(rooms, without_slivers(bare, _NARROWEST_YARD_M)) if bare.area > 1 else rooms


def _rooftop(parts: Parts, last: Span, level: Level, headroom: Area) -> Span:
    attic = united(slab.plan for slab in level.slabs if not slab.is_flat)
    return Span(
        base_m=last.top_m,
        top_m=FAR_M,
        soffit_m=min((slab.heights_m[0] for slab in level.headroom), default=FAR_M),
        pieces=_pieces(parts, (last.top_m, FAR_M)),
        members=_members(parts, (last.top_m, FAR_M)),
        slabs=tuple(level.everything),
        decks=(),
        roofed=headroom,
        sheltered=headroom,
        indoors=common(last.indoors, attic),
        on_roof=True,
    )
