"""Finite elements beside the hand method: which piers it underestimates, and the stresses."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import shapely
from msgspec import structs

from ifc_masonry.analysis.fe.arrays import Floats
from ifc_masonry.analysis.rigidity import wall_rigidity
from ifc_masonry.analysis.wall_fe.loads import EARTHQUAKE
from ifc_masonry.analysis.wall_fe.outline import Unmeshable
from ifc_masonry.analysis.wall_fe.sections import PierSections
from ifc_masonry.analysis.wall_fe.solve import SolvedWall, solve_walls
from ifc_masonry.checks.record import Subject
from ifc_masonry.codes.is1893 import CROSS_DIRECTION_SHARE
from ifc_masonry.codes.parts import LEAST_GRAVITY
from ifc_masonry.model.forces import Analysis, PierForces, WallForces
from ifc_masonry.model.records.check import Check
from ifc_masonry.model.records.wall_fe import PierFe, WallFe

# A pier is flagged when a force exceeds the hand method's by more than this share of it.
MARGIN = 0.2
# A difference that stresses the pier by less is of no account: a tenth of the least permissible
# shear stress.
_NEGLIGIBLE_kPa = 10.0


@dataclass(frozen=True, slots=True, eq=False)
class Opinion:
    """What finite elements say of one wall."""

    record: WallFe | None
    # The piers that must also be designed for other forces than the hand method's, by id.
    flagged: Mapping[str, PierForces] = field(default_factory=dict)
    unsolved: str = ""  # why it has no record

    def checks(self, subject: Subject) -> list[Check]:
        if self.record:
            return []
        return [
            subject.not_checked(
                "finite-element check",
                "IS 1893 (Part 1), 7.6",
                f"This wall has no finite-element solution: {self.unsolved}.",
                remedy="Mend the wall's shape in the model, or check it in another program.",
            )
        ]


def second_opinion(analysis: Analysis, modulus_MPa: float) -> dict[str, Opinion]:
    """By wall id."""
    factors = _combinations(analysis)
    return {
        forces.wall.id: Opinion(None, unsolved=str(solved))
        if isinstance(solved, Unmeshable)
        else _opinion(forces, solved, factors, modulus_MPa)
        for forces, solved in solve_walls([storey.walls for storey in analysis.storeys])
    }


def _combinations(analysis: Analysis) -> Floats:
    """Factors on dead load, imposed load and earthquake: a column for each combination."""
    av = analysis.vertical_coefficient if analysis.vertical_shaking else 0.0
    rows = [(1.0, 1.0, 0.0)]
    for horizontal, vertical in ((1.0, CROSS_DIRECTION_SHARE * av), (CROSS_DIRECTION_SHARE, av)):
        for sense in (horizontal, -horizontal):
            rows += [(1 + vertical, 1 + vertical, sense), (LEAST_GRAVITY - vertical, 0.0, sense)]
    return np.array(rows).T


def _opinion(
    forces: WallForces, solved: SolvedWall, factors: Floats, modulus_MPa: float
) -> Opinion:
    pairs = list(zip(forces.piers, solved.piers, strict=True))
    piers = tuple(_compare(hand, sections, factors) for hand, sections in pairs)
    along, up, shear = (solved.stresses_kPa @ factors / 1000).transpose(1, 0, 2)
    centre, radius = (along + up) / 2, np.hypot((along - up) / 2, shear)
    rings = [shapely.get_coordinates(cell.exterior)[:-1] for cell in solved.mesh.outlines]
    nodes, numbers = np.unique(np.concatenate(rings).round(3), axis=0, return_inverse=True)
    record = WallFe(
        stiffness_kN_per_m=1000 * modulus_MPa * solved.stiffness_m,
        hand_stiffness_kN_per_m=1000 * modulus_MPa * wall_rigidity(forces.wall).stiffness_m,
        margin=MARGIN,
        piers=piers,
        nodes_m=nodes.tolist(),
        cells=tuple(
            cell.tolist() for cell in np.split(numbers, np.cumsum([len(r) for r in rings[:-1]]))
        ),
        compression_MPa=_worst(radius - centre),
        tension_MPa=_worst(radius + centre),
        shear_MPa=_worst(np.abs(shear)),
    )
    flagged = {
        hand.id: _as_found(hand, sections, pier)
        for (hand, sections), pier in zip(pairs, piers, strict=True)
        if pier.underestimated
    }
    return Opinion(record, flagged)


def _worst(stresses_MPa: Floats) -> tuple[float, ...]:
    return tuple(stresses_MPa.max(axis=1, initial=0.0).round(3).tolist())


def _compare(hand: PierForces, sections: PierSections, factors: Floats) -> PierFe:
    shear_kN = float(np.abs(sections.shear_kN @ factors).max())
    moment_kNm = float(np.abs(sections.moment_kNm @ factors).max())
    axial_kN = sections.axial_kN[0] @ factors
    by_hand_kN = np.array([hand.dead_kN, hand.live_kN, hand.overturning_axial_kN]) @ factors
    least_kN = _NEGLIGIBLE_kPa * hand.area_m2
    # For each force: its excess over the hand method's, what that is measured against, and the
    # least that counts. Uplift is measured against the weight, since it may itself be nothing.
    excesses = {
        "shear": (shear_kN - hand.shear_kN, hand.shear_kN, least_kN),
        "moment": (
            moment_kNm - hand.moment_kNm,
            hand.moment_kNm,
            least_kN * hand.extent.width_m / 6,
        ),
        "compression": (axial_kN.max() - by_hand_kN.max(), by_hand_kN.max(), least_kN),
        "uplift": (by_hand_kN.min() - axial_kN.min(), hand.dead_kN, least_kN),
    }
    past = tuple(
        name
        for name, (excess, base, least) in excesses.items()
        if excess > max(MARGIN * base, least)
    )
    return PierFe(
        pier=hand.id,
        shear_kN=shear_kN,
        moment_kNm=moment_kNm,
        axial_kN=axial_kN.max(),
        least_axial_kN=axial_kN.min(),
        hand_axial_kN=by_hand_kN.max(),
        hand_least_axial_kN=by_hand_kN.min(),
        underestimated=bool(past),
        underestimated_in=past,
    )


def _as_found(hand: PierForces, sections: PierSections, found: PierFe) -> PierForces:
    """The pier with its finite-element forces. Gravity's own shear and moment are among them."""
    dead_kN, live_kN, _ = sections.axial_kN[0].tolist()
    return structs.replace(
        hand,
        shear_kN=found.shear_kN,
        moment_kNm=found.moment_kNm,
        dead_kN=max(dead_kN, 0.0),
        live_kN=max(live_kN, 0.0),
        # A pier that hangs from the wall above is in tension before the ground shakes.
        overturning_axial_kN=float(np.abs(sections.axial_kN[:, EARTHQUAKE]).max())
        - min(dead_kN, 0.0),
    )
