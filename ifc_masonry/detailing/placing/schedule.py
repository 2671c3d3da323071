"""The bar bending schedule and the quantities."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from ifc_masonry.codes import is456, is4326
from ifc_masonry.model.records.base import unvalidated
from ifc_masonry.model.records.steel import PlacedBars, Quantities, ScheduleRow

STOCK_LENGTH_M = 12.0
BEND_M = 0.3  # the leg of a vertical bar in a slab or band
_HOOK_DIAMETERS = 10  # at each end of a link
_CUTS_PER_M = 20  # lengths are rounded up to 50 mm
_STEEL_KG_PER_M3 = 7850.0


def lap_m(diameter_mm: int) -> float:
    return is4326.LAP_DIAMETERS * diameter_mm / 1000


def link_length_m(width_m: float, depth_m: float, *, closed: bool) -> float:
    """For a section of that size: a closed link, or one leg across a single layer of bars."""
    width_m, depth_m = (size - 2 * is4326.BAND_COVER_MM / 1000 for size in (width_m, depth_m))
    hooks_m = 2 * _HOOK_DIAMETERS * is4326.BAND_LINK_MM / 1000
    return max(2 * (width_m + depth_m) if closed else width_m, 0.0) + hooks_m


class Cut(NamedTuple):
    """Bars that share a mark, within a storey."""

    use: str
    shape: str
    diameter_mm: int
    length_m: float


class Bill:
    """What one piece of work adds to the schedule, and its bars before they have marks."""

    def __init__(self) -> None:
        self.cuts: list[tuple[Cut, int, tuple[str, ...]]] = []
        self.pours_m3: list[float] = []
        self.placed: list[tuple[PlacedBars, list[Cut]]] = []

    def add(
        self,
        use: str,
        shape: str,
        diameter_mm: int,
        count: int,
        length_m: float,
        global_ids: tuple[str, ...],
    ) -> Cut:
        """A bar longer than the stock is cut into lapped pieces."""
        lap = lap_m(diameter_mm)
        pieces = max(math.ceil((length_m - lap) / (STOCK_LENGTH_M - lap)), 1)
        piece_m = (length_m + (pieces - 1) * lap) / pieces
        cut = Cut(use, shape, diameter_mm, math.ceil(piece_m * _CUTS_PER_M - 1e-3) / _CUTS_PER_M)
        self.cuts.append((cut, count * pieces, global_ids))
        return cut

    def add_links(
        self, use: str, run_m: float, spacing_mm: int, length_m: float, global_ids: tuple[str, ...]
    ) -> None:
        count = math.ceil(1000 * run_m / spacing_mm - 1e-3) + 1
        self.add(f"{use} link", "link", is4326.BAND_LINK_MM, count, length_m, global_ids)

    def pour(self, concrete_m3: float) -> None:
        self.pours_m3.append(concrete_m3)


@dataclass(slots=True)
class _Line:
    mark: str
    count: int = 0
    global_ids: list[str] = field(default_factory=list)


class Schedule:
    """Gathers bars of one storey, use, shape, size and length under one mark."""

    def __init__(self) -> None:
        self.storey = ""
        self._concrete_m3 = 0.0
        self._lines: dict[tuple[str, Cut], _Line] = {}

    def enter(self, bill: Bill) -> list[PlacedBars]:
        """Returns its bars, with their marks."""
        for cut, count, global_ids in bill.cuts:
            line = self._lines.get((self.storey, cut))
            if line is None:
                line = self._lines[self.storey, cut] = _Line(f"S{len(self._lines) + 1}")
            line.count += count
            line.global_ids += global_ids
        for concrete_m3 in bill.pours_m3:
            self._concrete_m3 += concrete_m3
        return [self._marked(bars, cuts) for bars, cuts in bill.placed]

    def _marked(self, bars: PlacedBars, cuts: list[Cut]) -> PlacedBars:
        mark = ", ".join([self._lines[self.storey, cut].mark for cut in cuts])
        return unvalidated(PlacedBars, vars(bars) | {"mark": mark})

    def rows(self) -> tuple[ScheduleRow, ...]:
        return tuple(
            ScheduleRow(
                mark=line.mark,
                storey=storey,
                use=use,
                shape=shape,
                diameter_mm=diameter_mm,
                count=line.count,
                length_m=length_m,
                mass_kg=_mass_kg(line.count, diameter_mm, length_m),
                global_ids=tuple(dict.fromkeys(line.global_ids)),
            )
            for (storey, (use, shape, diameter_mm, length_m)), line in self._lines.items()
        )

    def quantities(self) -> Quantities:
        steel_kg = sum(
            _mass_kg(line.count, cut.diameter_mm, cut.length_m)
            for (_, cut), line in self._lines.items()
        )
        return Quantities(steel_kg=steel_kg, concrete_m3=round(self._concrete_m3, 3))


def _mass_kg(count: int, diameter_mm: int, length_m: float) -> float:
    return round(count * length_m * _STEEL_KG_PER_M3 * is456.bar_area_mm2(diameter_mm) / 1e6, 2)
