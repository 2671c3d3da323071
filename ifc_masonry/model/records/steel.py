"""Bands and bars, chosen and placed."""

from typing import Literal

from ifc_masonry.model.records.base import XY, Number, Record, RoundedXYZ

BandKind = Literal["plinth", "lintel", "floor", "roof", "gable"]
BarKind = Literal[
    "corner", "junction", "jamb", "end", "horizontal", "dowel", "box", "lintel", "post",
    "coping", "tie", "spandrel",
]  # fmt: skip


class Bars(Record):
    count: int
    diameter_mm: int


class Links(Record):
    diameter_mm: int
    spacing_mm: int


class BandRun(Record):
    """A straight length of a band inside one wall. The points are on its centre line."""

    id: str
    wall: str
    global_ids: tuple[str, ...]
    start_m: RoundedXYZ
    end_m: RoundedXYZ
    width_mm: int
    bar_paths_m: tuple[tuple[RoundedXYZ, RoundedXYZ], ...]  # its longitudinal bars
    # GlobalIds of the architect's own band here, which is reinforced and not drawn again.
    modelled_as: tuple[str, ...] = ()

    def __hash__(self) -> int:
        return hash(self.id)  # quicker than by all its points


class Band(Record):
    id: str
    kind: BandKind
    level_m: Number  # its underside
    depth_mm: int
    bars: Bars
    walls: tuple[str, ...]  # wall ids
    links: Links
    runs: tuple[BandRun, ...] = ()
    reason: str = ""


class PlacedBars(Record):
    """The bars at one place, other than a band's."""

    id: str
    kind: BarKind
    bars: Bars
    paths_m: tuple[tuple[RoundedXYZ, ...], ...]  # the centre line of each bar
    wall: str
    pier: str = ""
    global_ids: tuple[str, ...] = ()
    mark: str = ""  # its row in the schedule
    reason: str = ""


class ScheduleRow(Record):
    """A line of the bar bending schedule. Lengths include laps and bends."""

    mark: str
    storey: str
    use: str
    shape: str
    diameter_mm: int
    count: int
    length_m: Number
    mass_kg: Number
    global_ids: tuple[str, ...] = ()


class Quantities(Record):
    steel_kg: Number = 0.0
    concrete_m3: Number = 0.0


class FoundationLoad(Record):
    wall: str
    global_ids: tuple[str, ...]
    start_m: XY
    end_m: XY
    dead_kN: Number
    live_kN: Number
    shear_kN: Number
    overturning_kNm: Number
    seismic_axial_kN: Number = 0.0  # under a column, from overturning
