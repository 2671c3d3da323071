"""Choose a building's base and the tops of its storeys."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ifc_masonry.model.elements import NamedLevel
from ifc_masonry.reuse import reused
from ifc_masonry.settings.sections import BuildingSettings
from ifc_masonry.topology import floors as candidates
from ifc_masonry.topology import ground
from ifc_masonry.topology.floors import ASSUMED_SLAB_M, Floor
from ifc_masonry.topology.geometry import NOTHING, polygons, quantile
from ifc_masonry.topology.outline import hull, uprights
from ifc_masonry.topology.parts import Member, Parts, Piece, Slab
from ifc_masonry.topology.tolerances import HEAD_GAP_M, LOWEST_STOREY_M, SAME_FLOOR_M

# Slabs make a level when they cover this area, or this share of the plan under them.
_LEVEL_M2, _LEVEL_SHARE = 20.0, 0.2
# A stair headroom or tank room is no larger, against the floor under it, and no taller.
HEADROOM_M2, _HEADROOM_SHARE, _HEADROOM_RISE_M = 25.0, 1 / 3, 4.5
_HALF_BEAM_M = 0.3
# Walls that end at a level of the model within a taller space than this have a floor there.
_TALLEST_HALL_M = 7.5
# Blank walls that rise further above the top slab are a storey whose roof is not drawn.
_TALLEST_PARAPET_M = 3.5
# Beams this high over the feet of a frame's columns may be its plinth.
_SHORTEST_STUB_M, _STUB_UNDER_SLAB_M, _DEEPEST_STUB_M = 0.5, 2.5, 3.5


@dataclass(frozen=True, slots=True)
class Levels:
    base_m: float
    base_reason: str
    floors: list[Floor]  # from the lowest up
    eaves_m: dict[Slab, float]
    names: list[tuple[float, NamedLevel]]

    def named(self, height_m: float) -> NamedLevel | None:
        """The model's own level at a floor, if it has one."""
        near = [(abs(z - height_m), i) for i, (z, _) in enumerate(self.names)]
        distance, index = min(near, default=(float("inf"), 0))
        return self.names[index][1] if distance <= LOWEST_STOREY_M / 2 else None


def find_levels(
    parts: Parts, named: tuple[NamedLevel, ...], given: BuildingSettings, *, frame: bool
) -> Levels:
    """They follow from how walls stand, so most changes of role leave them as they were."""
    pieces = [piece.without_idle_role for piece in parts.pieces]
    return _levels(pieces, parts.slabs, parts.members, named, given, frame)


@reused
def _levels(
    pieces: list[Piece],
    slabs: list[Slab],
    members: list[Member],
    named: tuple[NamedLevel, ...],
    given: BuildingSettings,
    frame: bool,
) -> Levels:
    parts = Parts(pieces, slabs, members)
    names = _placed(named, parts)
    heights = [z for z, _ in names]
    eaves = candidates.find_eaves(parts)
    modelled = [*candidates.slab_floors(parts), *candidates.eaves_floors(parts, eaves)]
    footing_m = ground.footing_m(parts)
    base_m, reason = ground.ground_floor_m(parts, footing_m, heights)
    plinth: list[Floor] = []
    if frame:
        base_m, reason = _column_feet_m(parts, footing_m), "the foot of the columns"
        plinth = _plinth(parts, base_m, modelled, heights)
    floors = _chosen(parts, modelled, plinth[0].top_m if plinth else base_m, heights, frame=frame)
    levels = Levels(base_m, reason, plinth + floors, {s: z for s, (z, _) in eaves.items()}, names)
    levels = _above_basements(levels, parts)
    if not frame and floors:
        levels = _above_deep_footings(levels, parts, heights)
    return _as_given(levels, given, parts, modelled)


def _placed(named: tuple[NamedLevel, ...], parts: Parts) -> list[tuple[float, NamedLevel]]:
    """The model's levels, by placement or by elevation: whichever more walls start at."""
    feet = {round(part.heights_m[0], 1) for part in uprights(parts, (-1e9, 1e9))}
    readings = [
        [(z, level) for level in named if (z := getattr(level, field)) is not None]
        for field in ("placement_m", "elevation_m")
    ]
    return max(readings, key=lambda reading: len(feet & {round(z, 1) for z, _ in reading}))


def _column_feet_m(parts: Parts, footing_m: float) -> float:
    feet = [column.heights_m[0] for column in parts.members_of("column")]
    lowest = [(z, 1.0) for z in feet if z < min(feet) + _SHORTEST_STUB_M]
    return quantile(lowest, 0.5) if lowest else footing_m


def _plinth(
    parts: Parts, feet_m: float, modelled: list[Floor], named_m: list[float]
) -> list[Floor]:
    """The beams that tie a frame's columns at the ground floor, if it has them."""
    beams = list(candidates.beam_floors(parts))
    most = max((floor.votes for floor in beams), default=0.0)
    for floor in beams:
        z, rise_m = floor.top_m, floor.top_m - feet_m
        # A storey's height over the feet, only the lack of a room under them makes them a plinth.
        walled = any(p.heights_m[0] < z - LOWEST_STOREY_M for p in parts.pieces)
        floored = any(abs(other.top_m - z) <= SAME_FLOOR_M for other in modelled)
        deep = abs(z) <= ground.HIGHEST_PLINTH_M and not walled
        highest_m = (
            (_STUB_UNDER_SLAB_M if floored else _DEEPEST_STUB_M) if deep else LOWEST_STOREY_M - 1e-3
        )
        if _SHORTEST_STUB_M <= rise_m <= highest_m and floor.votes >= most / 4:
            # Beams may be drawn with their middles on the level.
            within = [level for level in named_m if -0.01 <= z - level <= _HALF_BEAM_M]
            return [replace(floor, top_m=max(within, default=z), source="plinth", depth_m=0.0)]
    return []


def _chosen(
    parts: Parts, modelled: list[Floor], base_m: float, named_m: list[float], *, frame: bool
) -> list[Floor]:
    """The best-supported floors that leave room for a storey between each two."""
    chosen: list[Floor] = []

    def admit(floors: Iterable[Floor]) -> None:
        for floor in sorted(floors, key=lambda f: (-round(f.votes, 1), f.top_m)):
            apart = all(abs(floor.top_m - other.top_m) >= LOWEST_STOREY_M for other in chosen)
            if apart and floor.top_m >= base_m + LOWEST_STOREY_M - 1e-6:
                chosen.append(floor)

    admit(floor for floor in modelled if _is_substantial(floor, parts))
    if frame or not any(piece.standing[0] for piece in parts.pieces):
        admit(f for f in candidates.beam_floors(parts) if _is_substantial(f, parts))
    else:
        admit(list(_unmodelled(parts, chosen, base_m, named_m)))
    if not chosen:
        chosen += _last_resort(parts, modelled, base_m)
    return _without_headroom(sorted(chosen, key=lambda floor: floor.top_m))


def _is_substantial(floor: Floor, parts: Parts) -> bool:
    under = hull(uprights(parts, (floor.top_m - 2 * HEAD_GAP_M, floor.top_m - SAME_FLOOR_M)))
    return floor.plan.area > 0 and floor.plan.area >= min(_LEVEL_M2, _LEVEL_SHARE * under.area)


def _unmodelled(
    parts: Parts, modelled: list[Floor], base_m: float, named_m: list[float]
) -> Iterator[Floor]:
    """Floors that the walls show and no slab does. A tall wall or parapet alone shows none."""
    ends = list(candidates.wall_floors(parts))
    head_m = max((floor.top_m for floor in (*modelled, *ends)), default=base_m)

    def is_free(z: float) -> bool:
        taken = (base_m, *(floor.top_m for floor in modelled))
        return z > base_m and all(abs(z - other) >= LOWEST_STOREY_M - 1e-6 for other in taken)

    ends = [floor for floor in ends if is_free(floor.top_m)]
    named_m = [z for z in named_m if is_free(z)]
    if not ends and not named_m:
        return
    holes = [(v.bounds[1], v.bounds[3]) for piece in parts.pieces for v in piece.voids]
    holes += [filling.heights_m for filling in parts.members_of("filling")]

    def has_row(low_m: float, high_m: float) -> bool:
        return any(low_m - 0.1 <= bottom and top <= high_m + 0.1 for bottom, top in holes)

    def parts_rows(z: float) -> bool:
        """Sill and lintel levels touch their windows; a floor lies clear between two rows."""
        doors = sum(abs(bottom - z) < 0.2 and top - bottom > 1.8 for bottom, top in holes)
        touched = sum(bottom < z + 0.2 and top > z - 0.2 for bottom, top in holes) - doors
        rows = has_row(base_m, z) and has_row(z, z + 3) and touched <= len(holes) / 10
        return rows and (doors > 0 or not modelled)

    roof_m = max((floor.top_m for floor in modelled), default=base_m)
    for floor in ends:
        z = floor.top_m
        named = any(abs(z - level) < 0.1 for level in named_m)
        parts_hall = named and _height_about_m(z, base_m, modelled) > _TALLEST_HALL_M
        lived_in = has_row(roof_m, z) if z > roof_m else _has_rooms(floor, holes)
        no_parapet = z - roof_m > _TALLEST_PARAPET_M and floor.plan.area > HEADROOM_M2
        if not modelled or lived_in or parts_hall or no_parapet:
            yield replace(floor, votes=floor.votes * (1.5 if named else 1))
    for z in named_m:
        if z <= head_m - LOWEST_STOREY_M and parts_rows(z):
            yield Floor(z, ASSUMED_SLAB_M, "walls", hull(uprights(parts, (z - 1, z))))


def _height_about_m(z: float, base_m: float, modelled: list[Floor]) -> float:
    """From the modelled floor under a height to the one over it, if there is one."""
    tops = [base_m, *(floor.top_m for floor in modelled)]
    under_m = max(top for top in tops if top < z)
    return min((top for top in tops if top > z), default=under_m) - under_m


def _has_rooms(floor: Floor, holes: list[tuple[float, float]]) -> bool:
    """Whether the walls that start at a level have doors, or windows at a usual sill height."""
    return any(-0.1 <= bottom - floor.top_m <= 1.2 and top - bottom > 0.9 for bottom, top in holes)


def _last_resort(parts: Parts, modelled: list[Floor], base_m: float) -> list[Floor]:
    """One storey, however low, for a building whose roof comes down to the ground."""
    floors = [floor for floor in modelled if floor.top_m > base_m + 1 and floor.plan.area > 0]
    if floors:
        return [max(floors, key=lambda floor: floor.votes)]
    standing = uprights(parts, (base_m + 1, float("inf")))
    if not standing:
        return []
    top_m = max(part.heights_m[1] for part in standing)
    return [Floor(top_m, ASSUMED_SLAB_M, "walls", hull(standing))]


def _without_headroom(floors: list[Floor]) -> list[Floor]:
    for count, roof in enumerate(floors[:-1], 1):
        if floors[-1].top_m - roof.top_m <= _HEADROOM_RISE_M and all(
            floor.plan.area <= _HEADROOM_SHARE * roof.plan.area
            and all(room.area <= HEADROOM_M2 for room in polygons(floor.plan))
            for floor in floors[count:]
        ):
            return floors[:count]
    return floors


def _above_basements(levels: Levels, parts: Parts) -> Levels:
    while len(levels.floors) > 1 and levels.floors[0].source != "plinth":
        first, *rest = levels.floors
        names = [level.name for z, level in levels.names if abs(z - levels.base_m) < SAME_FLOOR_M]
        if not ground.is_basement(parts, levels.base_m, first.top_m, names, rest[-1].top_m):
            break
        reason = "the floor over a storey that is taken as a basement"
        levels = replace(levels, base_m=_ground_m(first, parts), base_reason=reason, floors=rest)
    return levels


def _ground_m(floor: Floor, parts: Parts) -> float:
    """With no slab, the foot of the walls: a retaining wall beside them may end a little higher."""
    feet = [(piece.heights_m[0], piece.length_m) for piece in parts.pieces]
    near = [(z, length_m) for z, length_m in feet if abs(z - floor.top_m) <= SAME_FLOOR_M]
    return quantile(near, 0.5) if near and floor.source == "walls" else floor.top_m


def _above_deep_footings(levels: Levels, parts: Parts, named_m: list[float]) -> Levels:
    entrance_m = ground.entrance_m(parts, levels.base_m, named_m)
    if entrance_m is None or levels.floors[0].top_m < entrance_m + LOWEST_STOREY_M:
        return levels
    return replace(levels, base_m=entrance_m, base_reason="the top of deep, blank foundation walls")


def _as_given(
    levels: Levels, given: BuildingSettings, parts: Parts, modelled: list[Floor]
) -> Levels:
    if given.base_level_m is not None:
        found = [z for z, _ in levels.names]
        floors = _chosen(parts, modelled, given.base_level_m, found, frame=False)
        kept = [floor for floor in levels.floors if floor.top_m > given.base_level_m + SAME_FLOOR_M]
        lower = [f for f in floors if not kept or f.top_m <= kept[0].top_m - LOWEST_STOREY_M]
        levels = replace(levels, base_m=given.base_level_m, base_reason="", floors=lower + kept)
    if given.floor_levels_m is None:
        return levels
    head_m = max(part.heights_m[1] for part in uprights(parts, (-1e9, 1e9)))
    floors = []
    for z in sorted(set(given.floor_levels_m)):
        if levels.base_m + SAME_FLOOR_M < z <= head_m + 2 * HEAD_GAP_M:
            near = [f for f in (*levels.floors, *modelled) if abs(f.top_m - z) <= SAME_FLOOR_M]
            floor = near[0] if near else Floor(z, ASSUMED_SLAB_M, "walls", NOTHING)
            floors.append(replace(floor, top_m=z))
    return replace(levels, floors=floors)
