"""Sort the parts of a model into buildings, by contact, and find each one's axes."""

import math
from collections import deque
from collections.abc import Sequence

import numpy as np
import shapely

from ifc_masonry.model.building import Axes
from ifc_masonry.model.elements import Area
from ifc_masonry.topology.floors import is_ledge
from ifc_masonry.topology.geometry import (
    clusters,
    near_pairs,
    nearest_pairs,
    neighbours,
    tidy,
    touching,
)
from ifc_masonry.topology.grounds import boundary_walls, paving, terrain
from ifc_masonry.topology.outline import hull
from ifc_masonry.topology.parts import Member, Part, Parts, Piece, Slab
from ifc_masonry.topology.tolerances import GARDEN_WALL_M, HEAD_GAP_M, LOWEST_STOREY_M, SLACK_M

# Loose parts this close to a building belong to it.
_REACH_M = 0.5
# Walls within this many degrees of one another vote for one direction.
_SAME_DIRECTION_DEG = 0.5


def group_by_contact(parts: list[Part]) -> tuple[list[Parts], list[Part]]:
    """The buildings, and what belongs to none. Paving and garden walls join nothing together."""
    uprights = [part for part in parts if is_upright(part)]
    land = terrain(parts, uprights)
    stacks = _touching(uprights)
    roofs = _raised([part for part in parts if part not in land], stacks)
    paved = paving(roofs, uprights)
    roofs = [roof for roof in roofs if roof not in paved]
    middles = list(shapely.centroid(_plans(uprights)))
    under_roof = {uprights[i] for i, _ in near_pairs(middles, _plans(roofs), _REACH_M)}
    ground_m = _ground_m(under_roof)
    outdoors = land | boundary_walls(stacks, roofs, under_roof, ground_m)
    linking: list[Part] = [*roofs]
    for stack in ([part for part in stack if part not in outdoors] for stack in stacks):
        # A roofless stack may be drawn in courses, so no part of it is too low to count.
        roofless = under_roof.isdisjoint(stack)
        linking += [p for p in stack if roofless or p in under_roof or _is_tall([p], ground_m)]
    groups = _touching(linking)
    # A gate or a sign has a roof of sorts, but no room under it.
    rooms = [hull([part for part in group if is_upright(part)]) for group in groups]
    housed = [g for g, room in zip(groups, rooms, strict=True) if not is_ledge(room)]
    roofed = {part for group in housed for part in group if part in under_roof}
    houses = [hull(group).centroid for group in housed if not roofed.isdisjoint(group)]
    groups = [
        group
        for group in _nested(groups, roofed)
        if not roofed.isdisjoint(group) or _is_house(group, ground_m, houses)
    ]
    for slab in paved:
        if reached := [group for group in groups if hull(group).intersects(slab.plan)]:
            min(reached, key=lambda group: min(part.heights_m[0] for part in group)).append(slab)
    placed = outdoors.union(*groups)
    loose = _attach([part for part in parts if part not in placed], groups)
    loose += [part for part in parts if part in outdoors]
    order = {part: index for index, part in enumerate(parts)}
    return [Parts.of(sorted(group, key=order.__getitem__)) for group in groups], loose


def is_upright(part: Part) -> bool:
    return isinstance(part, Piece) or (isinstance(part, Member) and part.kind == "column")


def _plans(parts: Sequence[Part]) -> list[Area]:
    return [part.plan for part in parts]


def _touching(parts: list[Part]) -> list[list[Part]]:
    return [[parts[i] for i in group] for group in touching(_plans(parts), SLACK_M)]


def _raised(parts: list[Part], stacks: list[list[Part]]) -> list[Part]:
    """The slabs and beams that walls or columns hold a storey above their feet."""
    spans = [
        p for p in parts if isinstance(p, Slab) or (isinstance(p, Member) and p.kind == "beam")
    ]
    uprights = [part for stack in stacks for part in stack]
    feet = [foot for stack in stacks for foot in [min(p.heights_m[0] for p in stack)] * len(stack)]
    raised = {
        spans[i]: None
        for i, j in near_pairs(_plans(spans), _plans(uprights), SLACK_M)
        if spans[i].heights_m[1] >= feet[j] + LOWEST_STOREY_M
        and uprights[j].heights_m[1] >= spans[i].heights_m[0] - 2 * HEAD_GAP_M
    }
    return list(raised)


def _ground_m(roofed: set[Part]) -> float | None:
    """Where the lowest roofed walls that are not underground start."""
    feet = sorted(part.heights_m[0] for part in roofed)
    return next((foot for foot in feet if foot > -HEAD_GAP_M), feet[0]) if feet else None


def _is_tall(parts: list[Part], ground_m: float | None) -> bool:
    bottom_m, top_m = min(p.heights_m[0] for p in parts), max(p.heights_m[1] for p in parts)
    if ground_m is None:
        return top_m - bottom_m >= LOWEST_STOREY_M
    return top_m - max(bottom_m, ground_m) > GARDEN_WALL_M


def _is_house(group: list[Part], ground_m: float | None, houses: list[shapely.Point]) -> bool:
    """Whether walls with no roof are more than a fence, a screen or the wall round a plot."""
    plan = hull([part for part in group if isinstance(part, Piece)])
    is_room = not is_ledge(plan) and not any(plan.contains(house) for house in houses)
    return any(map(is_upright, group)) and _is_tall(group, ground_m) and (is_room or not houses)


def _nested(groups: list[list[Part]], roofed: set[Part]) -> list[list[Part]]:
    """A roofless group that stands within another's outline is a part of it."""
    hulls = [hull(group) for group in groups]
    inside = (
        (i, j)
        for i, j in near_pairs(hulls, hulls, _REACH_M)
        if roofed.isdisjoint(groups[i])
        and hulls[i].area <= hulls[j].area
        and (_is_tall(groups[j], None) and not _is_yard(groups[j], groups[i]))
    )
    return [[p for i in nest for p in groups[i]] for nest in clusters(len(groups), inside)]


def _is_yard(outer: list[Part], inner: list[Part]) -> bool:
    top_m = max(part.heights_m[1] for part in outer)
    return max(part.heights_m[1] for part in inner) > top_m + HEAD_GAP_M and not any(
        isinstance(part, Slab) for part in outer
    )


def _attach(loose: list[Part], groups: list[list[Part]]) -> list[Part]:
    """Add each loose part to the group that it is nearest to, or that it leads to."""
    placed = [(part, group) for group in groups for part in group]
    if not loose or not placed:
        return loose
    found = nearest_pairs(_plans(loose), [part.plan for part, _ in placed], _REACH_M)
    home = {i: placed[j][1] for i, j in found}
    uprights = [i for i, part in enumerate(loose) if is_upright(part)]
    plans = [loose[i].plan for i in uprights]
    links = dict(zip(uprights, neighbours(plans, plans, SLACK_M), strict=True))
    queue = deque(home)
    while queue:
        index = queue.popleft()
        for other in (uprights[j] for j in links.get(index, ())):
            if other not in home:
                home[other] = home[index]
                queue.append(other)
    for index, group in home.items():
        group.append(loose[index])
    return [part for index, part in enumerate(loose) if index not in home]


def find_axes(parts: Parts) -> Axes:
    """The direction that most of the walls and beams run along or across, and a near origin."""
    runs = [(p.axis, p.elevation.area * p.core_m) for p in parts.pieces]
    beams = parts.members_of("beam") if len(parts.pieces) < 4 else []
    runs += [(b.outline[0], b.plan.area * b.height_m) for b in beams]
    runs = runs or [(member.outline[0], 1.0) for member in parts.members]
    angles = np.array([math.degrees(math.atan2(*axis.direction[::-1])) for axis, _ in runs]) % 90
    weights = np.array([weight for _, weight in runs])
    bins = round(90 / _SAME_DIRECTION_DEG)
    votes = np.bincount((angles / _SAME_DIRECTION_DEG).round().astype(int) % bins, weights, bins)
    peak = (votes + np.roll(votes, 1) + np.roll(votes, -1) + votes / 100).argmax()
    off = (angles - peak * _SAME_DIRECTION_DEG + 45) % 90 - 45
    near = np.abs(off) <= 1.5 * _SAME_DIRECTION_DEG
    # The median keeps square walls exactly square beside one that is drawn a little off.
    order = np.argsort(off[near])
    running = weights[near][order].cumsum()
    median = off[near][order][np.searchsorted(running, running[-1] / 2)]
    angle = 45 - (45 - round(peak * _SAME_DIRECTION_DEG + float(median), 5)) % 90
    turn = Axes(angle_deg=tidy(angle))
    middles = [piece.middle for piece in parts.pieces]
    centres = (member.centre for member in parts.members_of("column"))
    middles += [(centre.x, centre.y) for centre in centres]
    west, south = np.min([turn.from_world((x, y)) for x, y in middles], axis=0).tolist()
    return Axes(turn.to_world((west, south)), turn.angle_deg)
