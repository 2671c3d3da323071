"""Walls across their plane, and their anchorage to floors."""

from collections.abc import Iterator

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import WallSubjects
from ifc_masonry.checks.record import Subject, condition, number, step
from ifc_masonry.codes import is456, is1905, is4326, parts
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import StoreyDesign, WallDesign
from ifc_masonry.detailing.out_of_plane import BandBending, Way
from ifc_masonry.model.building import ShearWall
from ifc_masonry.model.records.check import Check

_STIFFEN = "Thicken the wall, add a cross wall or a buttress, or lower the storey."
_RESTS_ON: dict[Way, tuple[str, ...]] = {
    "floors": (),
    "cross walls": (is1905.M2_UNIT_STRENGTH.key,),
    "bands": (is4326.PANEL_HEIGHT.key,),
}


def check_out_of_plane(
    design: WallDesign, storey: StoreyDesign, subjects: WallSubjects, criteria: Criteria
) -> Iterator[Check]:
    name = f"Wall {design.label}"
    yield _masonry(design, subjects, criteria, name)
    if band := design.out_of_plane.band:
        lintel_mm2, top_mm2 = storey.band_steel_mm2(design, criteria)
        relied_on = [] if design.wall.top_held else [top_mm2]
        relied_on += [lintel_mm2] if design.levels.lintel_m is not None else []
        yield _band(band, min(relied_on, default=top_mm2), subjects, criteria, design.label)
    yield _anchorage(design, subjects.whole, criteria, name)


def _masonry(design: WallDesign, subjects: WallSubjects, criteria: Criteria, name: str) -> Check:
    found, wall, clause = design.out_of_plane, design.wall, criteria.is4326("8.2.3")
    if found.exempt:
        thickness, height = is4326.PANEL_THICKNESS, is4326.PANEL_HEIGHT
        rule = f"t ≥ {criteria.value(thickness):g} m, H ≤ {criteria.value(height):g} m, top held"
        values = f"t = {number(wall.thickness_m)} m, H = {number(wall.height_m)} m"
        return subjects.whole.judge(
            rules.OUT_OF_PLANE,
            clause,
            True,
            f"{name} is thick and low enough, and held at its top, to need no calculation.",
            working=(condition("Exempt", rule, values, met=True),),
            unverified=(thickness.key, height.key),
        )
    values = f"{number(found.coefficient)} × {number(wall.weight_kPa)}"
    pressure = step("Pressure", "p = max(Ah, Qi/Wi)·w", values, found.pressure_kPa, "kPa")
    worst = found.worst
    if worst is None:
        return subjects.whole.judge(
            rules.OUT_OF_PLANE,
            clause,
            False,
            f"{name} can fall over: no floor holds its top, and its bands cannot.",
            working=(pressure,),
            remedy="Take the wall up to the floor or roof, or lower it and join it to cross walls.",
        )
    if worst.ratio <= 1 and (too_tall := _too_tall(design.wall, subjects, clause, name)):
        return too_tall
    moment = f"l = {number(worst.span_m)} m between its {worst.way}"
    stress = f"6 × {number(worst.moment_kNm)}/{number(worst.thickness_m)}²"
    resistance = f"{number(worst.permissible_MPa)} + {number(worst.dead_MPa)}"
    return subjects.along(worst.panel.left_m, worst.panel.right_m).limit(
        rules.OUT_OF_PLANE,
        f"{clause}; {is1905.STANDARD}, 5.4.2",
        worst.stress_MPa,
        worst.resistance_MPa,
        "MPa",
        f"{name} bends between its {worst.way} with {number(worst.stress_MPa)} MPa, and can take "
        f"{number(worst.resistance_MPa)}.",
        working=(
            pressure,
            step("Moment", "M = p·l²/8 × length/solid length", moment, worst.moment_kNm, "kNm/m"),
            step("Bending stress", "6M/t²", stress, worst.stress_MPa, "MPa"),
            step(
                "Resistance",
                "raised tension + least dead stress",
                resistance,
                worst.resistance_MPa,
                "MPa",
            ),
        ),
        remedy=_STIFFEN,
        unverified=criteria.stress_keys + _RESTS_ON[worst.way],
    )


def _too_tall(wall: ShearWall, subjects: WallSubjects, clause: str, name: str) -> Check | None:
    """Once its ends and corners crack, such a wall rocks, and its stress says nothing of that."""
    thinnest = min(wall.reaches, key=lambda reach: reach.thickness_m)
    ratio, most = round(wall.height_m / thinnest.thickness_m, 2), is1905.MAX_SLENDERNESS
    if ratio <= most:
        return None
    values = f"{number(wall.height_m)}/{number(thinnest.thickness_m)}"
    return subjects.along(thinnest.left_m, thinnest.right_m).limit(
        rules.OUT_OF_PLANE,
        f"{clause}; {is1905.STANDARD}, 4.6.1",
        ratio,
        most,
        "",
        f"{name} is {ratio:g} times as high as it is thick. Past {most:g} it can rock and fall, "
        "whatever its stress.",
        working=(step("Slenderness with its ends cracked", "H/t", values, ratio),),
        remedy="Thicken the wall, or lower the storey.",
    )


def _band(
    band: BandBending, steel_mm2: float, subjects: WallSubjects, criteria: Criteria, label: str
) -> Check:
    panel = band.panel
    subject, clause = subjects.along(panel.left_m, panel.right_m), criteria.is4326("8.2.3")
    if not criteria.is_new and criteria.settings.existing.band_bar_mm is None:
        return subject.not_checked(
            rules.BAND_BENDING,
            clause,
            f"Wall {label} leans on its bands, and we do not know their bars.",
            remedy="Find the bars, and set existing.band_bar_mm.",
        )
    formula = "M = q·l²/10" if panel.held_ends == 2 else "M = q·l²/2"
    moment = f"q = {number(band.load_kN_per_m)} kN/m, l = {number(panel.span_m)} m"
    stress = number(criteria.increase * criteria.steel_MPa)
    steel = f"2 × {number(band.moment_kNm)}/({stress} × {number(band.arm_m)})"
    return subject.limit(
        rules.BAND_BENDING,
        clause,
        band.steel_mm2,
        steel_mm2,
        "mm²",
        f"The bands of wall {label} need {number(band.steel_mm2)} mm² to carry it "
        f"{number(panel.span_m)} m to its cross walls, and have {number(steel_mm2)}.",
        working=(
            step("Moment", formula, moment, band.moment_kNm, "kNm"),
            step("Steel in both faces", "2M/(fs·z)", steel, band.steel_mm2, "mm²"),
        ),
        remedy=_STIFFEN,
        unverified=criteria.stress_keys,
    )


def _anchorage(design: WallDesign, subject: Subject, criteria: Criteria, name: str) -> Check:
    clause, ties = criteria.is1893("7.12.4"), design.ties
    if not design.wall.top_held:
        reason = f"No floor or roof meets the top of wall {design.label}; its band holds it."
        return subject.not_applicable(rules.ANCHORAGE, clause, reason)
    if not design.place.needs_ties:
        message = f"{name} is anchored by the cast slab that bears on it."
        working = [condition("Anchorage", "a cast slab bears on it", "", met=True)]
        return subject.judge(rules.ANCHORAGE, clause, True, message, working=working)
    if ties is None:
        tied = criteria.settings.existing.floor_ties
        return subject.judge(
            rules.ANCHORAGE,
            clause,
            tied,
            f"{name} is {'' if tied else 'not '}declared to be tied to its floor or roof.",
            working=[condition("Anchorage", "ties are declared", "existing.floor_ties", met=tied)],
            remedy="Have ties fitted. If it has them, set existing.floor_ties.",
        )
    force = (
        f"max({number(ties.coefficient)} × {number(design.wall.weight_kPa)} × "
        f"{number(ties.height_m)}, {number(design.forces.shear_kN)}/"
        f"{number(design.wall.length_m)})"
    )
    area = number(is456.bar_area_mm2(ties.diameter_mm))
    strength = f"0.6 × {number(criteria.steel_MPa)} × {area}/{ties.spacing_m:g}"
    return subject.limit(
        rules.ANCHORAGE,
        clause,
        ties.force_kN_per_m,
        ties.capacity_kN_per_m,
        "kN/m",
        f"{name} pulls on its floor or roof with {number(ties.force_kN_per_m)} kN/m. Ties of "
        f"{ties.diameter_mm} mm every {ties.spacing_m:g} m hold {number(ties.capacity_kN_per_m)}.",
        working=(
            step("Force", "max(C·w·h, V/l)", force, ties.force_kN_per_m, "kN/m"),
            step("Ties in shear", "0.6·fs·As/s", strength, ties.capacity_kN_per_m, "kN/m"),
        ),
        remedy="Use a cast concrete slab, or add walls to share the force.",
        unverified=criteria.force_keys + criteria.part_keys(parts.LEAST_TIE_FORCE),
    )
