"""A pier's load cases, and what it can carry with given bars."""

from operator import attrgetter
from typing import NamedTuple

from ifc_masonry.codes import is1905, parts, reinforced_masonry
from ifc_masonry.detailing.bars import PAIR_OF_8, area_mm2
from ifc_masonry.detailing.compression import Compression
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.section import Section
from ifc_masonry.model.forces import PierForces

EFFECTIVE_DEPTH = 0.9  # of a pier's width
LEVER_ARM = 0.9  # of the effective depth
WEB_BARS = PAIR_OF_8  # thicker bars do not fit a bed joint
WEB_SPACINGS_MM = (600, 450, 300, 225, 150)  # whole courses of brick


class LoadCase(NamedTuple):
    name: str
    axial_kN: float  # compression is positive
    moment_kNm: float
    shear_kN: float
    uncracked_m: float
    # What the masonry alone carries: along the whole bed joint, and along its uncracked length.
    masonry_kN: float
    bond_kN: float


def load_cases(
    pier: PierForces, axial_kN: float, moment_kNm: float, criteria: Criteria
) -> tuple[LoadCase, ...]:
    """Most and least gravity with each mix of shaking, given the earthquake's force and moment."""
    cases = []
    for share, vertical_g in criteria.shakings:
        quake = "E" if share == 1 else f"{share:g}E"
        most, least = 1 + vertical_g, parts.LEAST_GRAVITY - vertical_g
        gravity = f"{most:.3g}(D + L)" if vertical_g else "D + L"
        for name, force_kN in (
            (f"{gravity} + {quake}", most * (pier.dead_kN + pier.live_kN) + share * axial_kN),
            (f"{least:.3g}D − {quake}", least * pier.dead_kN - share * axial_kN),
        ):
            uncracked_m = _uncracked_m(pier.extent.width_m, force_kN, share * moment_kNm)
            cases.append(
                LoadCase(
                    name=name,
                    axial_kN=force_kN,
                    moment_kNm=share * moment_kNm,
                    shear_kN=share * pier.shear_kN,
                    uncracked_m=uncracked_m,
                    masonry_kN=_joint_kN(pier, force_kN, pier.extent.width_m, criteria),
                    bond_kN=_joint_kN(pier, force_kN, uncracked_m, criteria),
                )
            )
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


class LoadedPier(NamedTuple):
    forces: PierForces
    criteria: Criteria
    compression: Compression
    cover_m: float
    cases: tuple[LoadCase, ...]
    cantilever_cases: tuple[LoadCase, ...]  # only where a spandrel of its wall is too weak

    @property
    def flexural_steel_mm2(self) -> float:
        """At each jamb: step 6 of the method."""
        arm_m = LEVER_ARM * EFFECTIVE_DEPTH * self.forces.extent.width_m
        return 1000 * self.forces.moment_kNm / (self.criteria.steel_MPa * arm_m)

    @property
    def lightest_case(self) -> LoadCase:
        return min(self.cases, key=attrgetter("axial_kN"))

    @property
    def net_tension_kN(self) -> float:
        return max(-self.lightest_case.axial_kN, 0.0)

    @property
    def required_steel_mm2(self) -> float:
        """At each jamb. The two share the net tension."""
        return self.flexural_steel_mm2 + 1000 * self.net_tension_kN / self.criteria.steel_MPa / 2

    @property
    def axial_MPa(self) -> float:
        pier = self.forces
        return (pier.dead_kN + pier.live_kN + pier.overturning_axial_kN) / pier.area_m2 / 1000

    @property
    def bending_MPa(self) -> float:
        pier = self.forces
        return 6 * pier.moment_kNm / (pier.area_m2 * pier.extent.width_m) / 1000

    @property
    def interaction(self) -> float:
        """fa/Fa + fb/Fb: step 6 of the method. Infinite where IS 1905 permits no load."""
        permissible_MPa = self.compression.permissible_MPa
        stress_MPa = self.axial_MPa + self.bending_MPa / is1905.BENDING_INCREASE
        return stress_MPa / permissible_MPa if permissible_MPa else float("inf")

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

    def clamping_kN(self, case: LoadCase, steel_mm2: float) -> float:
        """What presses on a cracked bed joint. In lean mortar, only the bars are trusted to."""
        weight_kN = self.forces.dead_kN if self.criteria.mortar_bonds else 0.0
        bars_kN = 2 * steel_mm2 * self.criteria.steel_MPa / 1000
        return max(min(case.axial_kN, weight_kN) + bars_kN, 0.0) if steel_mm2 else 0.0

    def sliding_kN(self, case: LoadCase, steel_mm2: float) -> float:
        """The bond of the uncracked length, or friction where bars cross the joint."""
        return max(case.bond_kN, self.criteria.friction * self.clamping_kN(case, steel_mm2))
