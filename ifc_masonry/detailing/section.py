"""The cracked section of a pier under axial force and moment, by working stress.

Plane sections stay plane, masonry takes no tension, and bars take no compression since no links
hold them. Forces are kN, lengths m and stresses kPa; compression is positive.
"""

import math
from collections.abc import Iterable

from msgspec import Struct

from ifc_masonry.codes import is1905

# Where the curve is drawn, as shares of the greatest compression. It bends most near zero.
_CURVE_SHARES = (0.0, 0.1, 0.2, 0.3, 0.45, 0.6, 1.0)


class Section(Struct, frozen=True):
    width_m: float
    thickness_m: float
    steel_m2: float  # at each end
    cover_m: float  # from each end to the centre of its bars
    axial_kPa: float  # permissible in the masonry
    steel_kPa: float  # permissible
    modular_ratio: float

    @property
    def most_compression_kN(self) -> float:
        return self.axial_kPa * self.width_m * self.thickness_m

    @property
    def most_tension_kN(self) -> float:
        return 2 * self.steel_m2 * self.steel_kPa

    def moments_kNm(self, axial_forces_kN: Iterable[float]) -> list[float]:
        """The permissible moment with each: the cracked section's, within fa/Fa + fb/Fb ≤ 1."""
        least_kN, most_kN = -self.most_tension_kN, self.most_compression_kN
        bending_kPa = is1905.BENDING_INCREASE * self.axial_kPa
        moments = []
        for axial_kN in axial_forces_kN:
            if not least_kN < axial_kN < most_kN or self.axial_kPa <= 0:
                moments.append(0.0)
                continue
            spare_kPa = bending_kPa * (1 - axial_kN / most_kN)
            elastic_kNm = spare_kPa * self.thickness_m * self.width_m**2 / 6
            moments.append(min(self._cracked_kNm(axial_kN, bending_kPa), elastic_kNm))
        return moments

    def curve(self) -> list[tuple[float, float]]:
        """(P, M) from pure tension to pure compression."""
        least_kN, most_kN = -self.most_tension_kN, self.most_compression_kN
        tensions = [least_kN, least_kN / 2] if self.steel_m2 else []
        forces = tensions + [share * most_kN for share in _CURVE_SHARES]
        return list(zip(forces, self.moments_kNm(forces), strict=True))

    def _cracked_kNm(self, axial_kN: float, bending_kPa: float) -> float:
        width_m, thickness_m, steel_m2 = self.width_m, self.thickness_m, self.steel_m2
        half_m, depth_m = width_m / 2, width_m - self.cover_m
        arm_m = half_m - self.cover_m
        block = bending_kPa * thickness_m / 2  # the masonry's force per metre compressed
        full_kN = steel_m2 * self.steel_kPa
        if axial_kN >= block * width_m:  # the whole section is compressed
            return (bending_kPa * thickness_m * width_m - axial_kN) * half_m / 3
        if not steel_m2:
            eccentricity_m = half_m - axial_kN / block / 3
            return axial_kN * min(eccentricity_m, is1905.MAX_ECCENTRICITY_RATIO * width_m)
        if axial_kN <= -full_kN:  # both ends pull
            return (2 * full_kN + axial_kN) * arm_m
        if axial_kN >= block * depth_m:  # neither end pulls
            return axial_kN * (half_m - axial_kN / block / 3)
        # With the masonry at its limit, the bars pull with `pull_kN`·(d − x)/x.
        pull_kN = steel_m2 * self.modular_ratio * bending_kPa
        neutral_m = _positive_root(block, pull_kN - axial_kN, pull_kN * depth_m)
        tension_kN = block * neutral_m - axial_kN
        if tension_kN > full_kN:  # the bars reach their limit first
            tension_kN, compression_kN = full_kN, axial_kN + full_kN
            stiffness = self.steel_kPa / self.modular_ratio * thickness_m / 2
            neutral_m = _positive_root(stiffness, compression_kN, compression_kN * depth_m)
        return (axial_kN + tension_kN) * (half_m - neutral_m / 3) + tension_kN * arm_m


def _positive_root(a: float, b: float, c: float) -> float:
    """Of a·x² + b·x = c."""
    return (math.sqrt(b * b + 4 * a * c) - b) / (2 * a)
