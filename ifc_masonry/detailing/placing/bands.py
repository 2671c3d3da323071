"""Plinth, lintel, floor, roof and gable bands, run by run."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from msgspec import Struct

from ifc_masonry.codes import is4326
from ifc_masonry.detailing.band_levels import BandLevels, Tier, drawn_bands
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.declared import band_kind
from ifc_masonry.detailing.design import StoreyDesign, WallDesign
from ifc_masonry.detailing.face import INSIDE_M, Edge, Face, total_m
from ifc_masonry.detailing.placing.plane import END_COVER_M, Plane, face_offsets_m, plane_of
from ifc_masonry.detailing.placing.schedule import Bill, Schedule, lap_m, link_length_m
from ifc_masonry.detailing.walls import FLAT_DEG, WallInPlace
from ifc_masonry.model.building import Axes, ShearWall
from ifc_masonry.model.records.steel import Band, BandKind, BandRun, Bars, Links
from ifc_masonry.reuse import reused

LINKS = Links(diameter_mm=is4326.BAND_LINK_MM, spacing_mm=is4326.BAND_LINK_SPACING_MM)
_SHORTEST_RUN_M = 0.1
_REASONS: dict[BandKind, str] = {
    "plinth": "IS 4326, 8.4.6. It anchors the vertical bars, and passes under the door sills.",
    "lintel": "IS 4326, 8.4.2. Where an opening stands across it, it steps up over that lintel.",
    "floor": "The floor's chord, and IS 4326, 8.4.3.",
    "roof": "The roof's chord, and IS 4326, 8.4.3.",
    "gable": "IS 4326, 8.4.4. Run it unbroken over the ridge, and tie it to the roof band.",
}


class _Course(Struct, frozen=True):
    """One band in one wall."""

    level_m: float
    depth_m: float
    runs: list[BandRun]
    bill: Bill


def place_bands(design: StoreyDesign, schedule: Schedule, criteria: Criteria) -> list[Band]:
    """One record for each kind and level. Walls drawn to other heights give further levels."""
    building = criteria.analysis.building
    storey_id = f"{building.id}/{design.level + 1}"
    tiers: list[tuple[Tier, Bars | None]] = [
        ("plinth", design.table_bars if design.level == 0 else None),
        ("lintel", design.lintel_bars),
        ("top", design.top_bars),
    ]
    walls = [(wall.place, wall.levels) for wall in design.walls]
    found = []
    for tier, bars in tiers:
        if bars:
            kind = band_kind(tier, design.level, criteria)
            found.append(_round_the_storey(storey_id, walls, tier, kind, bars, building.axes))
    gables = _gable_courses(design, building.axes)
    found.append(_gather(storey_id, "gable", design.table_bars, gables))
    for bill in (bill for _, bills in found for bill in bills):
        schedule.enter(bill)
    return [band for bands, _ in found for band in bands]


@reused
def _round_the_storey(
    storey_id: str,
    walls: list[tuple[WallInPlace, BandLevels]],
    tier: Tier,
    kind: BandKind,
    bars: Bars,
    axes: Axes,
) -> tuple[list[Band], list[Bill]]:
    courses = (_course(p.wall, p.face, levels, tier, kind, bars, axes) for p, levels in walls)
    return _gather(storey_id, kind, bars, courses)


def _gather(
    storey_id: str,
    kind: BandKind,
    bars: Bars,
    courses: Iterator[_Course | None],
) -> tuple[list[Band], list[Bill]]:
    runs_at: dict[tuple[float, int], list[BandRun]] = {}
    bills = []
    for course in filter(None, courses):
        bills.append(course.bill)
        if course.runs:
            key = (round(course.level_m, 3), round(1000 * course.depth_m))
            runs_at.setdefault(key, []).extend(course.runs)
    most_first = sorted(runs_at.items(), key=lambda item: -len({run.wall for run in item[1]}))
    bands = [
        Band(
            id=f"{storey_id}/band-{kind}{f'-{number + 1}' if number else ''}",
            kind=kind,
            level_m=level_m,
            depth_mm=depth_mm,
            bars=bars,
            walls=tuple(dict.fromkeys(run.wall for run in runs)),
            links=LINKS,
            runs=tuple(runs),
            reason=_REASONS[kind],
        )
        for number, ((level_m, depth_mm), runs) in enumerate(most_first)
    ]
    return bands, bills


def _extent_m(
    wall: ShearWall, face: Face, levels: BandLevels, tier: Tier, bars: Bars
) -> tuple[float, float] | None:
    """The underside and the depth of one of a wall's bands."""
    depth_m = is4326.band_depth_mm(bars.count) / 1000
    if drawn := drawn_bands(wall, tier):
        return drawn[0].extent.bottom_m, drawn[0].extent.height_m
    if tier == "top":
        return levels.ceiling_m - depth_m, depth_m
    if tier == "lintel":
        return None if levels.lintel_m is None else (levels.lintel_m, depth_m)
    # Under the floor if the wall is drawn down there; else in its lowest course.
    under_m = total_m(face.course(wall.bottom_m - depth_m, wall.bottom_m))
    if under_m >= wall.length_m - 2 * wall.thickness_m > 0:
        return wall.bottom_m - depth_m, depth_m
    return max(wall.bottom_m, face.lowest_m), depth_m


@reused
def _course(
    wall: ShearWall,
    face: Face,
    levels: BandLevels,
    tier: Tier,
    kind: BandKind,
    bars: Bars,
    axes: Axes,
) -> _Course | None:
    extent = _extent_m(wall, face, levels, tier, bars)
    if extent is None:
        return None
    level_m, depth_m = extent
    plane, bill = plane_of(wall, axes), Bill()
    middle_m = level_m + depth_m / 2
    runs: list[BandRun] = []
    drawn_m = 0.0
    for left_m, right_m in face.course(level_m, level_m + depth_m):
        stretch = (max(left_m, 0.0), min(right_m, wall.length_m))
        for start_m, end_m, width_m, drawn in _pieces(wall, stretch, middle_m):
            run_id = f"{wall.id}/{kind}-band/{len(runs) + 1}"
            line = ((start_m, middle_m), (end_m, middle_m))
            runs.append(_run(run_id, plane, line, (width_m, depth_m), bars, drawn))
            drawn_m += end_m - start_m if drawn else 0.0
    # The steel is continuous, also where it steps round an opening and is not drawn.
    length_m, thickness_m = wall.length_m, wall.thickness_m
    _add_steel(bill, kind, bars, length_m, (thickness_m, depth_m), wall.global_ids)
    bill.pour((length_m - drawn_m) * thickness_m * depth_m)
    return _Course(level_m, depth_m, runs, bill)


def _pieces(
    wall: ShearWall, stretch: tuple[float, float], z: float
) -> Iterator[tuple[float, float, float, tuple[str, ...]]]:
    """A stretch, cut where the wall's section changes or the architect's concrete begins."""
    left_m, right_m = stretch
    trims = [
        trim
        for trim in wall.trims
        if trim.kind != "tie_column" and trim.extent.bottom_m < z < trim.extent.top_m
    ]
    edges = [reach.left_m for reach in wall.reaches]
    edges += [at_m for trim in trims for at_m in (trim.extent.left_m, trim.extent.right_m)]
    cuts = [left_m]
    for at_m in sorted(edges):
        if cuts[-1] + _SHORTEST_RUN_M < at_m < right_m - _SHORTEST_RUN_M:
            cuts.append(at_m)

    def make_up(piece: tuple[float, float]) -> tuple[float, float, tuple[str, ...]]:
        at_m = sum(piece) / 2
        drawn = (t.global_id for t in trims if t.extent.left_m < at_m < t.extent.right_m)
        reach = next((r for r in wall.reaches if at_m <= r.right_m), wall.reaches[-1])
        return reach.thickness_m, round(reach.offset_m, 2), tuple(drawn)

    if right_m - left_m >= _SHORTEST_RUN_M:
        for (width_m, _, drawn), alike in groupby(pairwise([*cuts, right_m]), make_up):
            pieces = list(alike)
            yield pieces[0][0], pieces[-1][1], width_m, drawn


def _run(
    run_id: str,
    plane: Plane,
    line: Edge,
    section_m: tuple[float, float],
    bars: Bars,
    drawn: tuple[str, ...] = (),
) -> BandRun:
    ((s0, z0), (s1, z1)), (width_m, depth_m) = line, section_m
    inset_m = (is4326.BAND_COVER_MM + is4326.BAND_LINK_MM + bars.diameter_mm / 2) / 1000
    rises = face_offsets_m(depth_m, inset_m) if bars.count > 2 else (0.0,)
    ds, dz = (END_COVER_M * (b - a) / math.dist(*line) for a, b in zip(*line, strict=True))
    mid_m = plane.core((s0 + s1) / 2, (s0 + s1) / 2).offset_m
    return BandRun(
        id=run_id,
        wall=plane.owner.id,
        global_ids=plane.global_ids(s0 + INSIDE_M, s1 - INSIDE_M),
        start_m=plane.world(s0, mid_m, z0),
        end_m=plane.world(s1, mid_m, z1),
        width_mm=round(1000 * width_m),
        bar_paths_m=tuple(
            (plane.world(s0 + ds, y, z0 + dz + rise), plane.world(s1 - ds, y, z1 - dz + rise))
            for rise in rises
            for y in (mid_m + offset_m for offset_m in face_offsets_m(width_m, inset_m))
        ),
        modelled_as=drawn,
    )


def _add_steel(
    bill: Bill,
    kind: BandKind,
    bars: Bars,
    length_m: float,
    section_m: tuple[float, float],
    global_ids: tuple[str, ...],
) -> None:
    use, with_laps_m = f"{kind} band", length_m + 2 * lap_m(bars.diameter_mm)
    bill.add(use, "bent at the corners", bars.diameter_mm, bars.count, with_laps_m, global_ids)
    link_m = link_length_m(*section_m, closed=bars.count > 2)
    bill.add_links(use, length_m, LINKS.spacing_mm, link_m, global_ids)


def _gable_courses(design: StoreyDesign, axes: Axes) -> Iterator[_Course]:
    """Along the top of each gable, and of each wall whose own top slopes."""
    gables = [each for each in design.projections if each.projection.kind == "gable"]
    under_gables = {gable.projection.wall_id for gable in gables}
    bars = design.table_bars
    for gable in gables:
        owner = gable.projection
        edges = gable.skyline()
        yield _sloping(plane_of(owner, axes), gable.face, edges, bars, owner.bottom_m)
    for wall in design.walls:
        if wall.wall.id not in under_gables and not wall.place.carries_wall:
            face, eaves_m = wall.place.face, wall.levels.ceiling_m
            yield _sloping(plane_of(wall.wall, axes), face, slopes(wall), bars, eaves_m)


def slopes(design: WallDesign) -> list[Edge]:
    """The sloping lengths of a wall's top that rise clear of the band round its storey."""
    face, ceiling_m = design.place.face, design.levels.ceiling_m
    if face.highest_m < ceiling_m + 3 * _SHORTEST_RUN_M:
        return []
    return [
        (left, right)
        for left, right in face.skyline()
        if abs(right[1] - left[1]) > math.tan(math.radians(FLAT_DEG)) * (right[0] - left[0])
        and max(left[1], right[1]) > ceiling_m
    ]


@reused
def _sloping(
    plane: Plane, face: Face, edges: Sequence[Edge], bars: Bars, eaves_m: float
) -> _Course:
    owner, depth_m = plane.owner, is4326.band_depth_mm(bars.count) / 1000
    section_m, bill = (owner.thickness_m, depth_m), Bill()
    runs: list[BandRun] = []
    for edge in edges:
        for line in _under(edge, depth_m, eaves_m, face):
            runs.append(
                _run(f"{owner.id}/gable-band/{len(runs) + 1}", plane, line, section_m, bars)
            )
    length_m = sum(math.dist(*edge) for edge in edges)
    if runs:
        _add_steel(bill, "gable", bars, length_m, section_m, owner.global_ids)
        bill.pour(length_m * owner.thickness_m * depth_m)
    return _Course(eaves_m, depth_m, runs, bill)


def _under(edge: Edge, depth_m: float, eaves_m: float, face: Face) -> Iterator[Edge]:
    """The centre line of a band under an edge, cut back so that its square ends stay inside."""
    (s0, z0), (s1, z1) = edge
    length_m = math.dist(*edge)
    cos, sin = (s1 - s0) / length_m, (z1 - z0) / length_m
    high_m = depth_m * abs(sin) / cos
    low_m = max(eaves_m + depth_m * cos - min(z0, z1), 0.0) / abs(sin) if sin else 0.0
    first_m, last_m = (low_m, length_m - high_m) if sin > 0 else (high_m, length_m - low_m)
    start, end = (
        (s0 + at_m * cos + depth_m / 2 * sin, z0 + at_m * sin - depth_m / 2 * cos)
        for at_m in (first_m, last_m)
    )
    if last_m - first_m >= _SHORTEST_RUN_M and not face.crosses_opening((start, end), depth_m / 2):
        yield start, end
