"""A pier's load cases, and what it can carry with given bars."""

from collections.abc import Sequence
from operator import attrgetter

from msgspec import Struct

from ifc_masonry.codes import is1905, reinforced_masonry
from ifc_masonry.detailing.bars import PAIR_OF_8, area_mm2
from ifc_masonry.detailing.compression import Compression
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.section import Section
from ifc_masonry.model.forces import PierForces

EFFECTIVE_DEPTH = 0.9  # of a pier's width
LEVER_ARM = 0.9  # of the effective depth
WEB_BARS = PAIR_OF_8  # thicker bars do not fit a bed joint
WEB_SPACINGS_MM = (600, 450, 300, 225, 150)  # whole courses of brick


class LoadCase(Struct, frozen=True):
    name: str
    axial_kN: float  # compression is positive
    moment_kNm: float
    shear_kN: float
    uncracked_m: float
    # What the masonry alone carries: along the whole bed joint, and along its uncracked length.
    masonry_kN: float
    bond_kN: float


def _load_cases(
    pier: PierForces, axial_kN: float, moment_kNm: float, criteria: Criteria
) -> tuple[LoadCase, ...]:
    """Each combination, given the earthquake's force and moment."""
    cases, width_m = [], pier.extent.width_m
    for name, dead, with_imposed, quake in criteria.combinations:
        force_kN = dead * (pier.dead_kN + pier.live_kN * with_imposed) + quake * axial_kN
        own_kNm, shear_kN = abs(quake) * moment_kNm, abs(quake) * pier.shear_kN
        uncracked_m = _uncracked_m(width_m, force_kN, own_kNm)
        whole_kN = _joint_kN(pier, force_kN, width_m, criteria)
        cracked = uncracked_m != width_m
        bond_kN = _joint_kN(pier, force_kN, uncracked_m, criteria) if cracked else whole_kN
        cases.append(LoadCase(name, force_kN, own_kNm, shear_kN, uncracked_m, whole_kN, bond_kN))
    return tuple(cases)


def _joint_kN(pier: PierForces, axial_kN: float, length_m: float, criteria: Criteria) -> float:
    """What IS 1905 lets that length of bed joint carry. A joint in tension carries nothing."""
    if axial_kN < 0 or length_m <= 0:
        return 0.0
    area_m2 = length_m * pier.thickness_m
    # Only dead load counts, so the earthquake's own compression is left out.
    dead_kN = min(axial_kN, pier.dead_kN)
    stress_MPa = is1905.permissible_shear_MPa(dead_kN / area_m2 / 1000, criteria.mortar)
    return 1000 * criteria.increase * stress_MPa * area_m2


def _uncracked_m(width_m: float, axial_kN: float, moment_kNm: float) -> float:
    """The length of a bed joint that stays in compression."""
    if axial_kN <= 0:
        return 0.0
    return min(max(3 * (width_m / 2 - moment_kNm / axial_kN), 0.0), width_m)


class LoadedPier(Struct, frozen=True):
    forces: PierForces
    criteria: Criteria
    compression: Compression
    cover_m: float
    cases: tuple[LoadCase, ...]
    cantilever_cases: tuple[LoadCase, ...]  # only where a spandrel of its wall is too weak
    lightest_case: LoadCase
    net_tension_kN: float
    flexural_steel_mm2: float  # at each jamb: step 6 of the method
    required_steel_mm2: float  # at each jamb; the two share the net tension
    axial_MPa: float
    bending_MPa: float
    interaction: float  # fa/Fa + fb/Fb: step 6. Infinite where IS 1905 permits no load

    def section(self, steel_mm2: float) -> Section:
        """With that steel at each jamb, and the stresses of an earthquake."""
        increase = self.criteria.increase
        return Section(
            width_m=self.forces.extent.width_m,
            thickness_m=self.forces.thickness_m,
            steel_m2=steel_mm2 / 1e6,
            cover_m=self.cover_m,
            axial_kPa=1000 * increase * self.compression.permissible_MPa,
            steel_kPa=1000 * increase * self.criteria.steel_MPa,
            modular_ratio=self.criteria.modular_ratio,
        )

    def bending_kNm(self, cases: Sequence[LoadCase], steel_mm2: float) -> list[float]:
        return self.section(steel_mm2).moments_kNm([case.axial_kN for case in cases])

    def web_stress_MPa(self, case: LoadCase) -> float:
        """The most shear stress that horizontal steel lets the pier take."""
        criteria = self.criteria
        span = case.moment_kNm / (case.shear_kN * self.forces.extent.width_m or 1)
        stress_MPa = reinforced_masonry.wall_shear_MPa(criteria.prism_MPa, span)
        return criteria.reinforced_shear_factor * stress_MPa

    def web_steel_kN(self, spacing_mm: int) -> float:
        depth_m = EFFECTIVE_DEPTH * self.forces.extent.width_m
        return area_mm2(WEB_BARS) * self.criteria.steel_MPa * depth_m / spacing_mm

    def shear_kN(self, case: LoadCase, spacing_mm: int | None) -> float:
        """The masonry alone, or horizontal steel alone; the two are never added."""
        if spacing_mm is None:
            return case.masonry_kN
        crushing_kN = 1000 * self.web_stress_MPa(case) * self.forces.area_m2
        return max(case.masonry_kN, min(self.web_steel_kN(spacing_mm), crushing_kN))

    def clamping_kN(self, cases: Sequence[LoadCase], steel_mm2: float) -> list[float]:
        """What presses on a cracked bed joint. In lean mortar, only the bars are trusted to."""
        if not steel_mm2:
            return [0.0] * len(cases)
        weight_kN = self.forces.dead_kN if self.criteria.mortar_bonds else 0.0
        bars_kN = 2 * steel_mm2 * self.criteria.steel_MPa / 1000
        return [max(min(case.axial_kN, weight_kN) + bars_kN, 0.0) for case in cases]

    def sliding_kN(self, cases: Sequence[LoadCase], steel_mm2: float) -> list[float]:
        """The bond of the uncracked length, or friction where bars cross the joint."""
        friction, clamping = self.criteria.friction, self.clamping_kN(cases, steel_mm2)
        return [max(case.bond_kN, friction * kN) for case, kN in zip(cases, clamping, strict=True)]


def load_pier(
    pier: PierForces,
    held: Compression,
    cover_m: float,
    alone: tuple[float, float] | None,
    criteria: Criteria,
) -> LoadedPier:
    """`alone` is its axial force and moment as a cantilever, if it must stand as one."""
    cases = _load_cases(pier, pier.overturning_axial_kN, pier.moment_kNm, criteria)
    lightest = min(cases, key=attrgetter("axial_kN"))
    tension_kN = max(-lightest.axial_kN, 0.0)
    width_m, area_m2, permissible_MPa = pier.extent.width_m, pier.area_m2, held.permissible_MPa
    arm_m = LEVER_ARM * EFFECTIVE_DEPTH * width_m
    flexural_mm2 = 1000 * pier.moment_kNm / (criteria.steel_MPa * arm_m)
    axial_MPa = (pier.dead_kN + pier.live_kN + pier.overturning_axial_kN) / area_m2 / 1000
    bending_MPa = 6 * pier.moment_kNm / (area_m2 * width_m) / 1000
    stress_MPa = axial_MPa + bending_MPa / is1905.BENDING_INCREASE
    return LoadedPier(
        forces=pier,
        criteria=criteria,
        compression=held,
        cover_m=cover_m,
        cases=cases,
        cantilever_cases=_load_cases(pier, *alone, criteria) if alone else (),
        lightest_case=lightest,
        net_tension_kN=tension_kN,
        flexural_steel_mm2=flexural_mm2,
        required_steel_mm2=flexural_mm2 + 1000 * tension_kN / criteria.steel_MPa / 2,
        axial_MPa=axial_MPa,
        bending_MPa=bending_MPa,
        interaction=stress_MPa / permissible_MPa if permissible_MPa else float("inf"),
    )
