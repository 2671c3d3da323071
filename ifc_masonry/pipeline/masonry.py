"""The design of a bearing masonry building: forces, steel, checks and its record."""

from typing import TYPE_CHECKING

from ifc_masonry.analysis.masonry import analyse
from ifc_masonry.checks.drift import check_drift
from ifc_masonry.checks.irregularity import check_irregularity
from ifc_masonry.checks.masonry.everything import check_masonry
from ifc_masonry.checks.masonry.subjects import wall_subjects
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import design_steel
from ifc_masonry.model.building import Building
from ifc_masonry.model.outcome import Outcome
from ifc_masonry.pipeline.masonry_record import building_record
from ifc_masonry.settings import Settings

if TYPE_CHECKING:
    from ifc_masonry.checks.wall_fe import Opinion


def design_masonry(building: Building, settings: Settings, *, fe: bool = False) -> Outcome:
    analysis = analyse(building, settings)
    criteria = Criteria(analysis, settings)
    opinions = _second_opinions(criteria) if fe else {}
    flagged = {key: pier for opinion in opinions.values() for key, pier in opinion.flagged.items()}
    designs = design_steel(criteria, flagged)
    checks = [
        *check_masonry(designs, criteria),
        *check_irregularity(analysis, settings),
        *check_drift(analysis, settings),
    ]
    for index, storey in enumerate(building.storeys):
        for wall in storey.walls:
            if opinion := opinions.get(wall.id):
                checks += opinion.checks(wall_subjects(wall, building, index).whole)
    solutions = {key: opinion.record for key, opinion in opinions.items() if opinion.record}
    record = building_record(designs, checks, solutions, criteria)
    return Outcome(record, tuple(checks), analysis.assumptions)


def _second_opinions(criteria: Criteria) -> dict[str, "Opinion"]:
    from ifc_masonry.checks.wall_fe import second_opinion  # it imports scipy

    return second_opinion(criteria.analysis, criteria.modulus_MPa)
