"""The size and position of a wall's openings: one check for each line of the table."""

from collections.abc import Iterator

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import WallSubjects
from ifc_masonry.codes import is4326, is13828
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import WallDesign
from ifc_masonry.detailing.openings import Measure, Quantity
from ifc_masonry.model.records.check import Check, Step, written

_BOX = "Or box the opening in reinforced concrete (8.3.3): set remedies.box_openings."
# The rule, the table's symbol, the finding and the cure.
_WORDS: dict[Quantity, tuple[str, str, str, str]] = {
    "ratio": (
        rules.OPENING_RATIO,
        "Σb/l",
        "Openings take {value} of wall {wall} between cross walls; the most allowed is {limit}.",
        "Narrow an opening, or leave one out.",
    ),
    "corner": (
        rules.OPENING_CORNER,
        "b5",
        "An opening in wall {wall} is {value} from the inside corner; the least is {limit}.",
        "Move the opening away from the corner.",
    ),
    "pier": (
        rules.PIER_WIDTH,
        "b4",
        "Two openings in wall {wall} are {value} apart; the least allowed is {limit}.",
        "Move the openings apart, or narrow one.",
    ),
    "stack": (
        rules.OPENING_STACK,
        "h3",
        "An opening in wall {wall} is {value} under another; the least allowed is {limit}.",
        "Lower the head of the one, or raise the sill of the other.",
    ),
    "ventilator": (
        rules.VENTILATOR,
        "b8",
        "A ventilator in wall {wall} is {value} wide; the most allowed is {limit}.",
        "Narrow the ventilator.",
    ),
}
OPENING_RULES = tuple(words[0] for words in _WORDS.values())


def check_openings(
    design: WallDesign, subjects: WallSubjects, criteria: Criteria
) -> Iterator[Check]:
    for quantity in _WORDS:
        measures = [measure for measure in design.measures if measure.quantity == quantity]
        if measures:
            measures.sort(key=lambda measure: -measure.excess)
            yield _check(measures, design, subjects, criteria)


def _check(
    measures: list[Measure], design: WallDesign, subjects: WallSubjects, criteria: Criteria
) -> Check:
    """On the worst measure, which is the first. The working lists every breach."""
    worst = measures[0]
    rule, symbol, finding, cure = _WORDS[worst.quantity]
    breaches = [measure for measure in measures if measure.excess > 0]
    value, limit = _words(worst, worst.value), _words(worst, worst.limit)
    message = finding.format(wall=design.label, value=value, limit=limit)
    if worst.quantity == "corner" and worst.value < 0:
        message = f"An opening in wall {design.label} runs round the corner of the building."
    if len(breaches) > 1:
        message += f" The wall breaks this rule in {len(breaches)} places."
    working = [_step(measure, symbol) for measure in breaches or [worst]]
    subject = subjects.at(max(worst.openings, key=lambda opening: opening.width_m))
    weak = criteria.is_low_strength(design.wall)
    keys = [is13828.OPENINGS.key] if weak else []
    if breaches and design.boxed:
        message += " It is boxed in reinforced concrete, as the code then asks."
        keys.append(is4326.BOX_BAR.key)
        clause = criteria.is4326("8.3.3")
        return subject.judge(rule, clause, True, message, working=working, unverified=keys)
    demand, capacity = (worst.value, worst.limit) if worst.is_most else (worst.limit, worst.value)
    return subject.limit(
        rule,
        is13828.OPENINGS.clause if weak else criteria.is4326("8.3.1"),
        demand,
        capacity,
        "" if worst.quantity == "ratio" else "m",
        message,
        working=working,
        remedy=f"{cure} {_BOX}" if criteria.is_new else f"{cure} Or have it boxed in concrete.",
        unverified=keys,
    )


def _words(measure: Measure, value: float) -> str:
    return f"{100 * value:.3g}%" if measure.quantity == "ratio" else f"{1000 * value:.0f} mm"


def _step(measure: Measure, symbol: str) -> Step:
    places = " and ".join(f"{each.left_m:.2f} to {each.right_m:.2f}" for each in measure.openings)
    length_m = measure.length_m
    return written(
        label=f"At {places} m along the wall",
        formula=f"{symbol} {'≤' if measure.is_most else '≥'} {_words(measure, measure.limit)}",
        values=f"{measure.value * length_m:.2f}/{length_m:.2f}" if length_m else "",
        result=_words(measure, measure.value),
    )
