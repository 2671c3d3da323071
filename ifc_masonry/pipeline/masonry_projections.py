"""Parapets, gables and rooftop walls on a building that has no bearing walls."""

from dataclasses import dataclass

from ifc_masonry.checks.masonry.projections import check_projections
from ifc_masonry.detailing import projections
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.placing.projections import place_projection
from ifc_masonry.detailing.placing.schedule import Schedule
from ifc_masonry.model.forces import Analysis
from ifc_masonry.model.records.check import Check
from ifc_masonry.model.records.result import ProjectionRecord
from ifc_masonry.model.records.steel import PlacedBars
from ifc_masonry.pipeline.records import projection_record
from ifc_masonry.settings import Settings


@dataclass(frozen=True, slots=True)
class Projections:
    """Those that stand on one storey."""

    checks: tuple[Check, ...]
    records: tuple[ProjectionRecord, ...]
    bars: tuple[PlacedBars, ...]


def design_projections(
    analysis: Analysis, settings: Settings, storey: int, schedule: Schedule
) -> Projections:
    """Their posts and copings are added to the schedule."""
    criteria, building = Criteria(analysis, settings), analysis.building
    schedule.storey = building.storeys[storey].name
    designs = projections.design_projections(storey, criteria)
    checks = tuple(check_projections(designs, storey, criteria))
    records = tuple(
        projection_record(part, [check for check in checks if check.wall == part.id], building.axes)
        for part in building.storeys[storey].projections
    )
    bars = (
        each for part in designs for each in schedule.enter(place_projection(part, building.axes))
    )
    return Projections(checks, records, tuple(bars))
