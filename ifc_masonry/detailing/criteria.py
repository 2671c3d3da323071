"""The materials, stresses and clauses that one building is designed to."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ifc_masonry.codes import is456, is1893, is1905, is4326, is13828, parts, reinforced_masonry
from ifc_masonry.codes.recalled import Recalled
from ifc_masonry.model.building import ShearWall
from ifc_masonry.model.forces import Analysis
from ifc_masonry.settings import Settings

# Deformed bars work at 0.55·fy and above this stress; mild steel works below it.
_LEAST_DEFORMED_STRESS_MPA = 200.0


class Combination(NamedTuple):
    name: str
    dead: float  # the factor on the dead load, and on the imposed load where that acts
    with_imposed: bool
    quake: float  # negative where it lifts


@dataclass(frozen=True, eq=False)
class Criteria:
    analysis: Analysis
    settings: Settings

    @cached_property
    def is_new(self) -> bool:
        return self.settings.building.state == "new"

    @cached_property
    def edition(self) -> str:
        return self.analysis.basis.edition

    @cached_property
    def category(self) -> str:
        return self.analysis.basis.category

    @cached_property
    def mortar(self) -> str:
        return self.analysis.basis.mortar

    @cached_property
    def storeys(self) -> int:
        return len(self.analysis.storeys)

    @cached_property
    def steel_MPa(self) -> float:
        return self.settings.steel.permissible_tension_MPa

    @cached_property
    def is_mild_steel(self) -> bool:
        return self.steel_MPa < _LEAST_DEFORMED_STRESS_MPA

    @cached_property
    def grades(self) -> is456.Grades:
        fy = min(self.steel_MPa / 0.55, is456.MOST_LINK_STRENGTH_MPA)
        return is456.Grades(is4326.concrete_grade_MPa(self.edition), fy)

    @cached_property
    def prism_MPa(self) -> float:
        return is1905.prism_strength_MPa(self.settings.masonry.unit_strength_MPa, self.mortar)

    @cached_property
    def modulus_MPa(self) -> float:
        masonry = self.settings.masonry
        return masonry.modulus_MPa or is1905.modulus_MPa(masonry.unit_strength_MPa, self.mortar)

    @cached_property
    def modular_ratio(self) -> float:
        """For the richest mortar: a softer one would make a cracked section seem stronger."""
        unit_MPa = self.settings.masonry.unit_strength_MPa
        stiffest_MPa = is1905.modulus_MPa(unit_MPa, is1905.MORTARS[0])
        return is456.STEEL_MODULUS_MPA / max(self.modulus_MPa, stiffest_MPa)

    @cached_property
    def increase(self) -> float:
        """Of permissible stresses, in an earthquake."""
        return self.part_value(parts.STRESS_INCREASE)

    @cached_property
    def ah(self) -> float:
        return max(shear.ah for shear in self.analysis.static.values())

    def _shakings(self) -> tuple[tuple[float, float], ...]:
        """The share of the horizontal shaking, and the vertical shaking in g, that act together."""
        if not self.analysis.vertical_shaking:
            return ((1.0, 0.0),)
        av, lesser = self.analysis.vertical_coefficient, is1893.CROSS_DIRECTION_SHARE
        return ((1.0, lesser * av), (lesser, av))

    @cached_property
    def combinations(self) -> tuple[Combination, ...]:
        """Most and least gravity with each mix of shaking."""
        found: list[Combination] = []
        for share, vertical_g in self._shakings():
            quake = "E" if share == 1 else f"{share:g}E"
            most, least = 1 + vertical_g, parts.LEAST_GRAVITY - vertical_g
            gravity = f"{most:.3g}(D + L)" if vertical_g else "D + L"
            found += (
                Combination(f"{gravity} + {quake}", most, with_imposed=True, quake=share),
                Combination(f"{least:.3g}D − {quake}", least, with_imposed=False, quake=-share),
            )
        return tuple(found)

    @cached_property
    def least_gravity(self) -> float:
        """The share of the dead load that is sure to act with the full horizontal shaking."""
        return next(each.dead for each in self.combinations if each.quake == -1)

    @cached_property
    def force_keys(self) -> tuple[str, ...]:
        """The recalled values behind any seismic force."""
        return self.analysis.basis.unverified

    @cached_property
    def stress_keys(self) -> tuple[str, ...]:
        """The recalled values behind a seismic force that is set against a raised stress."""
        return self.force_keys + self.part_keys(parts.STRESS_INCREASE)

    def value(self, recalled: Recalled) -> float:
        return recalled.resolve(self.settings.code.values)

    def part_value(self, recalled: Recalled) -> float:
        """One of `codes.parts`, which only the 2016 edition leaves in doubt."""
        return self.value(recalled) if self.edition == "2016" else recalled.resolve({})

    def part_keys(self, recalled: Recalled) -> tuple[str, ...]:
        return (recalled.key,) if self.edition == "2016" else ()

    def is4326(self, clause: str) -> str:
        return f"{is4326.standard(self.edition)}, {clause}"

    def is1893(self, clause: str) -> str:
        return f"IS 1893 (Part 1):{self.edition}, {clause}"

    def table_bar_mm(self, deformed_mm: int) -> int:
        """A bar of IS 4326's tables, in the steel that is used."""
        return is4326.mild_steel_mm(deformed_mm) if self.is_mild_steel else deformed_mm

    def basic_stress_MPa(self, wall: ShearWall) -> float:
        return self._table_stress_MPa * (is1905.RUBBLE_SHARE if wall.masonry == "rubble" else 1.0)

    @cached_property
    def _table_stress_MPa(self) -> float:
        return is1905.basic_stress_MPa(self.settings.masonry.unit_strength_MPa, self.mortar)

    @cached_property
    def takes_web_steel(self) -> bool:
        """Bars in the joints need a cement mortar to grip them, and cannot be added later."""
        return self.is_new and is1905.is_at_least(self.mortar, "M3")

    @cached_property
    def reinforced_shear_factor(self) -> float:
        """On the shear stresses of reinforced masonry, in an earthquake."""
        return self.increase * self.value(reinforced_masonry.SHEAR_STRESS)

    @cached_property
    def mortar_bonds(self) -> bool:
        """IS 1905 permits no shear in a leaner one."""
        return is1905.is_at_least(self.mortar, "M1")

    @cached_property
    def friction(self) -> float:
        return self.value(reinforced_masonry.FRICTION)

    @cached_property
    def shape_factor(self) -> float:
        masonry = self.settings.masonry
        return is1905.shape_factor(masonry.unit_height_to_width, masonry.unit_strength_MPa)

    def is_low_strength(self, wall: ShearWall) -> bool:
        return wall.masonry in ("rubble", "earth") or self.mortar in is13828.WEAK_MORTARS
