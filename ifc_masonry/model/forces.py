"""What the analysis of a masonry building finds. Forces are unfactored magnitudes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from msgspec import Struct

from ifc_masonry.model.building import Building, Rectangle, ShearWall, Storey
from ifc_masonry.model.elements import Point2
from ifc_masonry.model.records.check import Assumption, Step

Direction = Literal["x", "y"]
DIRECTIONS: tuple[Direction, Direction] = ("x", "y")


@dataclass(frozen=True, slots=True)
class Basis:
    """The code values fixed before a building is analysed."""

    edition: Literal["2002", "2016"]
    zone: Literal["II", "III", "IV", "V"]
    soil: Literal["hard", "medium", "soft"]
    importance: float
    response_reduction: float
    category: Literal["B", "C", "D", "E"]  # IS 4326
    mortar: str
    # The measures that R rests on: IS 4326's for a new building, those declared for an old one.
    has_bands: bool
    has_vertical_bars: bool
    # Keys of the recalled code values that every seismic force rests on.
    unverified: tuple[str, ...] = ()


class PierForces(Struct, frozen=True):
    id: str
    extent: Rectangle
    thickness_m: float
    shear_kN: float
    moment_kNm: float  # the larger of V·h/2 and M·Ii/In
    dead_kN: float
    live_kN: float
    overturning_axial_kN: float
    lever_m: float  # from the centroid of the wall's net section; signed, along s
    # Of dead and live, what the diaphragm just above puts on it from its (left, right) side.
    floor_load_kN: tuple[float, float]

    @property
    def area_m2(self) -> float:
        return self.extent.width_m * self.thickness_m


class WallForces(Struct, frozen=True):
    wall: ShearWall
    stiffness_kN_per_m: float
    direct_shear_kN: float
    shear_kN: float
    overturning_kNm: float  # at the critical plane
    top_moment_kNm: float  # handed down by the walls above
    critical_level_m: float
    net_inertia_m4: float
    piers: tuple[PierForces, ...]  # from left to right
    # At the foot of the wall, for the wall or foundation under it.
    foot_dead_kN: float
    foot_live_kN: float
    foot_moment_kNm: float
    drift_m: float
    walls_above: tuple[str, ...]
    supported_share: float  # of its length that stands on a wall; 1 in the lowest storey
    working: tuple[Step, ...] = ()


@dataclass(frozen=True, slots=True)
class Sway:
    """A storey under the earthquake along one direction."""

    force_kN: float  # on the floor on top
    shear_kN: float
    stiffness_kN_per_m: float
    eccentricity_m: float
    design_eccentricities_m: tuple[float, ...]
    drift_m: float  # the largest, at any wall
    torsion_ratio: float  # the larger end's drift over the mean of both ends
    displacement_m: float  # of the floor on top, from the base
    chord_span_m: float
    chord_depth_m: float
    chord_shear_kN: float
    chord_tension_kN: float


@dataclass(frozen=True, slots=True)
class StoreyForces:
    storey: Storey
    weight_kN: float
    centre_of_mass: Point2
    centre_of_rigidity: Point2
    sway: Mapping[Direction, Sway]
    walls: tuple[WallForces, ...]
    stable: bool  # its walls can resist a force in either direction, and twist
    working: tuple[Step, ...] = ()


@dataclass(frozen=True, slots=True)
class BaseShear:
    """The static method along one direction."""

    dimension_m: float
    period_s: float
    sa_g: float
    ah: float
    base_shear_kN: float
    working: tuple[Step, ...] = ()


@dataclass(frozen=True, slots=True)
class Mode:
    period_s: float
    mass_ratio: Mapping[Direction, float]
    twist_ratio: float
    shape: tuple[tuple[float, float, float], ...]  # per floor: x, y, turn about its mass centre


@dataclass(frozen=True, slots=True)
class Regularity:
    """One of IS 1893's tests of regularity, at the storey where it comes out worst."""

    kind: str
    irregular: bool
    storey: int  # its index
    step: Step
    wall_ids: tuple[str, ...] = ()
    ratio: float = 0.0
    highest_storey: int = 0  # of those that are irregular


@dataclass(frozen=True, slots=True, eq=False)
class Analysis:
    building: Building
    basis: Basis
    seismic_weight_kN: float
    static: Mapping[Direction, BaseShear]
    storeys: tuple[StoreyForces, ...]
    modes: tuple[Mode, ...]
    regularity: tuple[Regularity, ...]
    vertical_coefficient: float  # Av, also where vertical shaking need not be combined
    vertical_shaking: bool  # IS 1893 asks for it here
    applied_dead_kN: float
    applied_live_kN: float
    working: tuple[Step, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
