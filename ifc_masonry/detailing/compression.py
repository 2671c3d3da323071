"""A pier's slenderness, and the compression that IS 1905 permits on it."""

import math
from itertools import pairwise

from msgspec import Struct

from ifc_masonry.codes import is1905
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.face import INSIDE_M
from ifc_masonry.detailing.walls import BESIDE_M, WallInPlace
from ifc_masonry.model.building import Rectangle
from ifc_masonry.model.forces import PierForces
from ifc_masonry.reuse import reused

# A floor bears with a triangular stress block across the wall, a sixth of it off the centre.
_BEARING_ECCENTRICITY = 1 / 6


class Slenderness(Struct, frozen=True):
    thickness_m: float  # the least in the pier
    height_m: float  # effective, as part of its wall
    length_m: float  # effective; infinite with no cross wall
    column_height_m: float  # effective; zero unless it is narrow enough to be a column
    column_slenderness: float
    flanged: bool  # by a cross wall

    @property
    def wall_slenderness(self) -> float:
        return min(self.height_m, self.length_m) / self.thickness_m


class Compression(Struct, frozen=True):
    shape: Slenderness
    eccentricity_ratio: float  # e/t
    basic_MPa: float
    ks: float
    ka: float
    kp: float
    permissible_MPa: float


def compression(pier: PierForces, place: WallInPlace, criteria: Criteria) -> Compression:
    wall, masonry = place.wall, criteria.settings.masonry
    shape = _slenderness(pier.extent, pier.thickness_m, place, criteria.value(is1905.COLUMN_WIDTH))
    gravity_kN = pier.dead_kN + pier.live_kN
    unbalanced_kN = abs(pier.floor_load_kN[0] - pier.floor_load_kN[1])
    eccentricity = _BEARING_ECCENTRICITY * min(unbalanced_kN / gravity_kN, 1) if gravity_kN else 0.0
    basic_MPa = criteria.basic_stress_MPa(wall)
    ks = is1905.stress_reduction(
        max(shape.wall_slenderness, shape.column_slenderness), eccentricity
    )
    ka = 1.0 if shape.flanged else is1905.area_factor(pier.area_m2)
    kp = criteria.shape_factor
    permissible_MPa = masonry.permissible_compression_MPa or basic_MPa * ks * ka * kp
    return Compression(shape, eccentricity, basic_MPa, ks, ka, kp, permissible_MPa)


@reused
def _slenderness(
    pier: Rectangle, mean_thickness_m: float, place: WallInPlace, widest_column: float
) -> Slenderness:
    """`widest_column` is in thicknesses."""
    wall = place.wall
    reaches = wall.reaches_between(pier.left_m + BESIDE_M, pier.right_m - BESIDE_M)
    thickness_m = min((reach.thickness_m for reach in reaches), default=mean_thickness_m)
    supports = place.supports_within(pier.left_m - INSIDE_M, pier.right_m + INSIDE_M)
    height_m = wall.height_m * is1905.height_factor(
        top_held=wall.top_held, fixed_ends=place.on_slab + place.under_slab
    )
    length_m = _effective_length_m(pier, place, supports)
    # A cross wall makes a flange for the pier, which is then neither a column nor a small section.
    narrow = pier.width_m <= widest_column * thickness_m + INSIDE_M
    column_m = _column_height_m(pier, place) if narrow and not supports else 0.0
    along_m = wall.height_m * (1 if place.under_slab else 2)
    column = max(column_m / thickness_m, along_m / pier.width_m) if column_m else 0.0
    return Slenderness(thickness_m, height_m, length_m, column_m, column, bool(supports))


def _column_height_m(pier: Rectangle, place: WallInPlace) -> float:
    beside = place.opening_heights_beside_m(pier)
    return is1905.column_height_m(
        height_m=place.wall.height_m,
        opening_m=max(beside, default=place.wall.height_m if place.under_slab else 0.0),
        top_held=place.wall.top_held,
        fixed=place.under_slab,
    )


def _effective_length_m(pier: Rectangle, place: WallInPlace, supports: tuple[float, ...]) -> float:
    """Of the worst panel that the pier lies in."""
    stations = sorted({pier.left_m, *supports, pier.right_m})
    middles = [(a + b) / 2 for a, b in pairwise(stations) if b - a > BESIDE_M]
    lengths = []
    for middle_m in middles or [pier.middle_m]:
        (left_m, left), (right_m, right) = _end(place, middle_m, -1), _end(place, middle_m, 1)
        factor = is1905.length_factor(left, right)
        lengths.append(factor * (right_m - left_m) if factor else math.inf)
    return max(lengths)


def _end(place: WallInPlace, from_m: float, sense: int) -> tuple[float, is1905.WallEnd]:
    """Where the panel ends on one side, and how. An opening over half as tall is a free end."""
    wall = place.wall
    wall_end_m = wall.length_m if sense > 0 else 0.0
    supports = place.supports_within(*sorted((from_m, wall_end_m)))
    end_m = supports[0 if sense > 0 else -1] if supports else wall_end_m
    low_m, high_m = sorted((from_m, end_m))
    jambs = [
        opening.left_m if sense > 0 else opening.right_m
        for opening in wall.openings
        if opening.left_m < high_m
        and opening.right_m > low_m
        and opening.height_m > wall.height_m / 2 + INSIDE_M
    ]
    if jambs:
        return min(jambs, key=lambda jamb_m: abs(jamb_m - from_m)), "free"
    if not supports:
        return end_m, "free"
    clear_m = wall.height_m / 8
    runs_on = abs(wall_end_m - end_m) >= wall.height_m / 5
    pierced = place.face.holes_over(end_m - clear_m, end_m + clear_m)
    return end_m, "continuous" if runs_on and not pierced else "cross_wall"
