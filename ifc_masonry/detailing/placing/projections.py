"""The posts, copings and bed-joint bars of parapets, gables and rooftop rooms."""

import math
from collections.abc import Iterator

from ifc_masonry.codes import is4326
from ifc_masonry.detailing.bars import PAIR_OF_8
from ifc_masonry.detailing.face import Stretch, without
from ifc_masonry.detailing.piers import WEB_BARS
from ifc_masonry.detailing.placing.plane import (
    END_COVER_M,
    JOINT_INSET_M,
    SHORTEST_BAR_M,
    Plane,
    face_offsets_m,
    plane_of,
)
from ifc_masonry.detailing.placing.schedule import BEND_M, Bill, lap_m, link_length_m
from ifc_masonry.detailing.projections import POST_BAR_INSET_M, POST_WIDTH_M, ProjectionDesign
from ifc_masonry.model.building import Axes

_COPING_DEPTH_M = 0.075


def place_projection(design: ProjectionDesign, axes: Axes) -> Bill:
    plane, bill = plane_of(design.projection, axes), Bill()
    _posts(design, plane, bill)
    _bed_joint_bars(design, plane, bill)
    return bill


def _bed_joint_bars(design: ProjectionDesign, plane: Plane, bill: Bill) -> None:
    projection, spacing_mm = design.projection, design.shear.spacing_mm if design.shear else None
    if spacing_mm is None:
        return
    levels = range(spacing_mm // 2, round(1000 * design.height_m), spacing_mm)
    paths = [
        [(left_m + END_COVER_M, y, z), (right_m - END_COVER_M, y, z)]
        for z in (projection.bottom_m + level_mm / 1000 for level_mm in levels)
        for left_m, right_m in design.face.course(z - END_COVER_M, z + END_COVER_M)
        if right_m - left_m > SHORTEST_BAR_M + 2 * END_COVER_M
        for y in face_offsets_m(projection.thickness_m, JOINT_INSET_M)
    ]
    plane.place(
        bill,
        f"{projection.id}/horizontal",
        "horizontal",
        WEB_BARS.diameter_mm,
        paths,
        shape="bent at the corners",
        extra_m=lap_m(WEB_BARS.diameter_mm),
        reason=f"Two bars in a bed joint of 1:3 mortar, every {spacing_mm} mm.",
    )


def _posts(design: ProjectionDesign, plane: Plane, bill: Bill) -> None:
    """The posts of a projection, and the coping band that joins their tops."""
    projection, posts = design.projection, design.posts
    if posts is None:
        return
    thickness_m = projection.thickness_m
    faces = face_offsets_m(thickness_m, POST_BAR_INSET_M) if posts.bars.count == 4 else (0.0,)
    places = _post_places(design, posts.spacing_m)
    for number, (at_m, sides, (foot_m, top_m)) in enumerate(places, start=1):
        height_m = top_m - foot_m
        bill.pour(POST_WIDTH_M * thickness_m * height_m)
        link_m = link_length_m(POST_WIDTH_M, thickness_m, closed=posts.bars.count == 4)
        spacing_mm = is4326.BAND_LINK_SPACING_MM
        bill.add_links("post", height_m, spacing_mm, link_m, projection.global_ids)
        plane.place(
            bill,
            f"{projection.id}/post-{number}",
            "post",
            posts.bars.diameter_mm,
            [[(at_m + s, y, foot_m), (at_m + s, y, top_m)] for s in sides for y in faces],
            shape="both ends bent",
            extra_m=lap_m(posts.bars.diameter_mm) + BEND_M,
            reason=f"An RC post {1000 * POST_WIDTH_M:.0f} mm wide, anchored in the slab or band.",
        )
    if not projection.top_held and projection.kind != "gable":
        _coping(design, plane, bill)


def _post_places(
    design: ProjectionDesign, spacing_m: float
) -> Iterator[tuple[float, tuple[float, float], Stretch]]:
    """Evenly along each solid length, with one at each end."""
    face, bottom_m = design.face, design.projection.bottom_m
    foot_m = max(bottom_m, face.lowest_m)
    for solid in face.course(foot_m, foot_m + _COPING_DEPTH_M):
        left_m, right_m = design.as_drawn(*solid)
        if right_m <= left_m:
            continue
        width_m = min(POST_WIDTH_M, right_m - left_m)
        between_m = right_m - left_m - width_m
        gaps = math.ceil(between_m / spacing_m - 1e-3) if between_m > width_m else 0
        sides = face_offsets_m(width_m, POST_BAR_INSET_M)
        for index in range(gaps + 1):
            at_m = left_m + width_m / 2 + between_m * (index / gaps if gaps else 0.5)
            edges = (at_m - width_m / 2, at_m + width_m / 2)
            top_m = face.top_m(*edges) or foot_m
            for low_m, high_m in without((foot_m, top_m), face.holes_over(*edges))[:1]:
                if high_m - low_m >= SHORTEST_BAR_M:
                    yield at_m, sides, (low_m, high_m - END_COVER_M)


def _coping(design: ProjectionDesign, plane: Plane, bill: Bill) -> None:
    projection, drop_m = design.projection, _COPING_DEPTH_M / 2
    thickness_m, paths = projection.thickness_m, []
    for (s0, z0), (s1, z1) in design.skyline():
        if s1 - s0 >= SHORTEST_BAR_M and min(z0, z1) - projection.bottom_m >= _COPING_DEPTH_M:
            rise_m = END_COVER_M * (z1 - z0) / (s1 - s0)
            ends = ((s0 + END_COVER_M, z0 + rise_m), (s1 - END_COVER_M, z1 - rise_m))
            for y in face_offsets_m(thickness_m, END_COVER_M):
                paths.append([(s, y, z - drop_m) for s, z in ends])
    bill.pour(plane.length_m * thickness_m * _COPING_DEPTH_M)
    link_m = link_length_m(thickness_m, _COPING_DEPTH_M, closed=False)
    spacing_mm = is4326.BAND_LINK_SPACING_MM
    bill.add_links("coping", plane.length_m, spacing_mm, link_m, projection.global_ids)
    plane.place(
        bill,
        f"{projection.id}/coping",
        "coping",
        PAIR_OF_8.diameter_mm,
        paths,
        shape="bent at the corners",
        extra_m=2 * lap_m(PAIR_OF_8.diameter_mm),
        reason=f"A coping band {1000 * _COPING_DEPTH_M:.0f} mm deep, which joins the posts.",
    )
