"""Lay each level's slabs out as decks that do not overlap, and burdens on them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from ifc_masonry.model.building import Burden, Deck, Diaphragm
from ifc_masonry.model.elements import Area
from ifc_masonry.model.roles import Role
from ifc_masonry.reuse import reused
from ifc_masonry.topology.geometry import (
    NOTHING,
    common,
    filled,
    grown,
    less,
    neighbours,
    overlap,
    quantile,
    tidy,
    united,
    without_slivers,
)
from ifc_masonry.topology.ledger import BY_OVERRIDE, Entries, Ledger
from ifc_masonry.topology.parts import Slab
from ifc_masonry.topology.span import Span
from ifc_masonry.topology.tolerances import LOWEST_STOREY_M, SAME_FLOOR_M

Use = Literal["floor", "roof", "balcony"]

# Boards on joists, with the joists: the least that a floor to walk on weighs.
_LIGHTEST_FLOOR_KPA = 0.5
# A strip of slab narrower than this is its edge, and no terrace or balcony.
_NARROWEST_TERRACE_M = 0.6
# Finishes are drawn room by room, and stop at partitions up to twice this thick.
_FINISH_MARGIN_M = 0.15
_CRUMB_M2 = 0.01
# A floor is rigid when concrete makes this share of it.
_RIGID_SHARE = 0.6

_REASONS: dict[str, str] = {
    "floor": "A floor: it is a part of a storey's diaphragm.",
    "roof": "A roof, open to the sky: it is a part of a storey's diaphragm.",
    "balcony": "It reaches out beyond the walls, from a storey's diaphragm.",
}


class _Space(NamedTuple):
    """What a diaphragm needs to know of the span under or over it."""

    top_m: float
    sheltered: Area
    indoors: Area
    on_roof: bool


def lay_diaphragm(
    slabs: list[Slab], below: Span, above: Span, ledger: Ledger
) -> tuple[Diaphragm, Sequence[Burden]]:
    spaces = (_Space(s.top_m, s.sheltered, s.indoors, s.on_roof) for s in (below, above))
    diaphragm, burdens, entries = _laid(slabs, *spaces)
    ledger.extend(entries)
    return diaphragm, burdens


@reused
def _laid(
    slabs: list[Slab], below: _Space, above: _Space
) -> tuple[Diaphragm, Sequence[Burden], Entries]:
    entries = Entries()
    ordered = sorted(slabs, key=lambda slab: _precedence(slab, below.top_m))
    plans = [slab.plan for slab in ordered]
    laid: list[tuple[Slab, Area]] = []
    upper: list[tuple[Slab, Area, float]] = []
    for index, near in enumerate(neighbours(plans, plans, 0.0)):
        slab, earlier = ordered[index], [ordered[j] for j in near if j < index]
        over = common(slab.plan, united(other.plan for other in earlier)) if earlier else NOTHING
        if over.area > _CRUMB_M2:
            own_m2 = max(over.area - sum(_shared_m2(slab, other) for other in earlier), 0.0)
            upper.append((slab, over, own_m2 * slab.weight_kPa))
        rest = less(slab.plan, over) if over.area > 0 else slab.plan
        if rest.area > _CRUMB_M2 or not earlier:
            laid.append((slab, rest))
    burdens = [_burden(slab, plan, kN, below.top_m, entries) for slab, plan, kN in upper]
    decks = _decks(
        laid, [(slab, plan) for slab, plan, kN in upper if kN > 0.01], below, above, entries
    )
    rigid_m2 = sum(plan.area for slab, plan in laid if slab.diaphragm == "rigid")
    rigid = rigid_m2 >= _RIGID_SHARE * sum(plan.area for _, plan in laid)
    return Diaphragm("rigid" if rigid else "flexible", decks), burdens, entries


def _precedence(slab: Slab, level_m: float) -> tuple[bool, bool, bool, bool, float, str]:
    off_level = abs(slab.top_m - level_m) > SAME_FLOOR_M
    size = -round(slab.plan.area * slab.weight_kPa, 1)
    ceiling = slab.role == "finish" or (slab.is_lining and slab.top_m < level_m - SAME_FLOOR_M)
    first = (ceiling, not slab.is_flat, off_level, slab.is_finish or not slab.cast_concrete)
    return (*first, size, slab.element.global_id)


def _shared_m2(slab: Slab, other: Slab) -> float:
    """The volume that two slabs share, as an area of the first."""
    if overlap(slab.heights_m, other.heights_m) <= 1e-3:
        return 0.0
    both = common(slab.plan, other.plan)
    if both.area <= 0:
        return 0.0
    centre = (both.centroid.x, both.centroid.y)
    a, b = ((s.top_at(centre) - s.depth_m, s.top_at(centre)) for s in (slab, other))
    return both.area * max(overlap(a, b), 0.0) / slab.depth_m


def _burden(slab: Slab, plan: Area, weight_kN: float, level_m: float, entries: Entries) -> Burden:
    role: Role
    if weight_kN <= 0.01:
        role, reason, weight_kN = "duplicate", "It lies within another slab.", 0.0
    elif not slab.is_flat or slab.top_m > level_m + 2 * SAME_FLOOR_M:
        role, reason = "roof", "It stands on the floor or roof under it, which takes its weight."
    elif not slab.is_finish and slab.top_m < level_m - 2 * SAME_FLOOR_M:
        role, reason = "floor", "It lies between levels, and its weight goes to the floor above."
    else:
        role, reason = "finish", "It lies on or under another slab, and adds only to its weight."
    entries.enter(slab.element, role, reason, weight_kN, plan.area)
    return Burden(weight_kN, plan, "top", (slab.element.global_id,))


def _decks(
    laid: list[tuple[Slab, Area]],
    upper: list[tuple[Slab, Area]],
    below: _Space,
    above: _Space,
    entries: Entries,
) -> tuple[Deck, ...]:
    on_top = [
        grown(plan, _FINISH_MARGIN_M)
        for slab, plan in upper
        if slab.is_flat and below.top_m - 0.01 < slab.top_m <= below.top_m + 2 * SAME_FLOOR_M
    ]
    pitched = [(slab, plan) for slab, plan in upper if not slab.is_flat]
    loft = united(plan for _, plan in pitched)
    is_attic = any(slab.heights_m[1] >= below.top_m + LOWEST_STOREY_M for slab, _ in pitched)
    # A ceiling under a low roof needs no terracing.
    finished = united(on_top if is_attic else [*on_top, loft])
    flat = united(plan for slab, plan in laid if slab.is_flat)
    zones = _zones(flat, loft if is_attic else NOTHING, below, above)
    alike: dict[Deck, list[tuple[Slab, Area, float]]] = {}
    for slab, plan in laid:
        for use, part in _by_use(slab, plan, zones):
            weight_kPa = max(slab.weight_kPa, 0.0 if use == "roof" else _LIGHTEST_FLOOR_KPA)
            reason = BY_OVERRIDE if slab.role == use else _REASONS[use]
            entries.enter(slab.element, use, reason, weight_kPa * part.area, part.area)
            # The facets of a curved roof are one deck.
            grade = round(weight_kPa, 4) if slab.is_flat else round(2 * weight_kPa) / 2
            slope_deg = 0.0 if slab.is_flat else 10.0 * math.ceil(slab.slope_deg / 10 - 1e-6)
            kind = Deck(NOTHING, grade, use, slope_deg, slab.has_finish, slab.cast_concrete)
            alike.setdefault(kind, []).append((slab, part, weight_kPa))
    decks = [deck for kind, parts in alike.items() for deck in _joined(kind, parts, finished)]
    if is_attic:
        pitch_deg = quantile(((slab.slope_deg, plan.area) for slab, plan in pitched), 0.5)
        return tuple(part for deck in decks for part in _under_roof(deck, loft, tidy(pitch_deg)))
    return tuple(decks)


def _under_roof(deck: Deck, loft: Area, slope_deg: float) -> Iterator[Deck]:
    """An attic floor carries the imposed load of its roof, as well as its own."""
    if deck.use == "roof":
        yield deck
        return
    for part, slope in ((common(deck.outline, loft), slope_deg), (less(deck.outline, loft), None)):
        if part.area > _CRUMB_M2:
            yield replace(deck, outline=part, roof_slope_deg=slope)


def _zones(flat: Area, attic: Area, below: _Space, above: _Space) -> dict[Use, Area]:
    """Where a flat slab is open to the sky, and where it is outside the walls."""
    if above.on_roof:
        return {"roof": less(flat, attic)}
    outdoors = less(flat, above.indoors)
    roof = common(less(less(outdoors, filled(above.sheltered)), attic), below.indoors)
    return {
        "roof": without_slivers(roof, _NARROWEST_TERRACE_M),
        "balcony": without_slivers(less(outdoors, below.indoors), _NARROWEST_TERRACE_M),
    }


def _by_use(slab: Slab, plan: Area, zones: dict[Use, Area]) -> Iterator[tuple[Use, Area]]:
    if slab.role == "floor" or slab.role == "balcony":
        yield slab.role, plan
        return
    if slab.role == "roof" or not slab.is_flat:
        yield "roof", plan
        return
    for use, zone in zones.items():
        part = common(plan, zone)
        if part.area > _CRUMB_M2:
            yield use, part
            plan = less(plan, zone)
    if plan.area > _CRUMB_M2:
        yield "floor", plan


def _joined(kind: Deck, parts: list[tuple[Slab, Area, float]], finished: Area) -> Iterator[Deck]:
    outline = united(plan for _, plan, _ in parts)
    ids = tuple(dict.fromkeys(s.element.global_id for s, _, _ in parts if s.element.global_id))
    weight_kPa, slope_deg = np.average(
        [(kPa, slab.slope_deg) for slab, _, kPa in parts], 0, [plan.area for _, plan, _ in parts]
    )
    whole = replace(
        kind,
        outline=outline,
        weight_kPa=tidy(weight_kPa),
        slope_deg=tidy(slope_deg),
        global_ids=ids,
    )
    if finished.is_empty or kind.finish_modelled:
        yield whole
        return
    for part, modelled in ((common(outline, finished), True), (less(outline, finished), False)):
        if part.area > _CRUMB_M2:
            yield replace(whole, outline=part, finish_modelled=modelled)
