"""The reinforced concrete lintel over each opening, to IS 456."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from msgspec import Struct, structs

from ifc_masonry.codes import is456, is4326, parts
from ifc_masonry.detailing import bars
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.face import INSIDE_M
from ifc_masonry.detailing.walls import LoadedWall, WallInPlace
from ifc_masonry.model.building import Rectangle
from ifc_masonry.model.records.steel import Bars
from ifc_masonry.reuse import reused

_DEPTHS_MM = (75, 150, 225, 300, 375, 450, 600)  # whole courses
BAR_INSET_MM = 32  # cover, link and half a bar
LINKED_DEPTH_MM = 120  # a shallower lintel has no room for closed links
_LEAST_BEARING_M = 0.15
_STEPS_PER_M = 40  # a bearing is rounded up to 25 mm
_MOST_SPAN_TO_DEPTH = 20  # IS 456, 23.2.1
# The masonry on the floor above arches, and loads the lintel with an equilateral triangle:
# IS 1905, 5.3.3. This is the even load of the same moment, as a share of the span's height.
_TRIANGLE = math.sqrt(3) / 3
# A drawn lintel belongs to an opening if its underside is this near the head.
_ON_THE_HEAD_M = 0.1


class Beam(Struct, frozen=True):
    depth_mm: int
    bars: Bars
    link_spacing_mm: int
    moment_kNm: float  # capacities
    shear_kN: float

    @property
    def longest_span_mm(self) -> float:
        return _MOST_SPAN_TO_DEPTH * (self.depth_mm - BAR_INSET_MM)


class Lintel(Struct, frozen=True):
    opening: Rectangle
    bottom_m: float
    thickness_m: float
    bearing_m: float
    masonry_kN_per_m: float
    floor_kN_per_m: float
    piers_kN: float  # of the storey above, which stand on it and cannot arch past it
    room_m: float  # over the head
    beam: Beam | None  # None where there is no room for any
    drawn_as: str = ""  # the GlobalId of the architect's lintel

    @property
    def span_m(self) -> float:
        return self.opening.width_m + self.bearing_m

    @property
    def piers_kN_per_m(self) -> float:
        """The even load that bends it as much as they would at mid-span."""
        return 2 * self.piers_kN / self.span_m

    @property
    def load_kN_per_m(self) -> float:
        return parts.LOAD_FACTOR * (
            self.masonry_kN_per_m + self.floor_kN_per_m + self.piers_kN_per_m
        )

    @property
    def moment_kNm(self) -> float:
        return self.load_kN_per_m * self.span_m**2 / 8

    @property
    def shear_kN(self) -> float:
        return self.load_kN_per_m * self.opening.width_m / 2


def design_lintels(wall: LoadedWall, criteria: Criteria) -> list[Lintel]:
    openings = wall.place.wall.openings
    if not openings:
        return []
    floor_loads, piers_above = _floor_loads(wall), wall.piers_above()
    above_kPa = max((upper.wall.weight_kPa for upper in wall.above), default=0.0)
    lintels = []
    for opening in openings:
        left_m, right_m = opening.left_m, opening.right_m
        floor = max((w for a, b, w in floor_loads if a < right_m and b > left_m), default=0)
        piers_kN = sum(
            pier.dead_kN + pier.live_kN
            for (start_m, end_m), pier in piers_above
            if start_m > left_m - INSIDE_M and end_m < right_m + INSIDE_M
        )
        lintels.append(_lintel(wall.place, opening, above_kPa, floor, piers_kN, criteria.grades))
    return lintels


def _floor_loads(wall: LoadedWall) -> list[tuple[float, float, float]]:
    """The length that each pier carries, and the floor's load per metre of it."""
    piers = wall.forces.piers
    middles = [(a.extent.right_m + b.extent.left_m) / 2 for a, b in pairwise(piers)]
    limits = [0.0, *middles, wall.place.wall.length_m]
    return [
        (left_m, right_m, sum(pier.floor_load_kN) / max(right_m - left_m, INSIDE_M))
        for pier, left_m, right_m in zip(piers, limits, limits[1:], strict=False)
    ]


@reused
def _lintel(
    place: WallInPlace,
    opening: Rectangle,
    above_kPa: float,
    floor_kN_per_m: float,
    piers_kN: float,
    grades: is456.Grades,
) -> Lintel:
    wall, left_m, right_m = place.wall, opening.left_m, opening.right_m
    bearing_m = max(
        _LEAST_BEARING_M, math.ceil(opening.width_m / 10 * _STEPS_PER_M - 1e-3) / _STEPS_PER_M
    )
    sills = [low for low, _ in place.face.holes_over(left_m, right_m) if low > opening.bottom_m]
    room_m = min([place.reach_m(left_m, right_m), *sills]) - opening.top_m
    gable_m = (place.face.extent(opening.middle_m) or (0.0, wall.top_m))[1]
    height_m = max(gable_m, wall.top_m) - opening.top_m
    drawn = [
        trim
        for trim in wall.trims
        if trim.kind == "lintel"
        and trim.extent.left_m < opening.middle_m < trim.extent.right_m
        and abs(trim.extent.bottom_m - opening.top_m) <= _ON_THE_HEAD_M
    ]
    bare = Lintel(
        opening=opening,
        bottom_m=max(drawn[0].extent.bottom_m, opening.top_m) if drawn else opening.top_m,
        thickness_m=wall.mean_thickness_m(left_m, right_m),
        bearing_m=bearing_m,
        masonry_kN_per_m=wall.weight_kPa * height_m
        + above_kPa * _TRIANGLE * (opening.width_m + bearing_m),
        floor_kN_per_m=floor_kN_per_m,
        piers_kN=piers_kN,
        room_m=max(room_m, 0.0),
        beam=None,
        drawn_as=drawn[0].global_id if drawn else "",
    )
    room_mm = round(1000 * (drawn[0].extent.top_m - bare.bottom_m if drawn else room_m))
    depths = [] if drawn else [depth for depth in _DEPTHS_MM if depth < room_mm]
    if _DEPTHS_MM[0] - 1000 * INSIDE_M <= room_mm and (drawn or room_mm <= _DEPTHS_MM[-1]):
        depths.append(room_mm)
    beams = (
        beam for depth in depths for beam in _beams(round(1000 * bare.thickness_m), depth, grades)
    )
    return structs.replace(bare, beam=_lightest(beams, bare))


def _lightest(beams: Iterable[Beam], lintel: Lintel) -> Beam | None:
    """The first that is strong and stiff enough, or else the last."""
    moment_kNm, shear_kN, span_mm = lintel.moment_kNm, lintel.shear_kN, 1000 * lintel.span_m
    beam = None
    for beam in beams:
        if (
            beam.moment_kNm >= moment_kNm
            and beam.shear_kN >= shear_kN
            and beam.longest_span_mm >= span_mm
        ):
            break
    return beam


@lru_cache(maxsize=512)
def _beams(width_mm: int, depth_mm: int, grades: is456.Grades) -> tuple[Beam, ...]:
    """One section with each set of bottom bars that fits and is no less than IS 456's least."""
    effective_mm = depth_mm - BAR_INSET_MM
    section = is456.BeamSection(width_mm, effective_mm, BAR_INSET_MM, grades)
    spacing_mm = is4326.BAND_LINK_SPACING_MM
    links_kN = 0.0
    if depth_mm >= LINKED_DEPTH_MM:
        spacing_mm = min(spacing_mm, int(is456.beam_link_spacing_mm(effective_mm)) // 5 * 5)
        # Links of 6 mm are mild steel.
        legs_mm2, mild = 2 * is456.bar_area_mm2(is4326.BAND_LINK_MM), is456.Grades(grades.fck, 250)
        links_kN = is456.link_shear_kN(legs_mm2, effective_mm, spacing_mm, mild)
    least_mm2 = is456.least_beam_steel_mm2(width_mm, effective_mm, grades.fy)
    beams: list[Beam] = []
    for option in bars.LINTEL:
        steel_mm2, concrete_mm2 = bars.area_mm2(option), width_mm * effective_mm
        # Between the band's bars, with a bar's own diameter clear on each side.
        fits = (2 * option.count + 1) * option.diameter_mm <= width_mm - 2 * BAR_INSET_MM
        if steel_mm2 >= least_mm2 and (fits or not beams) and 6 * option.diameter_mm <= depth_mm:
            stress_MPa = is456.concrete_shear_MPa(100 * steel_mm2 / concrete_mm2, grades.fck)
            shear_kN = min(
                stress_MPa * concrete_mm2 / 1000 + links_kN,
                is456.most_shear_MPa(grades.fck) * concrete_mm2 / 1000,
            )
            moment_kNm = section.capacity_kNm(steel_mm2, 0.0)
            beams.append(Beam(depth_mm, option, spacing_mm, moment_kNm, shear_kN))
    return tuple(beams)
