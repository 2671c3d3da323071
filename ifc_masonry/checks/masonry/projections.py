"""Parapets, gables and the walls of rooftop rooms."""

from collections.abc import Iterator, Sequence

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import wall_subjects
from ifc_masonry.checks.record import Subject, number, step
from ifc_masonry.codes import is456, is1905, is4326, parts, reinforced_masonry
from ifc_masonry.detailing import bars
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.headrooms import HeadroomShear
from ifc_masonry.detailing.projections import (
    TALLEST_UNBRACED_M,
    Posts,
    ProjectionDesign,
    too_slender,
)
from ifc_masonry.model.records.check import Check, Step

_PROJECTION_RULES = {"parapet": rules.PARAPET, "gable": rules.GABLE, "headroom": rules.HEADROOM}


def check_projections(
    designs: Sequence[ProjectionDesign], storey: int, criteria: Criteria
) -> Iterator[Check]:
    for design in designs:
        subject = wall_subjects(design.projection, criteria.analysis.building, storey).whole
        yield _across(design, subject, criteria)
        if design.shear:
            yield _along(design.shear, subject, criteria)


def _along(shear: HeadroomShear, subject: Subject, criteria: Criteria) -> Check:
    keys = criteria.stress_keys + criteria.part_keys(parts.PROJECTION_FACTOR)
    formula, what = f"{criteria.increase:g}·(0.1 + fd/6)", "its masonry"
    if shear.spacing_mm:
        keys += (reinforced_masonry.SHEAR_STRESS.key, reinforced_masonry.WEB_STEEL.key)
        formula, what = "min(Fv, 0.9·Av·fs/(s·t))", f"with bars every {shear.spacing_mm} mm it"
    values = f"{number(shear.coefficient)} × {number(shear.weight_kN)}/{number(shear.area_m2)}"
    return subject.limit(
        rules.HEADROOM_SHEAR,
        f"{criteria.is1893('7.12.2.1')}; {is1905.STANDARD}, 5.4.3",
        shear.stress_MPa,
        shear.permissible_MPa,
        "MPa",
        f"A rooftop wall carries {number(shear.stress_MPa)} MPa of shear along its length; {what} "
        f"can take {number(shear.permissible_MPa)}.",
        working=(
            step("Stress", "C·W/(area of the walls this way)", values, shear.stress_MPa, "MPa"),
            step("Permissible", formula, "", shear.permissible_MPa, "MPa"),
        ),
        remedy="Give the room more wall in this direction, a lighter roof, or mortar M1 or richer.",
        unverified=keys,
    )


def _across(design: ProjectionDesign, subject: Subject, criteria: Criteria) -> Check:
    projection = design.projection
    rule, held = _PROJECTION_RULES[projection.kind], projection.top_held
    thickness_mm = 1000 * projection.thickness_m
    name = f"A {rule} {number(design.height_m)} m high and {thickness_mm:.0f} mm thick"
    keys = criteria.stress_keys
    clause = criteria.is4326("8.2.3")
    if design.amplified:
        clause, keys = (
            criteria.is1893("7.12.2.1"),
            keys + criteria.part_keys(parts.PROJECTION_FACTOR),
        )
    if not held:
        keys += (is4326.OVERTURNING_FACTOR.key,)
    working = _plain_working(design, criteria)
    if design.posts:
        return _with_posts(design.posts, subject, rule, clause, name, working, keys)
    demand, capacity, unit = design.moment_kNm, design.resistance_kNm, "kNm/m"
    stands = demand <= capacity and not too_slender(projection)
    message = f"{name} {'stands' if stands else 'fails'} as plain masonry."
    if demand <= capacity and not stands:
        demand, unit = design.height_m, "m"
        capacity = is4326.MAX_PARAPET_SLENDERNESS * projection.thickness_m
        message += " With no posts it may be only three times as high as it is thick."
    remedy = "Take it down, or have it braced."
    if criteria.is_new:
        remedy = (
            f"Lower it to {TALLEST_UNBRACED_M:g} m, or hold its top with the roof. Or brace it "
            "with RC posts, for which an engineer must check the slab: set remedies.brace_parapets."
        )
    return subject.limit(
        rule,
        clause,
        demand,
        capacity,
        unit,
        message,
        working=working,
        remedy=remedy,
        unverified=keys,
    )


def _plain_working(design: ProjectionDesign, criteria: Criteria) -> list[Step]:
    projection = design.projection
    loads = (
        f"C = {number(design.coefficient)}, w = {number(projection.weight_kPa)} kPa, "
        f"h = {number(design.height_m)} m"
    )
    section = f"t = {number(projection.thickness_m)} m, {criteria.least_gravity:.3g} of its weight"
    moment, resistance = "C·w·h²/8", "(raised tension + fd)·t²/6"
    if not projection.top_held:
        moment, resistance = f"{criteria.value(is4326.OVERTURNING_FACTOR):g}·C·w·h²/2", "W·t/2"
    return [
        step("Moment", moment, loads, design.moment_kNm, "kNm/m"),
        step("Plain masonry resists", resistance, section, design.resistance_kNm, "kNm/m"),
    ]


def _with_posts(
    posts: Posts,
    subject: Subject,
    rule: str,
    clause: str,
    name: str,
    working: list[Step],
    keys: tuple[str, ...],
) -> Check:
    spacing, steel = f"s = {posts.spacing_m:g} m", bars.describe(posts.bars)
    working += [
        step("Each post carries", "Mu = 1.5·M·s", spacing, posts.moment_kNm, "kNm"),
        step("and resists", "Mu", steel, posts.capacity_kNm, "kNm", f"{is456.STANDARD}, Annex G"),
        step("Masonry between posts", "6·C·w·s²/(8t²)", spacing, posts.infill_MPa, "MPa"),
        step(
            "may take",
            "raised tension",
            "",
            posts.permissible_MPa,
            "MPa",
            f"{is1905.STANDARD}, 5.4.2",
        ),
    ]
    trial = (posts.moment_kNm, posts.capacity_kNm, "kNm")
    if posts.ratio > posts.moment_kNm / posts.capacity_kNm:
        trial = (posts.infill_MPa, posts.permissible_MPa, "MPa")
    outcome = "needs" if posts.ratio <= 1 else "fails even with"
    return subject.limit(
        rule,
        clause,
        *trial,
        f"{name} {outcome} RC posts with {steel} every {posts.spacing_m:g} m.",
        working=working,
        remedy="Lower or thicken it, or use a richer mortar.",
        unverified=(*keys, is456.STRESS_BLOCK.key, is1905.M2_UNIT_STRENGTH.key),
    )
