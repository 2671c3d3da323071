"""Weigh a storey's columns, beams and stairs, with shared volumes once."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely
from shapely import LineString, Point

from ifc_masonry.model.building import Burden
from ifc_masonry.model.elements import Area
from ifc_masonry.model.roles import Role
from ifc_masonry.reuse import reused
from ifc_masonry.topology.geometry import near_pairs, overlap
from ifc_masonry.topology.ledger import BY_OVERRIDE
from ifc_masonry.topology.lines import Obstacle
from ifc_masonry.topology.parts import Member, Slab
from ifc_masonry.topology.span import Carrier, Span
from ifc_masonry.topology.tolerances import HEAD_GAP_M, LOWEST_STOREY_M


def _slab_obstacles(slabs: Sequence[Slab]) -> list[Obstacle]:
    return [
        Obstacle(slab.plan, (slab.top_m - slab.depth_m, slab.top_m))
        for slab in slabs
        if slab.is_flat and not slab.is_finish
    ]


@reused
def solid_obstacles(slabs: Sequence[Slab], members: Sequence[Member]) -> tuple[Obstacle, ...]:
    """Those that a storey's walls give way to."""
    prisms = (Obstacle(m.plan, m.heights_m) for m in members if m.is_prism)
    return (*_slab_obstacles(slabs), *prisms)


@reused
def weigh_members(span: Span) -> Mapping[Member, float]:
    """What each weighs within the storey, less the slabs and heavier members that it meets."""
    inside = [m for m in span.members if overlap(m.heights_m, span.heights_m) > 1e-4]
    inside.sort(key=lambda m: (m.kind != "column", -round(m.weight_kN, 2), m.element.global_id))
    weights = {m: m.weight_kN * overlap(m.heights_m, span.heights_m) / m.height_m for m in inside}
    prisms = [member for member in inside if member.is_prism]
    own = [
        Obstacle(m.plan, (max(m.heights_m[0], span.base_m), min(m.heights_m[1], span.top_m)))
        for m in prisms
    ]
    free = _free_shares(own, _slab_obstacles(span.slabs)) * _free_shares(own, own)
    for member, share in zip(prisms, free.tolist(), strict=True):
        weights[member] *= share
    return weights


def _free_shares(own: list[Obstacle], others: Sequence[Obstacle]) -> np.ndarray:
    """The share of each prism outside the others, or outside the earlier ones of its own list."""
    pairs = [
        (i, j, depth_m)
        for i, j in near_pairs([o.plan for o in own], [o.plan for o in others], 0.0)
        if (others is not own or j < i)
        and (depth_m := overlap(own[i].heights_m, others[j].heights_m)) > 0
    ]
    taken = np.zeros(len(own))
    if pairs:
        shared = shapely.intersection(
            [own[i].plan for i, _, _ in pairs], [others[j].plan for _, j, _ in pairs]
        )
        depths = [depth_m for _, _, depth_m in pairs]
        np.add.at(taken, [i for i, _, _ in pairs], shapely.area(shared) * depths)
    volumes = np.array([o.plan.area * (o.heights_m[1] - o.heights_m[0]) for o in own])
    return np.asarray(np.clip(1 - taken / volumes, 0.0, 1.0).round(6))


def is_full_height(member: Member, span: Span) -> bool:
    """Whether it comes up to the storey's top from its floor, or from a plinth above that."""
    least_m = min(0.6 * (span.top_m - span.base_m), LOWEST_STOREY_M)
    reaches = member.heights_m[1] >= span.soffit_m - 1.5 * HEAD_GAP_M
    return reaches and overlap(member.heights_m, span.heights_m) >= least_m


def member_load(member: Member, weight_kN: float, span: Span) -> tuple[Carrier, Burden]:
    bottom, top = max(member.heights_m[0], span.base_m), min(member.heights_m[1], span.top_m)
    high = (bottom + top) / 2 > (span.base_m + span.top_m) / 2
    carrier: Carrier = "both" if is_full_height(member, span) else "above" if high else "below"
    if span.on_roof:
        carrier = "below"
    plan: Point | LineString | Area = member.plan
    if member.kind == "column":
        plan = member.centre
    elif member.kind == "beam":
        axis, length_m, _ = member.outline
        plan = axis.segment(0.0, length_m)
    return carrier, span.burden(weight_kN, plan, carrier, (member.element.global_id,))


def member_role(member: Member, *, frame: bool) -> tuple[Role, str]:
    if member.role:
        return member.role, BY_OVERRIDE
    if member.element.kind == "wall":
        return "concrete_wall", "A low strip of concrete: it adds only weight."
    if member.kind == "stair":
        return "stair", "A stair: it adds weight, and braces nothing."
    if member.kind == "beam":
        return "beam", "A beam of the frame." if frame else "A beam: it adds only weight."
    if frame:
        return "column", "A column of the frame."
    return "post", "A post: it takes gravity, and none of the earthquake."
