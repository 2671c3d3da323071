"""The cracked section of a pier under axial force and moment, by working stress.

Plane sections stay plane, masonry takes no tension, and bars take no compression since no links
hold them. Forces are kN, lengths m and stresses kPa; compression is positive.
"""

import math
from typing import NamedTuple

from ifc_masonry.codes import is1905

# Where the curve is drawn, as shares of the greatest compression. It bends most near zero.
_CURVE_SHARES = (0.0, 0.1, 0.2, 0.3, 0.45, 0.6, 1.0)


class Section(NamedTuple):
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

    def moment_kNm(self, axial_kN: float) -> float:
        """The permissible moment: the cracked section's, within fa/Fa + fb/Fb ≤ 1."""
        most_kN = self.most_compression_kN
        if not -self.most_tension_kN < axial_kN < most_kN or self.axial_kPa <= 0:
            return 0.0
        bending_kPa = is1905.BENDING_INCREASE * self.axial_kPa
        spare_kPa = bending_kPa * (1 - axial_kN / most_kN)
        elastic_kNm = spare_kPa * self.thickness_m * self.width_m**2 / 6
        return min(self._cracked_kNm(axial_kN, bending_kPa), elastic_kNm)

    def curve(self) -> list[tuple[float, float]]:
        """(P, M) from pure tension to pure compression."""
        tensions = [-self.most_tension_kN, -self.most_tension_kN / 2] if self.steel_m2 else []
        forces = tensions + [share * self.most_compression_kN for share in _CURVE_SHARES]
        return [(axial_kN, self.moment_kNm(axial_kN)) for axial_kN in forces]

    def _cracked_kNm(self, axial_kN: float, bending_kPa: float) -> float:
        width_m, thickness_m, steel_m2, cover_m, _, steel_kPa, modular_ratio = self
        half_m, depth_m = width_m / 2, width_m - cover_m
        arm_m = half_m - cover_m
        block = bending_kPa * thickness_m / 2  # the masonry's force per metre compressed
        full_kN = steel_m2 * steel_kPa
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
        pull_kN = steel_m2 * modular_ratio * bending_kPa
        neutral_m = _positive_root(block, pull_kN - axial_kN, pull_kN * depth_m)
        tension_kN = block * neutral_m - axial_kN
        if tension_kN > full_kN:  # the bars reach their limit first
            tension_kN, compression_kN = full_kN, axial_kN + full_kN
            stiffness = steel_kPa / modular_ratio * thickness_m / 2
            neutral_m = _positive_root(stiffness, compression_kN, compression_kN * depth_m)
        return (axial_kN + tension_kN) * (half_m - neutral_m / 3) + tension_kN * arm_m


def _positive_root(a: float, b: float, c: float) -> float:
    """Of a·x² + b·x = c."""
    return (math.sqrt(b * b + 4 * a * c) - b) / (2 * a)
