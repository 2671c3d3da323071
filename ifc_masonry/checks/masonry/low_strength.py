"""What IS 13828 adds for rubble, and for masonry in mud or lime mortar."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import WallSubjects, global_ids_of
from ifc_masonry.checks.masonry.walls import describe_span
from ifc_masonry.checks.record import Subject, condition, number, step
from ifc_masonry.codes import is13828
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import WallDesign
from ifc_masonry.detailing.walls import FLAT_DEG
from ifc_masonry.model.building import ShearWall
from ifc_masonry.model.records.check import Check

_BETTER = "Build in brick, block or dressed stone, in cement mortar."


def check_low_strength(subject: Subject, criteria: Criteria) -> Iterator[Check]:
    basis, storeys = criteria.analysis.basis, criteria.analysis.building.storeys
    walls = [wall for storey in storeys for wall in storey.walls if criteria.is_low_strength(wall)]
    if not walls:
        return
    subject = replace(subject, elements=global_ids_of(walls))
    permitted = is13828.is_permitted(basis.category, basis.importance)
    found = f"category {basis.category}, I = {basis.importance:g}"
    yield subject.judge(
        rules.LOW_STRENGTH_USE,
        f"{is13828.STANDARD}, 1.1.1",
        permitted,
        "Rubble, and masonry in mud or lime, is not for category E or an important building. "
        f"This is category {basis.category}, with I = {basis.importance:g}.",
        working=[condition("Use", "category B to D, I ≤ 1", found, met=permitted)],
        remedy=_BETTER,
    )
    yield _storeys(subject, walls, criteria)
    height_m = round(max(wall.height_m for wall in walls), 3)
    most_m = criteria.value(is13828.STOREY_HEIGHT)
    yield subject.limit(
        rules.LOW_STRENGTH_HEIGHT,
        f"{is13828.STANDARD}, 8.2",
        height_m,
        most_m,
        "m",
        f"The tallest storey of low-strength masonry is {height_m:g} m; it may be {most_m:g} m.",
        working=(step("Storey height", f"H ≤ {most_m:g} m", "", height_m, "m"),),
        remedy=f"Lower the storey. Or: {_BETTER.lower()}",
        unverified=(is13828.STOREY_HEIGHT.key,),
    )
    if earthen := [wall for wall in walls if wall.masonry == "earth"]:
        yield replace(subject, elements=global_ids_of(earthen)).not_checked(
            rules.EARTH,
            "IS 13827:1993, 1.1",
            "Walls of adobe or rammed earth have their own standard, which is not covered.",
            remedy="Have an engineer design them to IS 13827.",
        )


def _storeys(subject: Subject, walls: Sequence[ShearWall], criteria: Criteria) -> Check:
    roof = criteria.analysis.building.storeys[-1].diaphragm.decks
    pitched = any(deck.slope_deg > FLAT_DEG for deck in roof)
    most: float = is13828.brick_storeys(criteria.category, pitched_roof=pitched)
    stone = any(wall.masonry == "rubble" for wall in walls)
    if stone:
        in_cement = criteria.value(is13828.STONE_STOREYS)
        weak = criteria.mortar in is13828.WEAK_MORTARS
        most = min(most, is13828.stone_storeys(criteria.category, in_cement, weak_mortar=weak))
    values = f"category {criteria.category}, {'pitched' if pitched else 'flat'} roof"
    return subject.limit(
        rules.LOW_STRENGTH_STOREYS,
        f"{is13828.STANDARD}, 8.2.1",
        criteria.storeys,
        most,
        "storeys",
        f"This low-strength masonry may have {most:g} storeys, and has {criteria.storeys}.",
        working=(step("Most storeys", "", values, most),),
        remedy=f"Leave out a storey. Or: {_BETTER.lower()}",
        unverified=(is13828.STONE_STOREYS.key,) if stone else (),
    )


def check_low_strength_wall(
    design: WallDesign, subjects: WallSubjects, criteria: Criteria
) -> Iterator[Check]:
    wall, name = design.wall, f"Wall {design.label}"
    if not criteria.is_low_strength(wall):
        return
    panel, stone = design.place.longest_panel, wall.masonry == "rubble"
    recalled = is13828.STONE_SPAN if stone else is13828.LENGTH_TO_THICKNESS
    most_m = criteria.value(recalled) * (1 if stone else wall.thickness_m)
    formula = f"l ≤ {criteria.value(recalled):g}{' m' if stone else '·t'}"
    yield subjects.along(panel.left_m, panel.right_m).limit(
        rules.LOW_STRENGTH_SPAN,
        f"{is13828.STANDARD}, 8.2",
        panel.band_span_m,
        most_m,
        "m",
        f"{describe_span(panel, name)}; in this masonry it may run {number(most_m)} m.",
        working=(step("Most length", formula, f"t = {number(wall.thickness_m)} m", most_m, "m"),),
        remedy="Add a cross wall or a buttress.",
        unverified=(recalled.key,),
    )
    if stone:
        thickness_m = round(max(reach.thickness_m for reach in wall.reaches), 3)
        most_m = is13828.MAX_STONE_THICKNESS_M
        yield subjects.whole.limit(
            rules.STONE_THICKNESS,
            f"{is13828.STANDARD}, 8.2",
            thickness_m,
            most_m,
            "m",
            f"{name} is {1000 * thickness_m:.0f} mm of rubble. Past {1000 * most_m:.0f} mm its two "
            "faces fall apart.",
            working=(step("Thickness", f"t ≤ {most_m:g} m", "", thickness_m, "m"),),
            remedy="Make the wall thinner, so that through-stones can bind its faces.",
        )
