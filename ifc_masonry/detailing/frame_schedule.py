"""A frame's bar bending schedule, and its concrete."""

import math
from collections.abc import Iterator

from ifc_masonry.codes import is456
from ifc_masonry.detailing.frame import FrameSteel
from ifc_masonry.detailing.frame_beams import BeamDesign
from ifc_masonry.detailing.frame_columns import ColumnDesign
from ifc_masonry.detailing.placing.schedule import Bill
from ifc_masonry.model.frame import Frame
from ifc_masonry.model.records.steel import Links

# Its use, its shape, its diameter in mm, how many there are, and the length of each in m.
_Cut = tuple[str, str, int, int, float]


def storey_bill(frame: Frame, steel: FrameSteel, storey: int, cover_mm: float) -> Bill:
    """Columns count from floor to floor, and beams between their faces, to their whole depth."""
    columns = [(c.member, frame.length_m(c.member), _column_cuts(c, frame)) for c in steel.columns]
    beams = [(beam.member, beam.clear_m, _beam_cuts(beam, cover_mm)) for beam in steel.beams]
    bill = Bill()
    for member, length_m, cuts in (*columns, *beams):
        if member.storey == storey:
            bill.pour(member.section.area_m2 * length_m)
            for cut in cuts:
                bill.add(*cut, member.global_ids)
    return bill


def _hook_m(diameter_mm: int) -> float:
    """A 135° hook with the tail of IS 13920, 6.3.1."""
    return (max(8 * diameter_mm, 75) + 3 * diameter_mm) / 1000


def _link_count(length_m: float, end_zones_m: float, links: Links, middle: Links) -> int:
    close_m = min(end_zones_m, length_m)
    spaces = 1000 * (close_m / links.spacing_mm + (length_m - close_m) / middle.spacing_mm)
    return math.ceil(spaces - 1e-6) + 1


def _beam_cuts(beam: BeamDesign, cover_mm: float) -> Iterator[_Cut]:
    for face, side in zip(beam.faces, ("top", "bottom"), strict=True):
        size = face.bars.diameter_mm
        # IS 13920, 6.2.5: past each column's face, the development length and ten diameters.
        anchor_m = (is456.development_length_mm(size, beam.web.grades) + 10 * size) / 1000
        yield f"beam {side}", "straight", size, face.bars.count, beam.clear_m + 2 * anchor_m
    size = beam.links.diameter_mm
    girth_m = 2 * sum(beam.member.section.sides_m) - 8 * cover_mm / 1000
    count = _link_count(beam.clear_m, 2 * beam.end_zone_m, beam.links, beam.middle_links)
    yield "beam link", "link", size, count, girth_m + 2 * _hook_m(size)


def _column_cuts(column: ColumnDesign, frame: Frame) -> Iterator[_Cut]:
    length_m = frame.length_m(column.member)
    section, hoops, bars = column.section, column.hoops, column.bars
    lap_m = is456.development_length_mm(bars.diameter_mm, section.grades) / 1000
    yield "column", "straight", bars.diameter_mm, bars.count, length_m + lap_m
    size, hooks_m = hoops.links.diameter_mm, 2 * _hook_m(hoops.links.diameter_mm)
    close_m = 2 * hoops.end_zone_m + length_m - column.shape.clear_m  # through the joint too
    count = _link_count(length_m, close_m, hoops.links, hoops.middle_links)
    cores_m = [(side - 2 * (is456.COLUMN_COVER_MM - size)) / 1000 for side in section.sides_mm]
    if section.circular:
        yield "column hoop", "ring", size, count, math.pi * cores_m[0] + hooks_m
        return
    yield "column hoop", "link", size, count, 2 * sum(cores_m) + hooks_m
    for axis, core_m in enumerate(cores_m):
        if ties := section.bars_along[1 - axis] - 2:
            yield "column cross-tie", "hooked", size, ties * count, core_m + hooks_m
