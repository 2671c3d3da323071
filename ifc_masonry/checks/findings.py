"""Failed and unmade checks, grouped by their cause."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ifc_masonry.analysis import regularity
from ifc_masonry.checks import drift, modes, rules
from ifc_masonry.model.records.check import MAX_UTILISATION, Advice, Check, Finding


@dataclass(frozen=True, slots=True, eq=False)
class Cause:
    """A fault in a building, and the rules that show it."""

    title: str
    rules: tuple[str, ...]
    # What else fails because of it: in the same wall, or with `whole`, anywhere in the building.
    explains: tuple["Cause", ...] = ()
    whole: bool = False
    remedy: dict[str, Any] = field(default_factory=dict)  # the code's own, as settings


OVERSTRESS = Cause(
    "Overstressed piers",
    (
        rules.GRAVITY,
        rules.INTERACTION,
        rules.JAMB_STEEL,
        rules.NET_TENSION,
        rules.BENDING,
        rules.CANTILEVER,
        rules.SHEAR,
        rules.SLIDING,
    ),
)
SWAY = Cause(
    "Too much sway or twist",
    (regularity.TORSION, drift.DRIFT, modes.MODAL_MASS),
)
SOFT = Cause("Soft or weak storey", (regularity.SOFT_STOREY, regularity.WEAK_STOREY), (SWAY,), True)
CLOSE_PERIODS = Cause("Periods too close together", (modes.CLOSE_PERIODS,))
TOPPLING = Cause("Walls weak across their plane", (rules.OUT_OF_PLANE, rules.BAND_BENDING))
LINTELS = Cause("Lintels", (rules.LINTEL,))
OPENINGS = Cause(
    "Openings too large or too close",
    (
        rules.OPENING_RATIO,
        rules.OPENING_CORNER,
        rules.PIER_WIDTH,
        rules.OPENING_STACK,
        rules.VENTILATOR,
    ),
    (OVERSTRESS, LINTELS),
    remedy={"remedies": {"box_openings": True}},
)
SLENDER = Cause(
    "Walls or piers too slender", (rules.THICKNESS, rules.SLENDERNESS), (OVERSTRESS, TOPPLING)
)
SPAN = Cause(
    "Cross walls too far apart",
    (rules.SPAN, rules.LOW_STRENGTH_SPAN),
    (TOPPLING,),
    remedy={"remedies": {"calculate_long_bands": True}},
)
UNSUPPORTED = Cause(
    "Walls with no wall under them",
    (rules.SUPPORT, regularity.IN_PLANE_OFFSET, regularity.OUT_OF_PLANE_OFFSET),
    (OVERSTRESS,),
)
MISSING_STEEL = Cause(
    "Bands, bars or ties are missing or too light",
    (
        rules.LINTEL_BAND,
        rules.PLINTH_BAND,
        rules.ROOF_BAND,
        rules.GABLE_BAND,
        rules.CHORD,
        rules.VERTICAL_BARS,
        rules.DOWELS,
        rules.ANCHORAGE,
    ),
)
MORTAR = Cause("Mortar or units too weak", (rules.MORTAR, rules.UNIT_STRENGTH), (OVERSTRESS,), True)
PARAPETS = Cause("Unsafe parapets", (rules.PARAPET,), remedy={"remedies": {"brace_parapets": True}})
ROOFTOP = Cause("Unsafe gables or rooftop walls", (rules.GABLE, rules.HEADROOM))
PLAN = Cause(
    "Long or winged plan",
    (rules.PLAN_LENGTH, rules.PLAN_SHAPE),
    remedy={"remedies": {"design_for_torsion": True}},
)
TOO_TALL = Cause(
    "Too tall for this masonry",
    (rules.STOREYS, rules.HEIGHT, rules.HEIGHT_TO_WIDTH, rules.LOW_STRENGTH_STOREYS),
    (OVERSTRESS,),
    whole=True,
)
UNSTABLE = Cause(
    "No stable system of walls",
    (rules.STABILITY,),
    (OVERSTRESS, SWAY, CLOSE_PERIODS, SPAN, TOPPLING, Cause("", (modes.ANALYSIS_METHOD,))),
    whole=True,
)
# Deeper causes come first: they claim a check first, and advice cures them first.
CAUSES = (
    UNSTABLE,
    TOO_TALL,
    UNSUPPORTED,
    MORTAR,
    SPAN,
    OPENINGS,
    SLENDER,
    MISSING_STEEL,
    PLAN,
    PARAPETS,
    ROOFTOP,
    TOPPLING,
    LINTELS,
    SOFT,
    SWAY,
    OVERSTRESS,
    CLOSE_PERIODS,
)
_CAUSE_OF = {rule: cause for cause in CAUSES for rule in cause.rules}


def cause_of(check: Check) -> Cause | None:
    return _CAUSE_OF.get(_plain_rule(check))


def group_findings(checks: Sequence[Check], *, new_building: bool) -> tuple[Finding, ...]:
    """Worst first. Only a building yet to be built can adopt the code's remedies."""
    by_building: dict[str, list[Check]] = {}
    for check in checks:
        if check.status in {"fail", "not_checked"}:
            by_building.setdefault(check.building, []).append(check)
    findings = [
        _finding(cause, own, knock_on, new_building)
        for open_checks in by_building.values()
        for cause, own, knock_on in _groups(open_checks)
    ]
    # A rule with no numbers, such as stability, is broken outright.
    return tuple(
        sorted(
            findings, key=lambda f: (f.status != "fail", -(f.utilisation or MAX_UTILISATION + 1))
        )
    )


def _groups(checks: list[Check]) -> Iterable[tuple[Cause, list[Check], list[Check]]]:
    """Each cause with the failed checks that show it, and the checks that follow from it."""
    left = {check.id: check for check in checks}
    by_cause: dict[Cause | None, list[Check]] = {}
    for check in left.values():
        by_cause.setdefault(cause_of(check), []).append(check)
    for cause in CAUSES:
        shown = [check for check in by_cause.get(cause, ()) if check.id in left]
        own = [check for check in shown if check.status == "fail"]
        if not own:
            continue
        walls = {check.wall for check in own if check.wall}
        explained = {rule for effect in cause.explains for rule in effect.rules}
        knock_on = [check for check in shown if check.status != "fail"] + [
            check
            for check in left.values()
            if (cause.whole or check.wall in walls) and _plain_rule(check) in explained
        ]
        for check in own + knock_on:
            del left[check.id]
        yield cause, own, knock_on
    by_rule: dict[tuple[str, str], list[Check]] = {}
    for check in left.values():
        by_rule.setdefault((check.rule, check.status), []).append(check)
    for (rule, _), own in by_rule.items():
        yield Cause(rule[0].upper() + rule[1:], (rule,)), own, []


def _finding(cause: Cause, own: list[Check], knock_on: list[Check], new_building: bool) -> Finding:
    own, knock_on = (
        sorted(c, key=lambda check: -(check.utilisation or 0)) for c in (own, knock_on)
    )
    worst, everything = own[0], own + knock_on
    message = worst.message
    if others := everything[1:]:
        named = ", ".join(dict.fromkeys(check.rule for check in others))
        count = f"{len(others)} more checks have" if len(others) > 1 else "One more check has"
        message += f" {count} this cause: {named}."
    remedy = Advice(text=worst.remedy, settings=cause.remedy if new_building else {})
    ratios = [ratio for check in everything if (ratio := check.utilisation) is not None]
    return Finding(
        id=f"{worst.building}: {cause.title}"
        + ("" if worst.status == "fail" else " (not checked)"),
        title=cause.title,
        status="fail" if worst.status == "fail" else "not_checked",
        message=message,
        clause=worst.clause,
        utilisation=max(ratios) if worst.utilisation is not None else None,
        building=worst.building,
        checks=tuple(check.id for check in everything),
        elements=tuple(dict.fromkeys(g for check in everything for g in check.elements)),
        location_m=worst.location_m,
        advice=(remedy,) if worst.remedy else (),
    )


def _plain_rule(check: Check) -> str:
    return check.rule.removesuffix(rules.BY_FINITE_ELEMENTS)
