"""A storey's walls as springs under a rigid floor, which slides two ways and turns."""

import math
from functools import cached_property
from typing import Literal

import numpy as np

from ifc_masonry.analysis.layout import Layout
from ifc_masonry.analysis.plan import Floats, plan_size, runs_along, wall_directions, wall_ends
from ifc_masonry.codes import is1893

TorsionRule = Literal["code", "textbook"]

# A floor that is this much softer one way than the other is free to move that way.
_MECHANISM = 1e-4
_NO_ECCENTRICITY_M = 0.001


class RigidFloor:
    def __init__(self, layout: Layout) -> None:
        self.stiffnesses = layout.stiffnesses_kN_per_m
        self.directions = wall_directions(layout.walls)
        self.middles = wall_ends(layout.walls).mean(axis=1)
        self.size_m = plan_size(layout.storey)
        weighted = self.directions.T * self.stiffnesses
        self.sliding = weighted @ self.directions
        self.compliance = np.linalg.pinv(self.sliding, rcond=_MECHANISM, hermitian=True)
        # Where the walls leave the centre of rigidity open, it lies in their middle.
        middle = self.middles.mean(axis=0) if len(self.middles) else np.zeros(2)
        turn = self.compliance @ (weighted @ self.arms_about(middle))
        self.centre: Floats = middle + np.array([turn[1], -turn[0]])
        self.arms = self.arms_about(self.centre)
        self.twisting = float(self.stiffnesses @ self.arms**2)

    @cached_property
    def stable(self) -> bool:
        weakest, strongest = np.linalg.eigvalsh(self.sliding)
        least_twisting = _MECHANISM * strongest * float(self.size_m @ self.size_m)
        return bool(weakest > _MECHANISM * strongest and self.twisting > least_twisting)

    def arms_about(self, point: Floats) -> Floats:
        """How far each wall moves along itself when the floor turns by one radian about a point."""
        x, y = (self.middles - point).T
        return np.asarray(x * self.directions[:, 1] - y * self.directions[:, 0])

    def stiffness_kN_per_m(self, axis: int) -> float:
        held = self.sliding[axis, axis] > _MECHANISM * np.trace(self.sliding)
        return float(1 / self.compliance[axis, axis]) if held else 0.0

    def direct_shears(self, axis: int, shear_kN: float) -> Floats:
        """Signed wall shears for a force through the centre of rigidity."""
        return np.asarray(self.stiffnesses * (self.directions @ self.compliance[axis]) * shear_kN)

    def torsional_shears(
        self, axis: int, shear_kN: float, eccentricity_m: float, rule: TorsionRule = "code"
    ) -> Floats:
        """Signed wall shears for the twist of a force that passes beside the centre of rigidity."""
        resisting = self.stiffnesses
        if rule == "textbook":
            parallel = resisting * runs_along(self.directions, axis)
            if parallel @ self.arms**2 > _MECHANISM * self.twisting:
                resisting = parallel
        twisting = float(resisting @ self.arms**2)
        if twisting < 1e-6:
            return np.zeros_like(resisting)
        return resisting * self.arms * torque_kNm(axis, shear_kN, eccentricity_m) / twisting

    def design_eccentricities_m(
        self, axis: int, eccentricity_m: float, rule: TorsionRule
    ) -> tuple[float, ...]:
        width_m = float(self.size_m[1 - axis])
        if rule == "code":
            return is1893.design_eccentricities_m(eccentricity_m, width_m)
        accidental_m = is1893.ACCIDENTAL_ECCENTRICITY * width_m
        if abs(eccentricity_m) < _NO_ECCENTRICITY_M:
            return (accidental_m, -accidental_m)
        return (eccentricity_m + math.copysign(accidental_m, eccentricity_m),)

    def end_drifts_m(
        self, axis: int, shear_kN: float, eccentricity_m: float, ends: Floats
    ) -> Floats:
        """The floor's movement along the force, at positions across it."""
        turn = torque_kNm(axis, shear_kN, eccentricity_m) / self.twisting
        offsets = (ends - self.centre[1 - axis]) * (1 if axis else -1)
        return np.asarray(self.compliance[axis, axis] * shear_kN + turn * offsets)


def torque_kNm(axis: int, shear_kN: float, eccentricity_m: float) -> float:
    """The anticlockwise moment of a force along an axis, offset towards the other one."""
    return shear_kN * eccentricity_m * (1 if axis else -1)
