"""All the steel of one storey."""

from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import StoreyDesign
from ifc_masonry.detailing.placing.bands import place_bands
from ifc_masonry.detailing.placing.projections import place_projection
from ifc_masonry.detailing.placing.schedule import Schedule
from ifc_masonry.detailing.placing.uprights import place_upright
from ifc_masonry.detailing.placing.wall_bars import place_wall_bars
from ifc_masonry.model.records.steel import Band, PlacedBars


def place_steel(
    design: StoreyDesign, schedule: Schedule, criteria: Criteria
) -> tuple[list[Band], list[PlacedBars]]:
    """Nothing is added to a building that already stands."""
    if not criteria.is_new:
        return [], []
    axes = criteria.analysis.building.axes
    schedule.storey = design.forces.storey.name
    bands = place_bands(design, schedule, criteria)
    bills = (
        *(
            place_upright(upright.pocket, bars.count, bars.diameter_mm, axes)
            for upright in design.uprights
            if (bars := upright.bars)
        ),
        *(bill for wall in design.walls for bill in place_wall_bars(wall, criteria)),
        *(place_projection(part, axes) for part in design.projections),
    )
    return bands, [each for bill in bills for each in schedule.enter(bill)]
