"""What spans an opening: the spandrel in an earthquake, and the lintel under gravity."""

from collections.abc import Iterator

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import WallSubjects
from ifc_masonry.checks.record import Subject, number, step
from ifc_masonry.codes import is456, is1905, reinforced_masonry
from ifc_masonry.detailing import bars
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import StoreyDesign, WallDesign
from ifc_masonry.detailing.lintels import Lintel
from ifc_masonry.detailing.spandrels import Spandrel
from ifc_masonry.model.records.check import Check, Step


def check_over_openings(
    design: WallDesign, storey: StoreyDesign, subjects: WallSubjects, criteria: Criteria
) -> Iterator[Check]:
    if design.coupling.spandrels:
        yield _spandrel(design, storey, subjects, criteria)
    if design.wall.openings and not criteria.is_new:
        yield _existing_lintels(subjects.whole, criteria, f"Wall {design.label}")
    if design.lintels:
        yield _lintels(design, subjects, criteria)


def _spandrel(
    design: WallDesign, storey: StoreyDesign, subjects: WallSubjects, criteria: Criteria
) -> Check:
    """The hardest worked of a wall's spandrels."""
    coupling, steel_mm2 = design.coupling, storey.band_steel_mm2(design, criteria)
    worst = max(coupling.spandrels, key=lambda s: s.shear_kN / max(s.capacity_kN(*steel_mm2), 1e-9))
    capacity_kN = worst.capacity_kN(*steel_mm2)
    message = (
        f"The masonry over an opening in wall {design.label} carries "
        f"{number(worst.shear_kN)} kN from pier to pier, and can take {number(capacity_kN)}"
        f"{' with links' if worst.links else ''}."
    )
    inertia = number(design.forces.net_inertia_m4)
    shear = f"{number(coupling.moment_kNm)} × {number(worst.first_moment_m3)}/{inertia}"
    keys = (reinforced_masonry.SHEAR_STRESS.key, reinforced_masonry.WEB_STEEL.key)
    check = subjects.at(worst.extent).limit(
        rules.SPANDREL,
        reinforced_masonry.SHEAR_CLAUSE,
        worst.shear_kN,
        capacity_kN,
        "kN",
        message,
        working=(
            step("Shear", "Q = ΔM·Σ(A·l)/In", shear, worst.shear_kN, "kN"),
            *_spandrel_capacities(worst, steel_mm2),
        ),
        remedy="Lower the opening's head, narrow it, or thicken the wall.",
        unverified=(*criteria.stress_keys, *keys[: 1 + bool(worst.links)]),
    )
    if coupling.holds:
        return check
    message += " It is not relied on: the wall's piers are also checked as cantilevers."
    unused = {"status": "not_applicable", "demand": None, "capacity": None, "unit": ""}
    return check.model_copy(update={**unused, "message": message})


def _spandrel_capacities(spandrel: Spandrel, steel_mm2: tuple[float, float]) -> Iterator[Step]:
    t, h, span = map(
        number, (spandrel.thickness_m, spandrel.extent.height_m, spandrel.extent.width_m)
    )
    values = f"{number(spandrel.shear_stress_MPa)} × {t} × {h}"
    yield step("Masonry in shear", "Fv·t·h", values, spandrel.masonry_kN, "kN")
    if links := spandrel.links:
        values = f"{bars.describe(links.bars)}, d = 0.9 × {number(links.height_m)} m"
        yield step("Or its links", "min(Av·fs·d/s, Fv·t·d)", values, links.capacity_kN, "kN")
    values = f"{number(spandrel.bending_stress_MPa)} × {t} × {h}²/(3 × {span})"
    yield step("Masonry in bending", "Fb·t·h²/3L", values, spandrel.bending_kN, "kN")
    pulls = (f"{number(a)} × {number(z)}" for a, z in zip(steel_mm2, spandrel.arms_m, strict=True))
    values = f"{number(spandrel.steel_MPa)} × ({' + '.join(pulls)})/{span}"
    yield step("Bands in bending", "fs·Σ(As·z)/L", values, spandrel.bands_kN(*steel_mm2), "kN")


def _existing_lintels(subject: Subject, criteria: Criteria, name: str) -> Check:
    clause = f"{is1905.STANDARD}, 5.3.3"
    if criteria.settings.existing.sound_lintels:
        reason = f"{name} already stands, and its lintels are declared sound."
        return subject.not_applicable(rules.LINTEL, clause, reason)
    return subject.not_checked(
        rules.LINTEL,
        clause,
        f"{name} already stands, and we do not know what its lintels are made of.",
        remedy="Have them inspected, and then set existing.sound_lintels.",
    )


def _lintel_trials(lintel: Lintel) -> list[tuple[float, float, str]]:
    """Demand, capacity and unit in bending, shear and stiffness."""
    beam = lintel.beam
    if beam is None:
        return [(lintel.moment_kNm, 0.0, "kNm")]
    return [
        (lintel.moment_kNm, beam.moment_kNm, "kNm"),
        (lintel.shear_kN, beam.shear_kN, "kN"),
        (lintel.span_m, beam.longest_span_mm / 1000, "m"),
    ]


def _lintels(design: WallDesign, subjects: WallSubjects, criteria: Criteria) -> Check:
    """The hardest worked of a wall's lintels."""
    lintel, (demand, capacity, unit) = max(
        ((lintel, trial) for lintel in design.lintels for trial in _lintel_trials(lintel)),
        key=lambda each: each[1][0] / max(each[1][1], 1e-9),
    )
    beam, span = lintel.beam, number(lintel.span_m)
    where = f"the {number(lintel.opening.width_m)} m opening in wall {design.label}"
    shares = (lintel.masonry_kN_per_m, lintel.floor_kN_per_m, lintel.piers_kN_per_m)
    loads = f"1.5 × ({' + '.join(map(number, shares))})"
    load = number(lintel.load_kN_per_m)
    working = [
        step(
            "Load",
            "wu = 1.5·(masonry + floor + piers above)",
            loads,
            lintel.load_kN_per_m,
            "kN/m",
            f"{is1905.STANDARD}, 5.3.3",
        ),
        step("Moment", "Mu = wu·l²/8", f"{load} × {span}²/8", lintel.moment_kNm, "kNm"),
        step(
            "Shear",
            "Vu = wu·b/2",
            f"{load} × {number(lintel.opening.width_m)}/2",
            lintel.shear_kN,
            "kN",
        ),
    ]
    message = f"There is only {1000 * lintel.room_m:.0f} mm for a lintel over {where}."
    if beam:
        section = f"{beam.depth_mm} mm deep with {bars.describe(beam.bars)}"
        longest = number(beam.longest_span_mm / 1000)
        resists = f"{number(beam.moment_kNm)} kNm, {number(beam.shear_kN)} kN, {longest} m"
        working.append(
            Step(label="Resistance", formula="Mu, Vu, 20·d", values=section, result=resists)
        )
        message = (
            f"The lintel over {where} is {section}. It needs {number(demand)} {unit}, and is good "
            f"for {number(capacity)}."
        )
    return subjects.at(lintel.opening).limit(
        rules.LINTEL,
        f"{is456.STANDARD}, 23.2, 38 and 40",
        demand,
        capacity,
        unit,
        message,
        working=working,
        remedy="Deepen the lintel that is drawn, or narrow the opening."
        if lintel.drawn_as
        else "Narrow the opening, or lower its head to make room for a deeper lintel.",
        unverified=(is456.STRESS_BLOCK.key, is456.SPAN_TO_DEPTH.key),
    )
