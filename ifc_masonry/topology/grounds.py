"""What lies round a building and is no part of it: terrain, paving and boundary walls."""

from collections.abc import Iterable, Iterator

import shapely

from ifc_masonry.model.elements import Area, Element
from ifc_masonry.topology.floors import is_ledge, shoulder_m
from ifc_masonry.topology.geometry import (
    common,
    grown,
    neighbours,
    touching,
    united,
)
from ifc_masonry.topology.outline import hull
from ifc_masonry.topology.parts import Part, Piece, Slab
from ifc_masonry.topology.tolerances import (
    BESIDE_DECK_M,
    HEAD_GAP_M,
    LOWEST_STOREY_M,
    SAME_FLOOR_M,
    SLACK_M,
)

# No roof or balcony reaches further beyond its walls and columns.
_WIDEST_OVERHANG_M = 3.0
# A boundary wall is no taller above the ground, and runs no further under the eaves.
_TALLEST_BOUNDARY_M, _UNDER_EAVES_M = 3.6, 1.5
# Walls in the open that span less than this may be a porch, or a wing whose roof is not drawn.
_SHORTEST_BOUNDARY_M = 14.0
# Beams, or slabs of less than this, do not show where the house is.
_SMALLEST_ROOF_M2 = 15.0


def terrain(parts: list[Part], uprights: list[Part]) -> set[Part]:
    """Slabs that go round the walls, not over them, and lie mostly beyond any overhang."""
    built = hull(uprights)
    plates: dict[Element, list[Slab]] = {}
    for part in parts:
        if isinstance(part, Slab) and not part.role:
            plates.setdefault(part.element, []).append(part)
    near = grown(built, _WIDEST_OVERHANG_M)
    land: set[Part] = set()
    for slabs in plates.values():
        if sum(slab.plan.area for slab in slabs) > near.area - built.area > 0:
            plan = united(slab.plan for slab in slabs)
            if common(plan, near).area < plan.area / 2 and not _covers_walls(plan, uprights):
                land.update(slabs)
    return land


def _covers_walls(plan: Area, uprights: list[Part]) -> bool:
    middles = shapely.centroid([part.plan for part in uprights])
    return bool(shapely.contains(grown(plan, -HEAD_GAP_M), middles).mean() > 0.5)


def paving(raised: list[Part], uprights: list[Part]) -> list[Part]:
    """Slabs that run on at ground level from over a cellar. They roof nothing that they lead to."""
    low = [p for p in raised if isinstance(p, Slab) and abs(p.top_m) <= HEAD_GAP_M]
    if not low or all(part.heights_m[1] < LOWEST_STOREY_M for part in raised):
        return []
    cellars = [part for part in uprights if part.heights_m[0] < -SAME_FLOOR_M - HEAD_GAP_M]
    over = grown(hull(cellars), _WIDEST_OVERHANG_M)
    return [slab for slab in low if not over.covers(slab.plan)]


def boundary_walls(
    stacks: list[list[Part]], roofs: list[Part], roofed: set[Part], ground_m: float | None
) -> set[Part]:
    """Long runs of blank wall in the open. They may touch a house, and be as high as its rooms."""
    found: set[Part] = set()
    has_roof = sum(roof.plan.area for roof in roofs if isinstance(roof, Slab)) >= _SMALLEST_ROOF_M2
    for stack in stacks:
        bare = [part for part in stack if isinstance(part, Piece) and part not in roofed]
        if sum(wall.length_m for wall in bare) < _SHORTEST_BOUNDARY_M:
            continue
        floor_m = min(wall.heights_m[0] for wall in bare) if ground_m is None else ground_m
        housed = [wall for wall in bare if _is_of_a_house(wall, floor_m)]
        rooms = hull(housed)
        blank = _in_the_open([wall for wall in bare if wall not in housed], roofs, rooms)
        # With no roof to go by, only a house that rises above them tells them from its own walls.
        head_m = max((wall.heights_m[1] for wall in housed), default=floor_m) - HEAD_GAP_M
        for run in _runs(blank):
            lower = not is_ledge(rooms) and max(wall.heights_m[1] for wall in run) < head_m
            others = (other for other in stacks if other is not stack)
            if lower or (has_roof and not roofed.isdisjoint(stack)) or _surrounds(run, others):
                found.update(run)
    return found


def _surrounds(run: list[Piece], stacks: Iterable[list[Part]]) -> bool:
    """Whether rooms that are higher than a run of walls stand within it, and apart from it."""
    plot, top_m = hull(run), max(wall.heights_m[1] for wall in run)
    high = ([part for part in stack if part.heights_m[1] > top_m + SLACK_M] for stack in stacks)
    return any(not is_ledge(rooms) and plot.contains(rooms.centroid) for rooms in map(hull, high))


def _is_of_a_house(wall: Piece, ground_m: float) -> bool:
    """Whether it has a window, a gable or an override, spans an opening, or rises a storey."""
    bottom_m, top_m = wall.heights_m
    return (
        bool(wall.role)
        or top_m - ground_m > _TALLEST_BOUNDARY_M
        or bottom_m - ground_m >= LOWEST_STOREY_M
        or top_m > shoulder_m(wall) + HEAD_GAP_M > ground_m + LOWEST_STOREY_M
        or any(bottom_m + SAME_FLOOR_M < v.bounds[1] and v.bounds[3] < top_m for v in wall.voids)
    )


def _in_the_open(walls: list[Piece], roofs: list[Part], rooms: Area) -> list[Piece]:
    covers = [rooms, *(roof.plan for roof in roofs)]
    lines = [wall.axis.segment(*wall.ends_m) for wall in walls]
    found = []
    for wall, line, near in zip(
        walls, lines, neighbours(lines, covers, BESIDE_DECK_M), strict=True
    ):
        shelter = grown(united(covers[index] for index in near), BESIDE_DECK_M)
        if line.intersection(shelter).length <= min(_UNDER_EAVES_M, wall.length_m / 2):
            found.append(wall)
    return found


def _runs(walls: list[Piece]) -> Iterator[list[Piece]]:
    for cluster in touching([wall.plan for wall in walls], SLACK_M):
        run = [walls[index] for index in cluster]
        if 2 * shapely.minimum_bounding_radius(hull(run)) >= _SHORTEST_BOUNDARY_M:
            yield run
