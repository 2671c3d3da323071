"""A storey's stability, and the bands and bars that IS 4326 asks of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import global_ids_of
from ifc_masonry.checks.record import Subject, condition, number, step
from ifc_masonry.codes import is1905, is4326
from ifc_masonry.detailing import bars
from ifc_masonry.detailing.band_levels import Tier
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.declared import band_kind, has_band
from ifc_masonry.detailing.design import StoreyDesign, WallDesign
from ifc_masonry.detailing.placing.bands import slopes
from ifc_masonry.model.forces import Direction
from ifc_masonry.model.records.check import Check, Step
from ifc_masonry.model.records.steel import Bars

_BAND_RULES: dict[Tier, tuple[str, str]] = {
    "plinth": (rules.PLINTH_BAND, "8.4.6"),
    "lintel": (rules.LINTEL_BAND, "8.4.2"),
    "top": (rules.ROOF_BAND, "8.4.3"),
}
_FIND_THE_BARS = "Find the bars, and set existing.band_bar_mm."


def check_storey(design: StoreyDesign, subject: Subject, criteria: Criteria) -> Iterator[Check]:
    stable, name = design.forces.stable, design.forces.storey.name
    x, y = (number(sway.stiffness_kN_per_m) for sway in design.forces.sway.values())
    found = f"Kx = {x} kN/m, Ky = {y} kN/m"
    yield subject.judge(
        rules.STABILITY,
        f"{is1905.STANDARD}, 4.2.2",
        stable,
        f"The walls of {name} {'can' if stable else 'cannot'} resist an earthquake from every "
        "direction, and its twist.",
        working=[condition("Stiffness", "along x, along y and in twist", found, met=stable)],
        remedy="Give the storey at least two walls in each direction, well apart.",
    )
    if not design.walls:
        return
    checks = _Checks(design, subject, criteria)
    if design.level == 0:
        yield checks.plinth_band()
    yield checks.lintel_band()
    yield checks.top_band()
    yield from checks.gable_band()
    yield from map(checks.chord, design.chord_mm2)
    yield from checks.vertical_bars()
    if is4326.needs_dowels(criteria.category, criteria.storeys):
        yield checks.dowels()


class _Checks:
    def __init__(self, design: StoreyDesign, subject: Subject, criteria: Criteria) -> None:
        self.design, self.subject, self.criteria = design, subject, criteria
        self.name, self.existing = design.forces.storey.name, criteria.settings.existing

    def plinth_band(self) -> Check:
        if self.criteria.is_new:
            return self.band("plinth", self.design.walls, self.design.table_bars)
        if self.criteria.analysis.basis.soil == "soft":
            return self.band("plinth", self.design.walls, self.design.lintel_bars)
        reason = "A plinth band is required only where the soil is soft or uneven."
        return self.subject.not_applicable(rules.PLINTH_BAND, self.criteria.is4326("8.4.6"), reason)

    def lintel_band(self) -> Check:
        walls = self.design.walls
        if self.criteria.is_new and all(wall.levels.lintel_m is None for wall in walls):
            reason = f"{self.name} is so low that the band on top of its walls is its lintel band."
            return self.subject.not_applicable(
                rules.LINTEL_BAND, self.criteria.is4326("8.4.2"), reason
            )
        return self.band("lintel", walls, self.design.lintel_bars)

    def top_band(self) -> Check:
        new = self.criteria.is_new
        walls = [wall for wall in self.design.walls if new or not wall.place.under_slab]
        if walls:
            return self.band("top", walls, self.design.top_bars)
        reason = f"A cast slab bears on every wall of {self.name}, so it needs no band under it."
        return self.subject.not_applicable(
            rules.ROOF_BAND,
            self.criteria.is4326("8.4.3"),
            reason,
            unverified=(is4326.SLAB_BEARING.key,),
        )

    def band(self, tier: Tier, walls: Sequence[WallDesign], provided: Bars | None) -> Check:
        criteria, (rule, clause) = self.criteria, _BAND_RULES[tier]
        kind = band_kind(tier, self.design.level, criteria)
        bare = [wall.wall for wall in walls if not has_band(wall.place, tier, criteria)]
        if bare:
            found = f"{len(walls) - len(bare)} of {len(walls)}"
            return replace(self.subject, elements=global_ids_of(bare)).judge(
                rule,
                criteria.is4326(clause),
                False,
                f"In {self.name}, {len(bare)} of {len(walls)} walls have no {kind} band.",
                working=[condition("Band", "on every bearing wall", found, met=False)],
                remedy=f'Have one fitted. If there is one, add "{kind}" to existing.bands.',
            )
        return self._band_steel(rule, criteria.is4326(f"{clause}, Table 6"), kind, provided)

    def _band_steel(self, rule: str, clause: str, kind: str, provided: Bars | None) -> Check:
        if provided is None:
            reason = f"We do not know the bars in the {kind} band of {self.name}."
            return self.subject.not_checked(rule, clause, reason, remedy=_FIND_THE_BARS)
        table, design = self.design.table_bars, self.design
        values = f"category {self.criteria.category}, span {design.span_m:g} m"
        if design.span_m > is4326.MAX_SPAN_M:
            values += f", read at the table's last row of {is4326.MAX_SPAN_M:g} m"
        return self.subject.limit(
            rule,
            clause,
            bars.area_mm2(table),
            bars.area_mm2(provided),
            "mm²",
            f"The {kind} band of {self.name} has {bars.describe(provided)}; the table asks for "
            f"{bars.describe(table)}.",
            working=(
                Step(
                    label="Least bars",
                    formula="Table 6",
                    values=values,
                    result=bars.describe(table),
                ),
            ),
            remedy="Have the band strengthened, or add a cross wall to shorten its span.",
        )

    def gable_band(self) -> Iterator[Check]:
        design, criteria = self.design, self.criteria
        gables = [each.projection for each in design.projections if each.projection.kind == "gable"]
        sloping = [
            wall.wall for wall in design.walls if not wall.place.carries_wall and slopes(wall)
        ]
        if not (gables or sloping):
            return
        clause = criteria.is4326("8.4.4")
        if criteria.is_new or "gable" in self.existing.bands:
            provided = design.table_bars if criteria.is_new else design.top_bars
            yield self._band_steel(rules.GABLE_BAND, clause, "gable", provided)
        else:
            yield replace(self.subject, elements=global_ids_of([*gables, *sloping])).judge(
                rules.GABLE_BAND,
                clause,
                False,
                f"The gables of {self.name} have no band along their tops.",
                working=[condition("Band", "on every gable", "none is declared", met=False)],
                remedy='Have one fitted. If there is one, add "gable" to existing.bands.',
            )

    def chord(self, direction: Direction) -> Check:
        design, criteria, clause = self.design, self.criteria, self.criteria.is4326("8.4.3")
        if not criteria.is_new and all(wall.place.under_slab for wall in design.walls):
            reason = f"The cast slab over {self.name} is its own chord, and slabs are not assessed."
            return self.subject.not_applicable(rules.CHORD, clause, reason, part=direction)
        banded = all(has_band(wall.place, "top", criteria) for wall in design.walls)
        if banded and design.top_bars is None:
            reason = f"We do not know the bars in the band on top of {self.name}."
            return self.subject.not_checked(
                rules.CHORD, clause, reason, remedy=_FIND_THE_BARS, part=direction
            )
        sway, need_mm2 = design.forces.sway[direction], design.chord_mm2[direction]
        provided = design.top_bars if banded else None
        tension = (
            f"{number(sway.chord_shear_kN)} × {number(sway.chord_span_m)}/"
            f"(8 × {number(sway.chord_depth_m)})"
        )
        steel = f"{number(1000 * sway.chord_tension_kN)}/{number(criteria.steel_MPa)}"
        return self.subject.limit(
            rules.CHORD,
            clause,
            need_mm2,
            bars.area_mm2(provided),
            "mm²",
            f"Shaken along {direction}, the edge of the floor or roof over {self.name} needs "
            f"{number(need_mm2)} mm² of steel. Its band has {bars.describe(provided)}.",
            working=(
                step("Chord tension", "T = V·L/(8d)", tension, sway.chord_tension_kN, "kN"),
                step("Steel", "As = T/fs", steel, need_mm2, "mm²"),
            ),
            remedy=f"Add a wall along {direction} to shorten the floor's span.",
            unverified=criteria.force_keys,
            part=direction,
        )

    def vertical_bars(self) -> Iterator[Check]:
        """The pocket that has the least of what Table 7 asks."""
        criteria = self.criteria
        asked = [upright for upright in self.design.uprights if upright.table_mm2]
        if not asked:
            return
        worst = min(asked, key=lambda upright: bars.area_mm2(upright.bars) / upright.table_mm2)
        short = [u for u in asked if bars.area_mm2(u.bars) < u.table_mm2 - 1e-6]
        subject = self.subject
        if short:
            walls = (place.wall for upright in short for place, _ in upright.pocket.walls)
            subject = replace(subject, elements=global_ids_of(walls))
        values = (
            f"category {criteria.category}, storey {self.design.level + 1} of {criteria.storeys}, "
            f"t = {number(worst.pocket.thickness_m)} m"
        )
        yield subject.limit(
            rules.VERTICAL_BARS,
            criteria.is4326("8.4.8, Table 7"),
            worst.table_mm2,
            bars.area_mm2(worst.bars),
            "mm²",
            f"Corners, junctions and jambs in {self.name} need a vertical bar of "
            f"{number(worst.table_mm2)} mm². The least provided is {bars.describe(worst.bars)}.",
            working=(step("Least bar", "Table 7", values, worst.table_mm2, "mm²"),),
            remedy="Thicken the wall or widen the pier, so that the bar fits."
            if criteria.is_new
            else "Have vertical belts fitted. If there are bars, set existing.vertical_bar_mm.",
            unverified=(is4326.MEASURES.key, is4326.JAMB_BARS.key, is4326.TABLE_THICKNESS.key),
        )

    def dowels(self) -> Check:
        has = self.criteria.is_new or self.existing.dowels
        found = f"category {self.criteria.category}, n = {self.criteria.storeys}"
        return self.subject.judge(
            rules.DOWELS,
            self.criteria.is4326("8.4.7"),
            has,
            f"Corners and T-junctions in {self.name} need dowels at sill level, and have "
            f"{'them' if has else 'none'}.",
            working=[condition("Dowels", "Table 5, measure h", found, met=has)],
            remedy="Have the corners stitched. If there are dowels, set existing.dowels.",
            unverified=(is4326.MEASURES.key, is4326.DOWEL_LENGTH.key),
        )
