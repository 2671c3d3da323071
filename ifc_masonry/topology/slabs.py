"""Say which level each slab belongs to."""

from dataclasses import dataclass, field

from ifc_masonry.model.building import Burden
from ifc_masonry.model.roles import Role
from ifc_masonry.reuse import reused
from ifc_masonry.topology.floors import is_ledge
from ifc_masonry.topology.geometry import (
    clusters,
    less,
    near_pairs,
    overlap,
    united,
)
from ifc_masonry.topology.ledger import Gap, Ledger
from ifc_masonry.topology.levels import HEADROOM_M2, Levels
from ifc_masonry.topology.parts import Parts, Slab
from ifc_masonry.topology.tolerances import (
    SAME_FLOOR_M,
    SLACK_M,
    SPLIT_LEVEL_M,
)

# A slab between floors that is smaller than this, in m², is a landing or a canopy.
SMALLEST_FLOOR_M2 = 8.0
_FLATTEST_STAIR_DEG = 20.0

_BETWEEN_LEVELS = Gap(
    "floor between levels",
    "These slabs lie more than half a storey from any level. Their weight is counted at the "
    "nearest one, but the walls under them are not designed for it.",
    "Give the levels in building.floor_levels_m.",
)


@dataclass(slots=True)
class Level:
    """The slabs that one diaphragm is made of or carries."""

    slabs: list[Slab] = field(default_factory=list)
    carried: list[Slab] = field(default_factory=list)
    burdens: list[Burden] = field(default_factory=list)
    headroom: list[Slab] = field(default_factory=list)  # among those carried

    @property
    def everything(self) -> list[Slab]:
        return [*self.slabs, *self.carried]


def sort_slabs(parts: Parts, levels: Levels, ledger: Ledger) -> list[Level]:
    tops = [floor.top_m for floor in levels.floors]
    # A slab on a frame's plinth rests on the fill.
    first = int(levels.floors[0].source == "plinth" and len(tops) > 1)
    ground_m = tops[0] if first else levels.base_m
    sorted_out = [Level() for _ in tops]
    for slab, small in _sized(parts.slabs):
        z = levels.eaves_m.get(slab, slab.top_m)
        # Midway, the higher level takes it: that gives the greater overturning.
        index = min(range(first, len(tops)), key=lambda i: (round(abs(tops[i] - z), 2), -i))
        level, apart_m = sorted_out[index], abs(z - tops[index])
        minor = _minor_role(slab, small, apart_m)
        rises_to_roof = not slab.is_flat and not minor and slab.heights_m[1] > tops[-1] - 1
        if round(z - ground_m, 2) < round(apart_m, 2) and not rises_to_roof:
            is_landing = minor == "stair" and z > ground_m + SAME_FLOOR_M
            reason = "It rests on the ground, or lies below the base."
            ledger.enter(slab.element, "stair" if is_landing else "ground_slab", reason)
        elif z > tops[-1] + SPLIT_LEVEL_M and not _is_attic(slab, levels):
            level.headroom.append(slab)
            _carry(level, slab, "roof", "The roof of a small rooftop room.", ledger)
        elif minor:
            _carry(level, slab, minor, "It is no floor: the nearest one takes its weight.", ledger)
        else:
            level.slabs.append(slab)
            if z <= tops[-1] + SPLIT_LEVEL_M:
                _note_offset(slab, apart_m, ledger)
    top = sorted_out[-1]
    headroom_m2, roof_m2 = (united(s.plan for s in own).area for own in (top.headroom, top.slabs))
    if headroom_m2 > max(0.75 * roof_m2, HEADROOM_M2):  # the given levels leave out the roof
        ledger.leave_out(_BETWEEN_LEVELS, (slab.element for slab in top.headroom))
    return sorted_out


@reused
def _sized(slabs: list[Slab]) -> list[tuple[Slab, bool]]:
    """Each slab, and whether it is too small for a floor, even with all that it touches."""
    plans = [slab.plan for slab in slabs]
    touching = (
        (i, j)
        for i, j in near_pairs(plans, plans, SLACK_M)
        if overlap(slabs[i].heights_m, slabs[j].heights_m) > -SLACK_M
        and slabs[i].is_flat == slabs[j].is_flat
    )
    small: dict[int, bool] = {}
    for group in clusters(len(slabs), touching):
        whole = united(plans[i] if len(group) == 1 else plans[i].buffer(0.03, 1) for i in group)
        small.update(dict.fromkeys(group, whole.area < SMALLEST_FLOOR_M2 or is_ledge(whole)))
    return [(slab, small[index]) for index, slab in enumerate(slabs)]


def _minor_role(slab: Slab, small: bool, apart_m: float) -> Role | None:
    if slab.role:
        return slab.role if slab.role in ("stair", "canopy") else None
    if slab.is_flat and apart_m <= SAME_FLOOR_M:
        return None
    if slab.element.predefined_type == "LANDING":
        return "stair"
    if not small:
        return None
    is_roof = slab.element.kind == "roof" or slab.element.predefined_type == "ROOF"
    return "stair" if slab.slope_deg > _FLATTEST_STAIR_DEG and not is_roof else "canopy"


def _is_attic(slab: Slab, levels: Levels) -> bool:
    """Whether a high plane is a part of the main pitched roof, as a dormer or a mansard is."""
    top_m = levels.floors[-1].top_m
    return (not slab.is_flat and slab.plan.area > HEADROOM_M2) or any(
        eaves_m <= top_m + SPLIT_LEVEL_M
        and overlap(other.heights_m, slab.heights_m) > -SAME_FLOOR_M
        and other.plan.dwithin(slab.plan, SAME_FLOOR_M)
        for other, eaves_m in levels.eaves_m.items()
    )


def _carry(level: Level, slab: Slab, role: Role, reason: str, ledger: Ledger) -> None:
    same = [other.plan for other in level.carried if abs(other.top_m - slab.top_m) < 0.01]
    plan = less(slab.plan, united(p for p in same if p.intersects(slab.plan)))
    weight_kN = slab.weight_kPa * plan.area
    ledger.enter(slab.element, role, reason, weight_kN, slab.plan.area)
    level.carried.append(slab)
    level.burdens.append(Burden(weight_kN, plan, "top", (slab.element.global_id,)))


def _note_offset(slab: Slab, apart_m: float, ledger: Ledger) -> None:
    if not slab.is_flat or slab.is_finish or apart_m <= SAME_FLOOR_M:
        return
    if apart_m > SPLIT_LEVEL_M:
        ledger.leave_out(_BETWEEN_LEVELS, [slab.element])
    else:
        message = "Slabs at split levels are taken as one diaphragm with the nearest floor."
        ledger.assume(message, "building.floor_levels_m", [slab.element])
