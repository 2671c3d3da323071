"""A wall as a whole: its support and its size."""

from collections.abc import Iterator

from ifc_masonry.checks import rules
from ifc_masonry.checks.masonry.subjects import WallSubjects
from ifc_masonry.checks.record import number, step
from ifc_masonry.codes import is1905, is4326
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import WallDesign
from ifc_masonry.detailing.walls import Panel
from ifc_masonry.model.building import ShearWall
from ifc_masonry.model.records.check import Check
from ifc_masonry.reuse import reused

# Centre lines that end in walls of other thicknesses differ by this much, with no overhang.
_OVERHANG_M = 0.3


def check_wall(design: WallDesign, subjects: WallSubjects, criteria: Criteria) -> Iterator[Check]:
    name = f"Wall {design.label}"
    if not design.piers:
        yield subjects.whole.not_checked(
            rules.PIERS,
            f"{is1905.STANDARD}, 5.4",
            f"{name} is open along its whole length, so it has no pier to check.",
            remedy="Leave masonry beside the openings, or have it designed as a beam.",
        )
    if design.place.storey:
        yield _support(design.wall.length_m, design.forces.supported_share, subjects, name)
    yield _thickness(design.wall, subjects, criteria.is4326("Table 6, Note 3"), name)
    calculated = criteria.is_new and criteria.settings.remedies.calculate_long_bands
    clause = criteria.is4326("8.4.5, Table 6")
    yield _span(design.place.longest_panel, subjects, clause, name, calculated)


@reused
def _support(length_m: float, share: float, subjects: WallSubjects, name: str) -> Check:
    bare_m = round((1 - share) * length_m, 3)
    allowed_m = min(_OVERHANG_M, length_m / 2)
    message = f"{name} stands on a wall of the storey below."
    if bare_m > allowed_m:
        message = f"{name} has no wall under {number(bare_m)} m of its {number(length_m)} m."
    values = f"(1 − {share:.2f}) × {number(length_m)}"
    return subjects.whole.limit(
        rules.SUPPORT,
        f"{is1905.STANDARD}, 4.2.2",
        bare_m,
        allowed_m,
        "m",
        message,
        working=(step("Length on no wall", "(1 − share on a wall)·l", values, bare_m, "m"),),
        remedy="Carry the wall down to the foundation, move it over a wall, or make it a light "
        "partition. A beam under it is not designed here.",
    )


@reused
def _thickness(wall: ShearWall, subjects: WallSubjects, clause: str, name: str) -> Check:
    thinnest = min(wall.reaches, key=lambda reach: reach.thickness_m)
    thickness_m, least_m = round(thinnest.thickness_m, 3), is4326.MIN_THICKNESS_M
    return subjects.along(thinnest.left_m, thinnest.right_m).limit(
        rules.THICKNESS,
        clause,
        least_m,
        thickness_m,
        "m",
        f"{name} is {1000 * thickness_m:.0f} mm thick; a bearing wall needs {1000 * least_m:.0f}.",
        working=(step("Structural thickness", f"t ≥ {least_m:g} m", "", thickness_m, "m"),),
        remedy="Thicken the wall. If it carries no floor, give it the role of a partition.",
    )


def describe_span(panel: Panel, name: str) -> str:
    if panel.held_ends == 2:
        return f"{name} runs {panel.band_span_m:g} m between cross walls"
    return (
        f"{name} runs {panel.span_m:.2f} m to a free end, which counts as {panel.band_span_m:g} m"
    )


@reused
def _span(panel: Panel, subjects: WallSubjects, clause: str, name: str, calculated: bool) -> Check:
    subject, most_m = subjects.along(panel.left_m, panel.right_m), is4326.MAX_SPAN_M
    message = f"{describe_span(panel, name)}; the most allowed is {most_m:g} m."
    values = f"{'' if panel.held_ends == 2 else '2 × '}({panel.right_m:.2f} − {panel.left_m:.2f})"
    working = (step("Between centre lines", f"l ≤ {most_m:g} m", values, panel.band_span_m, "m"),)
    too_long = panel.band_span_m > most_m
    keys = (is4326.LONG_SPANS.key,) if too_long else ()
    if too_long and calculated:
        message += " Its bands are calculated for that span instead."
        return subject.judge(rules.SPAN, clause, True, message, working=working, unverified=keys)
    return subject.limit(
        rules.SPAN,
        clause,
        panel.band_span_m,
        most_m,
        "m",
        message,
        working=working,
        remedy="Add a cross wall or a buttress. Or have the bands calculated for the span: set "
        "remedies.calculate_long_bands.",
        unverified=keys,
    )
