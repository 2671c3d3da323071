"""The slenderness of a wall's piers."""

import math

from msgspec import Struct

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import WallSubjects
from ifc_masonry.checks.record import Subject, number, step
from ifc_masonry.codes import is1905, is4326, reinforced_masonry
from ifc_masonry.detailing.compression import Slenderness
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import WallDesign
from ifc_masonry.detailing.pier_steel import PierDesign
from ifc_masonry.model.records.check import Check
from ifc_masonry.reuse import reused

MORE_MASONRY = "Thicken the wall, or widen the pier by narrowing or moving an opening beside it."


class _Trial(Struct, frozen=True):
    ratio: float
    limit: float
    clause: str
    pier: PierDesign


def column_keys(held: Slenderness) -> tuple[str, ...]:
    return (is1905.COLUMN_WIDTH.key, is1905.COLUMN_HEIGHT.key) if held.column_height_m else ()


def check_slenderness(
    design: WallDesign, subjects: WallSubjects, criteria: Criteria
) -> list[Check]:
    """A check for each pier that is too slender; else one for the wall, on its most slender pier.

    A limit that is met says nothing of a pier's forces, so it stays out of its utilisation.
    """
    trials = [_trial(pier, criteria) for pier in design.piers]
    if too_slender := [trial for trial in trials if trial.ratio > trial.limit]:
        return [_check(trial, subjects.pier(trial.pier.loaded.forces)) for trial in too_slender]
    worst = max(trials, key=lambda trial: trial.ratio / trial.limit, default=None)
    return [_check(worst, subjects.at(worst.pier.loaded.forces.extent))] if worst else []


def _trial(pier: PierDesign, criteria: Criteria) -> _Trial:
    """As part of its wall or as a column, whichever is nearer its limit."""
    held, clause = pier.loaded.compression.shape, f"{is1905.STANDARD}, 4.6.1"
    limit = is1905.slenderness_limit(criteria.mortar, criteria.storeys)
    if criteria.edition == "2016" and is4326.slenderness_limit(criteria.category) < limit:
        limit = is4326.slenderness_limit(criteria.category)
        clause += "; NBCS 2026, Table 16"
    code = reinforced_masonry if pier.jamb_bars else is1905
    if held.column_slenderness / code.COLUMN_SLENDERNESS_LIMIT > held.wall_slenderness / limit:
        clause = f"{is1905.STANDARD}, 4.3.3 and 4.6.2"
        clause += f"; {reinforced_masonry.CLAUSE}" if pier.jamb_bars else ""
        return _Trial(
            round(held.column_slenderness, 2), code.COLUMN_SLENDERNESS_LIMIT, clause, pier
        )
    return _Trial(round(held.wall_slenderness, 2), limit, clause, pier)


def _check(trial: _Trial, subject: Subject) -> Check:
    held = trial.pier.loaded.compression.shape
    return _record(trial.ratio, trial.limit, trial.clause, trial.pier.label, held, subject)


@reused
def _record(
    ratio: float, limit: float, clause: str, label: str, held: Slenderness, subject: Subject
) -> Check:
    length = number(held.length_m) if math.isfinite(held.length_m) else "no cross wall"
    values = f"min({number(held.height_m)}, {length})/{number(held.thickness_m)}"
    formula = "SR = min(h eff, l eff)/t"
    working = [step("As part of its wall", formula, values, held.wall_slenderness)]
    if held.column_height_m:
        values = f"h eff = {number(held.column_height_m)} m, t = {number(held.thickness_m)} m"
        formula = "SR = the greater of h eff/t across and h/d along"
        working.append(step("As a column", formula, values, held.column_slenderness))
    return subject.limit(
        rules.SLENDERNESS,
        clause,
        ratio,
        limit,
        "",
        f"Pier {label} has a slenderness of {ratio:g}; the most allowed is {limit:g}.",
        working=working,
        remedy=MORE_MASONRY if held.column_height_m else "Thicken the wall, or add a cross wall.",
        unverified=column_keys(held),
    )
