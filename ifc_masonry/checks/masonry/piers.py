"""The strength of one pier."""

from collections.abc import Iterator, Sequence

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.slenderness import MORE_MASONRY, column_keys
from ifc_masonry.checks.record import Subject, number, step
from ifc_masonry.codes import is1905, is4326, reinforced_masonry
from ifc_masonry.detailing import bars
from ifc_masonry.detailing.pier_steel import PierDesign
from ifc_masonry.detailing.piers import WEB_BARS, LoadCase, LoadedPier
from ifc_masonry.model.records.check import MAX_UTILISATION, Check, Step

_MORE_STRENGTH = f"{MORE_MASONRY} Stronger units and mortar also help."
_MORE_WALL = f"{MORE_MASONRY} Another wall in this direction would take a share of the force."


def check_pier(design: PierDesign, subject: Subject) -> list[Check]:
    own = _Checks(design, design.loaded, subject, f"Pier {design.label}", "")
    checks = list(own.strength())
    if design.second:
        name = f"By finite elements, pier {design.label}"
        checks += _Checks(design, design.second, subject, name, rules.BY_FINITE_ELEMENTS).strength()
    return checks


def _worst(
    cases: Sequence[LoadCase], demands: Sequence[float], capacities: Sequence[float]
) -> tuple[LoadCase, float]:
    """The governing case and its capacity."""
    ratios = [d / max(c, 1e-9) for d, c in zip(demands, capacities, strict=True)]
    index = ratios.index(max(ratios))
    return cases[index], capacities[index]


class _Checks:
    def __init__(
        self, design: PierDesign, pier: LoadedPier, subject: Subject, name: str, suffix: str
    ) -> None:
        self.design, self.pier, self.subject = design, pier, subject
        self.name, self.suffix = name, suffix
        self.forces, self.criteria = pier.forces, pier.criteria
        self.size = f"{number(self.forces.extent.width_m)} × {number(self.forces.thickness_m)}"
        self.given = self.criteria.settings.masonry.permissible_compression_MPa is not None
        self.compression_keys = () if self.given else column_keys(pier.compression.shape)

    def strength(self) -> Iterator[Check]:
        yield self.gravity()
        yield self.interaction()
        if self.criteria.is_new:
            yield self.jamb_steel()
        if self.forces.overturning_axial_kN > 0:
            yield self.net_tension()
        yield self.bending(rules.BENDING, self.pier.cases, "")
        if self.pier.cantilever_cases:
            how = "With no help from its spandrels, "
            yield self.bending(rules.CANTILEVER, self.pier.cantilever_cases, how)
        yield self.shear()
        yield self.sliding()

    def gravity(self) -> Check:
        forces, held = self.forces, self.pier.compression
        edge = is1905.edge_stress_factor(held.eccentricity_ratio)
        stress_MPa = edge * (forces.dead_kN + forces.live_kN) / forces.area_m2 / 1000
        factors = " × ".join(map(number, (held.basic_MPa, held.ks, held.ka, held.kp)))
        formula, values = ("Fa, as set", "") if self.given else ("Fa = basic·ks·ka·kp", factors)
        loads = f"({number(forces.dead_kN)} + {number(forces.live_kN)})/({self.size})"
        return self.subject.limit(
            rules.GRAVITY + self.suffix,
            f"{is1905.STANDARD}, 5.4.1",
            stress_MPa,
            held.permissible_MPa,
            "MPa",
            f"{self.name} works at {number(stress_MPa)} MPa under gravity alone, and may take "
            f"{number(held.permissible_MPa)}.",
            working=(
                step(
                    f"Stress at e/t = {held.eccentricity_ratio:.3f}",
                    "(D + L)/(d·t)" if edge == 1 else "(D + L)/(d·t) × (1 + 6e/t)/1.25",
                    loads if edge == 1 else f"{loads} × {number(edge)}",
                    stress_MPa,
                    "MPa",
                ),
                step("Permissible", formula, values, held.permissible_MPa, "MPa"),
            ),
            remedy=_MORE_STRENGTH,
            unverified=self.compression_keys,
        )

    def interaction(self) -> Check:
        pier, forces, criteria = self.pier, self.forces, self.criteria
        loads = (forces.dead_kN, forces.live_kN, forces.overturning_axial_kN)
        fa, fb = pier.axial_MPa, pier.bending_MPa
        allowed = number(pier.compression.permissible_MPa)
        axial = f"({' + '.join(map(number, loads))})/({self.size})"
        bending = f"6 × {number(forces.moment_kNm)}/({number(forces.extent.width_m)} × {self.size})"
        total = f"{number(fa)}/{allowed} + {number(fb)}/(1.25 × {allowed})"
        return self.subject.limit(
            rules.INTERACTION + self.suffix,
            f"{is1905.STANDARD}, 5.4.1.4; {criteria.is1893('6.3.5.1')}",
            min(pier.interaction, MAX_UTILISATION),
            criteria.increase,
            "",
            f"{self.name} has a combined stress ratio of {number(pier.interaction)} in the "
            f"earthquake; the most allowed is {criteria.increase:g}.",
            working=(
                step("Axial stress", "fa = (D + L + E)/(d·t)", axial, fa, "MPa"),
                step("Bending stress", "fb = 6M/(d·d·t)", bending, fb, "MPa"),
                step("Together", "fa/Fa + fb/(1.25·Fa)", total, pier.interaction),
            ),
            remedy=_MORE_STRENGTH,
            unverified=criteria.stress_keys + self.compression_keys,
        )

    def jamb_steel(self) -> Check:
        pier, forces, design = self.pier, self.forces, self.design
        fs, flexural = number(self.criteria.steel_MPa), pier.flexural_steel_mm2
        values = f"{number(forces.moment_kNm)}/({fs} × 0.81 × {number(forces.extent.width_m)})"
        working = [step("For the moment", "As = M/(fs·0.9·0.9d)", values, flexural, "mm²")]
        if pier.net_tension_kN:
            values = f"{number(flexural)} + {number(1000 * pier.net_tension_kN)}/(2 × {fs})"
            total = pier.required_steel_mm2
            working.append(step("With half the uplift", "As + T/(2·fs)", values, total, "mm²"))
        return self.subject.limit(
            rules.JAMB_STEEL + self.suffix,
            self.criteria.is4326("8.4.9"),
            pier.required_steel_mm2,
            design.steel_mm2,
            "mm²",
            f"{self.name} needs {number(pier.required_steel_mm2)} mm² at each end, and has "
            f"{bars.describe(design.jamb_bars)}.",
            working=working,
            remedy=f"No heavier bars fit. {_MORE_WALL}",
            unverified=self.criteria.force_keys,
        )

    def net_tension(self) -> Check:
        forces, criteria = self.forces, self.criteria
        case = self.pier.lightest_case
        bars_kN = 2 * self.design.steel_mm2 * criteria.steel_MPa / 1000
        tension_kN = self.pier.net_tension_kN
        values = f"D = {number(forces.dead_kN)}, E = {number(forces.overturning_axial_kN)} kN"
        working = [step("Least axial force", case.name, values, case.axial_kN, "kN")]
        message = f"{self.name} does not lift: its weight holds it down."
        if tension_kN:
            values = f"2 × {number(self.design.steel_mm2)} × {number(criteria.steel_MPa)}"
            working.append(step("Bars at both ends", "2·As·fs", values, bars_kN, "kN"))
            message = (
                f"{self.name} lifts with {number(tension_kN)} kN; its bars hold {number(bars_kN)}."
            )
        return self.subject.limit(
            rules.NET_TENSION + self.suffix,
            f"{is1905.STANDARD}, 5.4.2",
            tension_kN,
            bars_kN,
            "kN",
            message,
            working=working,
            remedy=_MORE_WALL,
            unverified=criteria.force_keys,
        )

    def bending(self, rule: str, cases: Sequence[LoadCase], how: str) -> Check:
        criteria, steel_mm2 = self.criteria, self.design.steel_mm2
        section = self.pier.section(steel_mm2)
        case, capacity = _worst(
            cases, [c.moment_kNm for c in cases], self.pier.bending_kNm(cases, steel_mm2)
        )
        values = (
            f"P = {number(case.axial_kN)} kN, As = {number(steel_mm2)} mm², "
            f"Fa = {number(section.axial_kPa / 1000)} MPa, "
            f"fs = {number(section.steel_kPa / 1000)} MPa, m = {number(section.modular_ratio)}"
        )
        name = f"{how}{self.name[0].lower()}{self.name[1:]}" if how else self.name
        recalled = reinforced_masonry.SECTION if steel_mm2 else is1905.CRACKED_SECTION
        return self.subject.limit(
            rule + self.suffix,
            reinforced_masonry.BENDING_CLAUSE if steel_mm2 else f"{is1905.STANDARD}, 5.4.1.4",
            case.moment_kNm,
            capacity,
            "kNm",
            f"{name} bends with {number(case.moment_kNm)} kNm, and can take {number(capacity)}.",
            working=(
                step(case.name, "M on the cracked section's P–M curve", values, capacity, "kNm"),
            ),
            remedy=f"{_MORE_STRENGTH} So does deeper masonry over the openings."
            if how
            else _MORE_STRENGTH,
            unverified=(*criteria.stress_keys, *self.compression_keys, recalled.key),
        )

    def shear(self) -> Check:
        pier, criteria, spacing_mm = self.pier, self.criteria, self.design.web_spacing_mm
        cases = pier.cases + pier.cantilever_cases
        case, capacity = _worst(
            cases, [c.shear_kN for c in cases], [pier.shear_kN(c, spacing_mm) for c in cases]
        )
        working = [self._bond_step(case, self.forces.extent.width_m, case.masonry_kN)]
        clause, keys, what = f"{is1905.STANDARD}, 5.4.3", criteria.stress_keys, "its masonry"
        if spacing_mm and capacity > case.masonry_kN:
            clause, what = (
                reinforced_masonry.SHEAR_CLAUSE,
                f"with {bars.describe(WEB_BARS)} every {spacing_mm} mm it",
            )
            keys += (reinforced_masonry.SHEAR_STRESS.key, reinforced_masonry.WEB_STEEL.key)
            steel = (
                f"{number(bars.area_mm2(WEB_BARS))} × {number(criteria.steel_MPa)} × 0.9 × "
                f"{number(self.forces.extent.width_m)}/{spacing_mm}"
            )
            most_MPa = pier.web_stress_MPa(case)
            most_kN = 1000 * most_MPa * self.forces.area_m2
            working += [
                step(
                    "Horizontal steel", "Av·fs·0.9d/s", steel, pier.web_steel_kN(spacing_mm), "kN"
                ),
                step("At most", "Fv·d·t", f"{number(most_MPa)} × {self.size}", most_kN, "kN"),
            ]
        elif spacing_mm:
            keys += (is4326.TALL_OPENING_SPACING.key,)
        lean = not criteria.mortar_bonds
        return self.subject.limit(
            rules.SHEAR + self.suffix,
            clause,
            case.shear_kN,
            capacity,
            "kN",
            f"{self.name} carries {number(case.shear_kN)} kN of shear; {what} can take "
            f"{number(capacity)}.",
            working=working,
            remedy=f"Use mortar M1 or richer. {_MORE_WALL}" if lean else _MORE_WALL,
            unverified=keys,
        )

    def sliding(self) -> Check:
        pier, criteria, steel_mm2 = self.pier, self.criteria, self.design.steel_mm2
        cases = pier.cases + pier.cantilever_cases
        case, capacity = _worst(
            cases, [c.shear_kN for c in cases], pier.sliding_kN(cases, steel_mm2)
        )
        if capacity > case.bond_kN:
            (clamping_kN,) = pier.clamping_kN([case], steel_mm2)
            values = f"{criteria.friction:g} × {number(clamping_kN)}"
            working = step(f"Friction, {case.name}", "μ·(P + 2·As·fs)", values, capacity, "kN")
            recalled = reinforced_masonry.FRICTION
        else:
            working = self._bond_step(case, case.uncracked_m, case.bond_kN)
            recalled = is1905.CRACKED_SECTION
        return self.subject.limit(
            rules.SLIDING + self.suffix,
            f"{is1905.STANDARD}, 5.4.3",
            case.shear_kN,
            capacity,
            "kN",
            f"{self.name} is pushed along its bed joint with {number(case.shear_kN)} kN, and "
            f"resists {number(capacity)}.",
            working=(working,),
            remedy=_MORE_WALL,
            unverified=(*criteria.stress_keys, recalled.key),
        )

    def _bond_step(self, case: LoadCase, length_m: float, capacity: float) -> Step:
        criteria = self.criteria
        values = (
            f"P = {number(min(case.axial_kN, self.forces.dead_kN))} kN on {number(length_m)} × "
            f"{number(self.forces.thickness_m)} m"
        )
        if not criteria.mortar_bonds:
            values = f"none is permitted in mortar {criteria.mortar}"
        formula = f"{criteria.increase:g}·(0.1 + fd/6)·A"
        return step(f"Bed joint, {case.name}", formula, values, capacity, "kN")
