"""Whether the masonry over a wall's openings can make its piers act together."""

import math
from collections.abc import Mapping
from itertools import pairwise

from msgspec import Struct, structs

from ifc_masonry.codes import is1905, reinforced_masonry
from ifc_masonry.codes.is456 import bar_area_mm2
from ifc_masonry.detailing.band_levels import BandLevels
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.face import INSIDE_M
from ifc_masonry.detailing.piers import EFFECTIVE_DEPTH, LEVER_ARM
from ifc_masonry.detailing.walls import LoadedWall
from ifc_masonry.model.building import Rectangle
from ifc_masonry.model.forces import PierForces
from ifc_masonry.model.records.steel import Bars

_HALF_BAND_M = 0.075  # from a band's edge to the centre of its bars, at most
_LINK_DIAMETERS_MM = (10, 12, 16)
_CLOSEST_LINKS_M = 0.15


class SpandrelLinks(Struct, frozen=True):
    """Vertical bars in pockets, from the lintel to the band on top of the wall."""

    bars: Bars
    height_m: float
    steel_kN: float
    crushing_kN: float

    @property
    def capacity_kN(self) -> float:
        return min(self.steel_kN, self.crushing_kN)


class Spandrel(Struct, frozen=True):
    extent: Rectangle
    thickness_m: float
    first_moment_m3: float  # ΣA·l of the piers on one side
    shear_kN: float
    shear_stress_MPa: float  # permissible
    bending_stress_MPa: float  # permissible
    arms_m: tuple[float, float]  # of the lintel band and of the floor or roof band
    steel_MPa: float
    links: SpandrelLinks | None = None

    @property
    def masonry_kN(self) -> float:
        return 1000 * self.shear_stress_MPa * self.thickness_m * self.extent.height_m

    @property
    def bending_kN(self) -> float:
        """The shear at which bending crushes the masonry at its ends."""
        modulus_m3 = self.thickness_m * self.extent.height_m**2 / 6
        return 2000 * self.bending_stress_MPa * modulus_m3 / self.extent.width_m

    def bands_kN(self, lintel_mm2: float, top_mm2: float) -> float:
        """The shear at which the bands give way: one pulls at each end."""
        moment = self.steel_MPa * (lintel_mm2 * self.arms_m[0] + top_mm2 * self.arms_m[1]) / 1000
        return moment / self.extent.width_m

    def capacity_kN(self, lintel_mm2: float, top_mm2: float) -> float:
        web_kN = max(self.masonry_kN, self.links.capacity_kN if self.links else 0.0)
        return min(web_kN, self.bending_kN, self.bands_kN(lintel_mm2, top_mm2))


class Coupling(Struct, frozen=True):
    """How a wall's spandrels carry the overturning that is not yet axial force in its piers."""

    wall: LoadedWall
    moment_kNm: float
    spandrels: tuple[Spandrel, ...]
    holds: bool

    @property
    def band_need_mm2(self) -> float:
        """In each of the two bands."""
        loaded = [s for s in self.spandrels if s.shear_kN] if self.holds else []
        return max((s.shear_kN / s.bands_kN(1.0, 1.0) for s in loaded), default=0.0)

    @property
    def axial_share(self) -> float:
        """Of the moment at the wall's foot, what is already axial force in its piers."""
        forces = self.wall.forces
        axial_kNm = forces.overturning_kNm - (0.0 if self.holds else self.moment_kNm)
        return axial_kNm / forces.foot_moment_kNm if forces.foot_moment_kNm else 1.0

    def as_cantilever(self, pier: PierForces) -> tuple[float, float] | None:
        """A pier's axial force and moment with no help from the spandrels, if it needs them."""
        forces = self.wall.forces
        if self.holds or not forces.overturning_kNm or not forces.shear_kN:
            return None
        axial_kN = pier.overturning_axial_kN * (1 - self.moment_kNm / forces.overturning_kNm)
        moment_kNm = self.moment_kNm * pier.shear_kN / forces.shear_kN
        return axial_kN, max(moment_kNm, pier.moment_kNm)


def couple(
    wall: LoadedWall,
    levels: BandLevels,
    most_steel_mm2: tuple[float, float],
    above: Mapping[str, Coupling],
    criteria: Criteria,
) -> Coupling:
    """`most_steel_mm2` is what the lintel band and the band on top have, or could be given."""
    place, forces = wall.place, wall.forces
    share = min((above[wall_id].axial_share for wall_id in forces.walls_above), default=1.0)
    moment_kNm = forces.overturning_kNm - share * forces.top_moment_kNm
    spandrels = []
    first_moment_m3 = 0.0
    for left, right in pairwise(forces.piers):
        first_moment_m3 += left.area_m2 * left.lever_m
        gap = (left.extent.right_m, right.extent.left_m)
        if heads := [top for _, top in place.face.holes_over(*gap)]:
            extent = Rectangle(*gap, max(heads), max(_top_m(wall, *gap), *heads))
            if extent.width_m > INSIDE_M:
                spandrels.append(
                    _spandrel(wall, extent, abs(first_moment_m3), moment_kNm, levels, criteria)
                )
    holds = all(each.shear_kN <= each.capacity_kN(*most_steel_mm2) for each in spandrels)
    return Coupling(wall, moment_kNm, tuple(spandrels), holds)


def _top_m(wall: LoadedWall, left_m: float, right_m: float) -> float:
    """A spandrel runs on through the floor, to the sill or the critical plane of the wall above."""
    place = wall.place
    top_m = place.reach_m(left_m, right_m)
    if top_m < place.wall.top_m - INSIDE_M:
        return top_m
    for upper in wall.above:
        start_m, end_m = place.onto(upper.wall, 0.0, upper.wall.length_m)
        if start_m <= left_m and right_m <= end_m:
            sill_m = wall.sill_above_m(left_m, right_m)
            return upper.critical_level_m if sill_m is None else min(sill_m, upper.critical_level_m)
    return top_m


def _spandrel(
    wall: LoadedWall,
    extent: Rectangle,
    first_moment_m3: float,
    moment_kNm: float,
    levels: BandLevels,
    criteria: Criteria,
) -> Spandrel:
    masonry = wall.place.wall
    shear_MPa = reinforced_masonry.beam_shear_MPa(criteria.prism_MPa, web_steel=False)
    given_MPa = criteria.settings.masonry.permissible_compression_MPa
    bending_MPa = is1905.BENDING_INCREASE * (given_MPa or criteria.basic_stress_MPa(masonry))
    lintel_arm_m = 0.0
    if levels.lintel_m is not None and levels.lintel_m >= extent.bottom_m - INSIDE_M:
        lintel_arm_m = extent.top_m - levels.lintel_m - _HALF_BAND_M
    top_arm_m = min(levels.ceiling_m, extent.top_m) - _HALF_BAND_M - extent.bottom_m
    plain = Spandrel(
        extent=extent,
        thickness_m=masonry.mean_thickness_m(extent.left_m, extent.right_m),
        first_moment_m3=first_moment_m3,
        shear_kN=moment_kNm * first_moment_m3 / wall.forces.net_inertia_m4,
        shear_stress_MPa=criteria.reinforced_shear_factor * shear_MPa
        if criteria.mortar_bonds
        else 0.0,
        bending_stress_MPa=criteria.increase * bending_MPa,
        arms_m=(LEVER_ARM * max(lintel_arm_m, 0.0), LEVER_ARM * max(top_arm_m, 0.0)),
        steel_MPa=criteria.increase * criteria.steel_MPa,
    )
    if plain.shear_kN <= plain.masonry_kN or not criteria.takes_web_steel:
        return plain
    height_m = min(levels.ceiling_m, extent.top_m) - extent.bottom_m
    return structs.replace(plain, links=_links(plain, height_m, criteria))


def _links(spandrel: Spandrel, height_m: float, criteria: Criteria) -> SpandrelLinks | None:
    """They take all the shear, so they are at most half the depth apart."""
    depth_m, width_m = EFFECTIVE_DEPTH * height_m, spandrel.extent.width_m
    if depth_m / 2 < _CLOSEST_LINKS_M:
        return None
    count = math.ceil(width_m / (depth_m / 2))
    stress_MPa = reinforced_masonry.beam_shear_MPa(criteria.prism_MPa, web_steel=True)
    crushing_kN = (
        1000 * criteria.reinforced_shear_factor * stress_MPa * spandrel.thickness_m * depth_m
    )
    per_mm2 = criteria.steel_MPa * depth_m * count / width_m / 1000
    options = [
        SpandrelLinks(
            Bars(count=count, diameter_mm=diameter),
            height_m,
            per_mm2 * bar_area_mm2(diameter),
            crushing_kN,
        )
        for diameter in _LINK_DIAMETERS_MM
    ]
    return next((links for links in options if links.steel_kN >= spandrel.shear_kN), options[-1])
