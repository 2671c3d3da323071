"""Every masonry rule, applied to a designed building."""

from collections.abc import Iterator, Sequence

from ifc_masonry.checks import rules
from ifc_masonry.checks.drift import building_subject
from ifc_masonry.checks.masonry.building import check_building
from ifc_masonry.checks.masonry.low_strength import check_low_strength, check_low_strength_wall
from ifc_masonry.checks.masonry.openings import check_openings
from ifc_masonry.checks.masonry.out_of_plane import check_out_of_plane
from ifc_masonry.checks.masonry.piers import check_pier
from ifc_masonry.checks.masonry.projections import check_projections
from ifc_masonry.checks.masonry.slenderness import check_slenderness
from ifc_masonry.checks.masonry.spandrels import check_over_openings
from ifc_masonry.checks.masonry.storeys import check_storey
from ifc_masonry.checks.masonry.subjects import storey_subject, wall_subjects
from ifc_masonry.checks.masonry.walls import check_wall
from ifc_masonry.codes import is456, is1905, is4326, is13828, reinforced_masonry
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import StoreyDesign
from ifc_masonry.model.records.check import Check

# Whether these rules apply is itself a recalled value.
_BY_TABLE_5 = (rules.VERTICAL_BARS, rules.DOWELS)


def check_masonry(designs: Sequence[StoreyDesign], criteria: Criteria) -> list[Check]:
    whole = building_subject(criteria.analysis.building)
    checks = [*check_building(whole, criteria), *check_low_strength(whole, criteria)]
    for design in designs:
        checks += _storey_checks(design, criteria)
    applied = {check.rule for check in checks}
    return checks + [
        whole.not_applicable(
            rule, clause, reason, unverified=[is4326.MEASURES.key] if rule in _BY_TABLE_5 else []
        )
        for rule, clause, reason in _without_subject(criteria)
        if rule not in applied
    ]


def _storey_checks(storey: StoreyDesign, criteria: Criteria) -> Iterator[Check]:
    building = criteria.analysis.building
    yield from check_storey(storey, storey_subject(building, storey.level), criteria)
    for design in storey.walls:
        subjects = wall_subjects(design.wall, building, storey.level)
        yield from check_wall(design, subjects, criteria)
        yield from check_over_openings(design, storey, subjects, criteria)
        yield from check_openings(design, subjects, criteria)
        yield from check_out_of_plane(design, storey, subjects, criteria)
        yield from check_low_strength_wall(design, subjects, criteria)
        yield from check_slenderness(design, subjects, criteria)
        for pier in design.piers:
            yield from check_pier(pier, subjects.pier(pier.loaded.forces))
    yield from check_projections(storey.projections, storey.level, criteria)


def _without_subject(criteria: Criteria) -> list[tuple[str, str, str]]:
    """The rules that a building may give nothing to check: each with its clause, and why not."""
    table, projections = criteria.is4326("8.3.1"), criteria.is1893("7.12.2.1")
    no_opening = "No bearing wall has an opening."
    measure = f"Category {criteria.category} asks for none in a building of this height."
    return [
        (rules.SUPPORT, f"{is1905.STANDARD}, 4.2.2", "No wall stands on another storey."),
        (rules.NET_TENSION, f"{is1905.STANDARD}, 5.4.2", "Overturning lifts no pier as a whole."),
        (rules.JAMB_STEEL, criteria.is4326("8.4.9"), "No new pier is given steel."),
        (rules.SPANDREL, reinforced_masonry.SHEAR_CLAUSE, "No opening lies between two piers."),
        (
            rules.CANTILEVER,
            reinforced_masonry.BENDING_CLAUSE,
            "No spandrel is too weak to join its piers.",
        ),
        (rules.LINTEL, f"{is456.STANDARD}, 38", no_opening),
        (rules.BAND_BENDING, criteria.is4326("8.2.3"), "No wall leans on its bands."),
        (rules.OPENING_RATIO, table, no_opening),
        (rules.OPENING_CORNER, table, "No outside wall has both a corner and an opening."),
        (rules.PIER_WIDTH, table, "No two openings lie side by side."),
        (rules.OPENING_STACK, table, "No opening lies over another."),
        (rules.VENTILATOR, table, "No bearing wall has a ventilator."),
        (rules.PARAPET, projections, "The building has no parapet."),
        (rules.GABLE, criteria.is4326("8.2.3"), "No gable stands above a storey."),
        (rules.HEADROOM, projections, "The building has no rooftop room."),
        (rules.HEADROOM_SHEAR, projections, "The building has no rooftop room."),
        (rules.GABLE_BAND, criteria.is4326("8.4.4"), "The building has no gable."),
        (rules.VERTICAL_BARS, criteria.is4326("8.4.8, Table 7"), measure),
        (rules.DOWELS, criteria.is4326("8.4.7"), measure),
        (
            rules.LOW_STRENGTH_USE,
            f"{is13828.STANDARD}, 1.1.1",
            "No wall is rubble, or laid in mud or lime.",
        ),
    ]
