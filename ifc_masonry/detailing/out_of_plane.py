"""A wall under its own inertia across its plane, and the ties that hold it to its floor."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from msgspec import Struct

from ifc_masonry.codes import is456, is1905, is4326, parts
from ifc_masonry.detailing.band_levels import BandLevels
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.face import INSIDE_M
from ifc_masonry.detailing.walls import LoadedWall, Panel, WallInPlace
from ifc_masonry.reuse import reused

Way = Literal["floors", "cross walls", "bands"]

_BAND_BAR_INSET_M = 0.034  # cover, link and half a bar
# A band's moment over w·L², by how many of its ends are held. It is continuous round its corners.
_BAND_MOMENTS = (math.inf, 1 / 2, 1 / 10)
_TIE_SPACINGS_M = (1.2, 0.6)
_TIE_DIAMETERS_MM = (10, 12, 16)
_TIE_SHEAR = 0.6  # of the permissible tension, as 0.4·fy is of 0.66·fy


class Bending(Struct, frozen=True):
    """One way in which a panel can span. Moments are per metre of masonry."""

    way: Way
    panel: Panel
    span_m: float
    thickness_m: float
    moment_kNm: float
    dead_MPa: float
    permissible_MPa: float

    @property
    def stress_MPa(self) -> float:
        return 6 * self.moment_kNm / self.thickness_m**2 / 1000

    @property
    def resistance_MPa(self) -> float:
        return self.permissible_MPa + self.dead_MPa

    @property
    def ratio(self) -> float:
        resistance_MPa = self.resistance_MPa
        return self.stress_MPa / resistance_MPa if resistance_MPa else math.inf


class BandBending(Struct, frozen=True):
    """A band that carries a panel to its cross walls."""

    panel: Panel
    load_kN_per_m: float
    moment_kNm: float
    arm_m: float
    steel_mm2: float  # both faces


class OutOfPlane(Struct, frozen=True):
    coefficient: float
    pressure_kPa: float
    exempt: bool  # by IS 4326, 8.2.3
    worst: Bending | None  # None if exempt, or if nothing holds one of its panels
    band: BandBending | None


class Ties(Struct, frozen=True):
    coefficient: float
    height_m: float  # of wall that they hold
    force_kN_per_m: float
    diameter_mm: int
    spacing_m: float
    capacity_kN_per_m: float


def floor_coefficient(storey: int, criteria: Criteria) -> float:
    """The greater of Ah and Qi/Wi at the floor on top of a storey."""
    forces = criteria.analysis.storeys[storey]
    force_kN = max(abs(sway.force_kN) for sway in forces.sway.values())
    return max(criteria.ah, force_kN / forces.weight_kN if forces.weight_kN else 0.0)


def out_of_plane(
    loaded: LoadedWall, levels: BandLevels, banded: tuple[bool, bool], criteria: Criteria
) -> OutOfPlane:
    """`banded` tells whether the wall has a lintel band, and a band on top."""
    place, wall = loaded.place, loaded.place.wall
    coefficient = floor_coefficient(place.storey, criteria)
    pressure_kPa = coefficient * wall.weight_kPa
    long = [panel for panel in place.panels if panel.band_span_m > is4326.MAX_SPAN_M]
    exempt = (
        wall.top_held
        and not long
        and wall.height_m <= criteria.value(is4326.PANEL_HEIGHT) + INSIDE_M
        and min(reach.thickness_m for reach in wall.reaches)
        >= criteria.value(is4326.PANEL_THICKNESS) - INSIDE_M
    )
    if exempt:
        return OutOfPlane(coefficient, pressure_kPa, exempt=True, worst=None, band=None)
    ways = [
        _best(_ways(loaded, panel, pressure_kPa, levels, banded, criteria))
        for panel in place.panels
    ]
    found = [way for way in ways if way]
    worst = max(found, key=lambda way: way.ratio) if len(found) == len(ways) else None
    on_bands = [way.panel for way in found if way.way == "bands"]
    if criteria.is_new and criteria.settings.remedies.calculate_long_bands:
        on_bands += long
    beams = [_band_bending(place, panel, pressure_kPa, criteria) for panel in on_bands]
    band = max(beams, key=lambda beam: beam.steel_mm2, default=None)
    return OutOfPlane(coefficient, pressure_kPa, exempt=False, worst=worst, band=band)


def _is_unbroken(place: WallInPlace, panel: Panel, bars_m: float) -> bool:
    """A band that steps round an opening cannot span the panel."""
    holes = place.face.holes_along(bars_m - 2 * INSIDE_M, bars_m + 2 * INSIDE_M)
    return not any(left_m < panel.right_m and right_m > panel.left_m for left_m, right_m in holes)


@reused
def _supports_m(
    place: WallInPlace, panel: Panel, levels: BandLevels, banded: tuple[bool, bool]
) -> list[float]:
    """The levels at which floors and bands hold a panel; none if its top is free."""
    wall, lintel_m = place.wall, levels.lintel_m
    top_band = banded[1] and _is_unbroken(place, panel, levels.ceiling_m - _BAND_BAR_INSET_M)
    if not panel.held_ends or not (wall.top_held or top_band):
        return []
    if (
        lintel_m is None
        or not banded[0]
        or not _is_unbroken(place, panel, lintel_m + _BAND_BAR_INSET_M)
    ):
        return [wall.bottom_m, wall.top_m]
    return [wall.bottom_m, lintel_m, wall.top_m]


def _best(ways: Iterator[Bending]) -> Bending | None:
    """The first way that works, or else the nearest to working."""
    failed = []
    for way in ways:
        if way.ratio <= 1:
            return way
        failed.append(way)
    return min(failed, key=lambda way: way.ratio, default=None)


def _ways(
    loaded: LoadedWall,
    panel: Panel,
    pressure_kPa: float,
    levels: BandLevels,
    banded: tuple[bool, bool],
    criteria: Criteria,
) -> Iterator[Bending]:
    """Bands are the last resort."""
    place, wall = loaded.place, loaded.place.wall
    if wall.top_held:
        whole = (wall.bottom_m, wall.top_m)
        yield _upright("floors", loaded, panel, pressure_kPa, whole, criteria)
    if panel.held_ends == 2 and panel.open_m < INSIDE_M:
        yield _sideways(place, panel, pressure_kPa, criteria)
    lifts = list(pairwise(_supports_m(place, panel, levels, banded)))
    # A band is a soft support, and is not trusted with more wall than a storey of usual height.
    if lifts and max(b - a for a, b in lifts) <= criteria.value(is4326.PANEL_HEIGHT) + INSIDE_M:
        on_bands = (
            _upright("bands", loaded, panel, pressure_kPa, lift, criteria) for lift in lifts
        )
        yield max(on_bands, key=lambda way: way.ratio)


@reused
def _thickness_m(place: WallInPlace, panel: Panel) -> float:
    inset_m = panel.span_m / 20  # a reach may begin a little before the cross wall's centre line
    reaches = place.wall.reaches_between(panel.left_m + inset_m, panel.right_m - inset_m)
    return min(reach.thickness_m for reach in reaches)


def _upright(
    way: Way,
    loaded: LoadedWall,
    panel: Panel,
    pressure_kPa: float,
    lift_m: tuple[float, float],
    criteria: Criteria,
) -> Bending:
    """Simply supported, with the load of the openings gathered on the masonry beside them."""
    place, forces, span_m = loaded.place, loaded.forces, lift_m[1] - lift_m[0]
    thickness_m = _thickness_m(place, panel)
    gathering = panel.span_m / max(panel.span_m - panel.open_m, thickness_m)
    stresses_kPa = [
        pier.dead_kN / pier.area_m2
        for pier in forces.piers
        if pier.extent.left_m < panel.right_m and pier.extent.right_m > panel.left_m
    ]
    rise_m = max(sum(lift_m) / 2 - forces.critical_level_m, 0.0)
    lost_kPa = gathering * rise_m * place.wall.weight_kPa / thickness_m
    return Bending(
        way=way,
        panel=panel,
        span_m=span_m,
        thickness_m=thickness_m,
        moment_kNm=gathering * pressure_kPa * span_m**2 / 8,
        dead_MPa=criteria.least_gravity * max(min(stresses_kPa, default=0.0) - lost_kPa, 0) / 1000,
        permissible_MPa=criteria.increase * is1905.tension_across_joints_MPa(criteria.mortar),
    )


def _sideways(place: WallInPlace, panel: Panel, pressure_kPa: float, criteria: Criteria) -> Bending:
    return Bending(
        way="cross walls",
        panel=panel,
        span_m=panel.span_m,
        thickness_m=_thickness_m(place, panel),
        moment_kNm=pressure_kPa * panel.span_m**2 / 8,
        dead_MPa=0.0,
        permissible_MPa=sideways_tension_MPa(criteria),
    )


def sideways_tension_MPa(criteria: Criteria) -> float:
    """Permissible along the bed joints, in an earthquake."""
    return criteria.increase * is1905.tension_along_joints_MPa(
        criteria.mortar,
        criteria.settings.masonry.unit_strength_MPa,
        criteria.value(is1905.M2_UNIT_STRENGTH),
    )


def _band_bending(
    place: WallInPlace, panel: Panel, pressure_kPa: float, criteria: Criteria
) -> BandBending:
    """No band carries more than half the storey's height."""
    load = pressure_kPa * place.wall.height_m / 2
    moment_kNm = _BAND_MOMENTS[panel.held_ends] * load * panel.span_m**2
    thickness_m = _thickness_m(place, panel)
    arm_m = max(thickness_m - 2 * _BAND_BAR_INSET_M, thickness_m / 4)
    steel_mm2 = 2000 * moment_kNm / (criteria.increase * criteria.steel_MPa * arm_m)
    return BandBending(panel, load, moment_kNm, arm_m, steel_mm2)


def design_ties(loaded: LoadedWall, criteria: Criteria) -> Ties:
    """They hold half the wall below, and half of the wall or all of the gable above."""
    place, wall = loaded.place, loaded.place.wall
    least = criteria.part_value(parts.LEAST_TIE_FORCE)
    coefficient = max(floor_coefficient(place.storey, criteria), least)
    gable_m = max(place.face.highest_m - wall.top_m, 0.0)
    above_m = max((upper.wall.height_m / 2 for upper in loaded.above), default=gable_m)
    height_m = wall.height_m / 2 + above_m
    # The same ties hand the floor's shear to the wall.
    along = loaded.forces.shear_kN / wall.length_m
    force = max(coefficient * wall.weight_kPa * height_m, along)
    stress_MPa = _TIE_SHEAR * criteria.steel_MPa
    options = [
        Ties(coefficient, height_m, force, d, s, is456.bar_area_mm2(d) * stress_MPa / 1000 / s)
        for s in _TIE_SPACINGS_M
        for d in _TIE_DIAMETERS_MM
    ]
    return next((ties for ties in options if ties.capacity_kN_per_m >= force), options[-1])
