"""Bed-joint bars, dowels, lintels, boxes and ties."""

import math
from collections.abc import Iterator, Sequence

from ifc_masonry.codes import is4326
from ifc_masonry.detailing.bars import DIAMETERS_MM, PAIR_OF_8
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.design import WallDesign
from ifc_masonry.detailing.face import INSIDE_M, Stretch, without
from ifc_masonry.detailing.lintels import BAR_INSET_MM, LINKED_DEPTH_MM, Beam, Lintel
from ifc_masonry.detailing.piers import WEB_BARS
from ifc_masonry.detailing.placing.plane import (
    END_COVER_M,
    JOINT_INSET_M,
    SHORTEST_BAR_M,
    Path,
    face_offsets_m,
    plane_of,
)
from ifc_masonry.detailing.placing.schedule import BEND_M, Bill, lap_m, link_length_m
from ifc_masonry.detailing.placing.uprights import POCKET_M
from ifc_masonry.detailing.spandrels import SpandrelLinks
from ifc_masonry.detailing.walls import WallInPlace, soffit_m
from ifc_masonry.model.building import Axes, Rectangle
from ifc_masonry.reuse import reused

_DOWEL_LEVEL_M = 0.825  # one course under the usual sill
BOX_M = 0.075  # the concrete round a boxed opening
_TIE_DEPTH_M = 0.3
_HOOK_M = 0.1


def place_wall_bars(design: WallDesign, criteria: Criteria) -> Iterator[Bill]:
    placer = _placer(design.place, design.levels.ceiling_m, criteria.analysis.building.axes)
    for pier in design.piers:
        if pier.web_spacing_mm is not None:
            yield placer.web(pier.loaded.forces.id, pier.loaded.forces.extent, pier.web_spacing_mm)
    if is4326.needs_dowels(criteria.category, criteria.storeys):
        diameter_mm = criteria.table_bar_mm(PAIR_OF_8.diameter_mm)
        yield placer.dowels(criteria.value(is4326.DOWEL_LENGTH), diameter_mm)
    for number, lintel in enumerate(design.lintels, start=1):
        if lintel.beam:
            yield placer.lintel(number, lintel, lintel.beam)
        if lintel.opening in design.boxed:
            least_mm = criteria.table_bar_mm(math.ceil(criteria.value(is4326.BOX_BAR)))
            yield placer.box(number, lintel.opening, least_mm)
    for number, spandrel in enumerate(design.coupling.spandrels, start=1):
        if design.coupling.holds and spandrel.links:
            yield placer.links(number, spandrel.extent, spandrel.links)
    if design.ties:
        yield placer.ties(design.ties.diameter_mm, design.ties.spacing_m)


class _Placer:
    def __init__(self, place: WallInPlace, ceiling_m: float, axes: Axes) -> None:
        self.place, self.wall, self.face = place, place.wall, place.face
        self.ceiling_m, self.plane = ceiling_m, plane_of(place.wall, axes)

    @reused
    def web(self, pier_id: str, extent: Rectangle, spacing_mm: int) -> Bill:
        bill, spacing_m = Bill(), spacing_mm / 1000
        count = max(math.ceil(extent.height_m / spacing_m - 1e-3), 1)
        first_m = extent.bottom_m + (extent.height_m - (count - 1) * spacing_m) / 2
        highest_m = self.ceiling_m - END_COVER_M
        levels = [z for index in range(count) if (z := first_m + index * spacing_m) < highest_m]
        paths = self._level_pairs((extent.left_m, extent.right_m), levels) if levels else []
        self.plane.place(
            bill,
            f"{pier_id}/horizontal",
            "horizontal",
            WEB_BARS.diameter_mm,
            paths,
            shape="hooked round the jamb bars",
            extra_m=2 * _HOOK_M,
            reason=f"Two bars in a bed joint of 1:3 mortar, every {spacing_mm} mm.",
            pier=pier_id,
        )
        return bill

    @reused
    def dowels(self, length_m: float, diameter_mm: int) -> Bill:
        """A U-bar into this wall from each corner and T-junction. Its loop is not drawn."""
        wall, bill = self.wall, Bill()
        # Those of the two directions lie one on the other.
        z = wall.bottom_m + _DOWEL_LEVEL_M + 0.01 * (abs(wall.direction[1]) > math.sqrt(0.5))
        paths = []
        for at_m in dict.fromkeys(j.at_m for j in wall.junctions if j.kind != "cross"):
            for sense in (-1, 1):
                low_m, high_m = sorted((at_m, at_m + sense * (length_m + END_COVER_M)))
                for stretch in self._clear((low_m, high_m), z):
                    near_m, far_m = stretch[::sense]
                    if abs(near_m - at_m) < 2 * END_COVER_M:
                        one, other = face_offsets_m(self._thickness_m(stretch), JOINT_INSET_M)
                        corners = ((far_m, one), (near_m, one), (near_m, other), (far_m, other))
                        paths.append([(s, y, z) for s, y in corners])
        self.plane.place(
            bill,
            f"{wall.id}/dowels",
            "dowel",
            diameter_mm,
            paths,
            shape="U",
            extra_m=wall.thickness_m,
            reason="IS 4326, 8.4.7. In 1:3 mortar, looped round the bar at the junction.",
        )
        return bill

    @reused
    def lintel(self, number: int, lintel: Lintel, beam: Beam) -> Bill:
        opening, bill = lintel.opening, Bill()
        z, depth_m = lintel.bottom_m + BAR_INSET_MM / 1000, beam.depth_mm / 1000
        reach = (opening.left_m - lintel.bearing_m, opening.right_m + lintel.bearing_m)
        length_m, global_ids = reach[1] - reach[0], self.plane.global_ids(*reach)
        over = [s for s in self._clear(reach, z, in_slab=True) if s[0] < opening.middle_m < s[1]]
        # They lie between the band's own bars.
        pitch_m = max(lintel.thickness_m - 2 * BAR_INSET_MM / 1000, 0.0) / (beam.bars.count + 1)
        offsets = [pitch_m * (i - (beam.bars.count - 1) / 2) for i in range(beam.bars.count)]
        if beam.depth_mm >= LINKED_DEPTH_MM:
            hanger_mm = PAIR_OF_8.diameter_mm
            bill.add("lintel top bar", "straight", hanger_mm, 2, length_m, global_ids)
            link_m = link_length_m(lintel.thickness_m, depth_m, closed=True)
            bill.add_links("lintel", length_m, beam.link_spacing_mm, link_m, global_ids)
        if not lintel.drawn_as:
            bill.pour(length_m * lintel.thickness_m * depth_m)
        self.plane.place(
            bill,
            f"{self.wall.id}/lintel-{number}",
            "lintel",
            beam.bars.diameter_mm,
            [[(s, y, z) for s in stretch] for stretch in over for y in offsets],
            shape="both ends bent",
            extra_m=2 * _HOOK_M,
            reason=f"The bottom bars of a lintel {beam.depth_mm} mm deep, bearing "
            f"{1000 * lintel.bearing_m:.0f} mm. The band's bars run through it as well.",
            also_in=(lintel.drawn_as,) if lintel.drawn_as else (),
        )
        return bill

    @reused
    def links(self, number: int, extent: Rectangle, links: SpandrelLinks) -> Bill:
        bill = Bill()
        ends = (extent.bottom_m + END_COVER_M, extent.bottom_m + links.height_m - END_COVER_M)
        places = (
            extent.left_m + (i + 0.5) * extent.width_m / links.bars.count
            for i in range(links.bars.count)
        )
        bill.pour(links.bars.count * POCKET_M**2 * links.height_m)
        self.plane.place(
            bill,
            f"{self.wall.id}/spandrel-{number}",
            "spandrel",
            links.bars.diameter_mm,
            [[(s, 0.0, z) for z in ends] for s in places],
            shape="both ends hooked",
            extra_m=2 * _HOOK_M,
            reason="The shear over this opening. In pockets, hooked into the lintel and the band.",
        )
        return bill

    @reused
    def box(self, number: int, opening: Rectangle, least_mm: int) -> Bill:
        """A bar near each face, on every side that has masonry."""
        wall, half_m, bill = self.wall, BOX_M / 2, Bill()
        along = (opening.left_m - BOX_M, opening.right_m + BOX_M)
        paths = [
            path
            for z in (opening.bottom_m - half_m, opening.top_m + BOX_M)
            if wall.bottom_m < z < wall.top_m - END_COVER_M
            for path in self._level_pairs(along, [z])
        ]
        for s in (opening.left_m - half_m, opening.right_m + half_m):
            strip = (s - END_COVER_M / 2, s + END_COVER_M / 2)
            low_m = max(opening.bottom_m - BOX_M, wall.bottom_m)
            high_m = min(opening.top_m + BOX_M, self.place.reach_m(*strip) - END_COVER_M)
            if 0 < s < wall.length_m:
                paths += [
                    [(s, y, z) for z in stretch]
                    for stretch in without((low_m, high_m), self.face.holes_over(*strip))
                    if stretch[1] - stretch[0] >= SHORTEST_BAR_M
                    for y in face_offsets_m(self._thickness_m(strip), JOINT_INSET_M)
                ]
        sides_m = 2 * opening.height_m + opening.width_m + 2 * BOX_M
        bill.pour(sides_m * BOX_M * wall.thickness_m)
        diameter_mm = next((d for d in DIAMETERS_MM if d >= least_mm), DIAMETERS_MM[-1])
        self.plane.place(
            bill,
            f"{wall.id}/box-{number}",
            "box",
            diameter_mm,
            paths,
            shape="bent at the corners",
            extra_m=lap_m(diameter_mm),
            reason=f"IS 4326, 8.3.3. In {1000 * BOX_M:.0f} mm of concrete keyed to the masonry.",
        )
        return bill

    @reused
    def ties(self, diameter_mm: int, spacing_m: float) -> Bill:
        """Only their length in the wall is drawn."""
        wall, bill = self.wall, Bill()
        count = math.ceil(wall.length_m / spacing_m - 1e-3)
        paths = []
        for s in ((index + 0.5) * wall.length_m / count for index in range(count)):
            strip = (s - END_COVER_M, s + END_COVER_M)
            # Under a wall they are in the floor's band; under a roof, in the top of the masonry.
            top_m = self.ceiling_m if self.place.carries_wall else self.face.top_m(*strip)
            if top_m is None:
                continue
            if top_m <= wall.top_m + INSIDE_M:
                top_m = min(top_m, soffit_m(wall))
            for low_m, high_m in self.face.upright(s):
                within = (max(low_m, top_m - _TIE_DEPTH_M), min(high_m, top_m))
                clear = without(within, self.face.holes_over(*strip))
                paths += [[(s, 0.0, z) for z in stretch] for stretch in clear[-1:]]
        self.plane.place(
            bill,
            f"{wall.id}/ties",
            "tie",
            diameter_mm,
            paths,
            shape="bent and threaded",
            extra_m=BEND_M,
            reason=f"Cast into the band at most {spacing_m:g} m apart, and bolted to the "
            "joists, rafters or wall plate.",
        )
        return bill

    def _thickness_m(self, stretch: Stretch) -> float:
        return self.plane.core(*stretch).thickness_m

    def _clear(self, stretch: Stretch, *levels: float, in_slab: bool = False) -> Iterator[Stretch]:
        """The parts of a stretch that bars at those levels can lie in, with cover at their ends."""
        low_m, high_m = levels[0] - END_COVER_M / 2, levels[-1] + END_COVER_M / 2
        if in_slab and self.place.under_flat_slab:
            solid = without((0.0, self.wall.length_m), self.face.holes_along(low_m, high_m))
        else:
            solid = self.face.course(low_m, high_m)
        for left_m, right_m in solid:
            start_m = max(left_m, stretch[0], 0.0) + END_COVER_M
            end_m = min(right_m, stretch[1], self.wall.length_m) - END_COVER_M
            if end_m - start_m >= SHORTEST_BAR_M:
                yield start_m, end_m

    def _level_pairs(self, stretch: Stretch, levels: Sequence[float]) -> list[Path]:
        """A bar near each face, at each level."""
        return [
            ((left_m, y, z), (right_m, y, z))
            for left_m, right_m in self._clear(stretch, *levels)
            for y in face_offsets_m(self._thickness_m((left_m, right_m)), JOINT_INSET_M)
            for z in levels
        ]


_placer = reused(_Placer)
