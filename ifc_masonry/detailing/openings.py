"""The sizes and positions of a wall's openings, against IS 4326's Table 4 or IS 13828."""

from collections.abc import Iterator, Mapping
from typing import Literal

from msgspec import Struct

from ifc_masonry.codes import is4326, is13828
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.walls import LoadedWall, WallInPlace
from ifc_masonry.model.building import Rectangle, ShearWall

Quantity = Literal["ratio", "corner", "pier", "stack", "ventilator"]

# A ventilator is an opening no taller than this, with its sill at least this far up.
_VENTILATOR_HEIGHT_M = 0.75
_VENTILATOR_SILL_M = 1.8
# Openings that overlap by less than this, in plan or in height, merely line up.
_OVERLAP_M = 0.005
# An exterior wall that runs on less than this past a junction makes a corner there.
_NIB_M = 0.3


class Measure(Struct, frozen=True):
    """One dimension that the table limits. Lengths are m, to the millimetre."""

    quantity: Quantity
    value: float
    limit: float
    openings: tuple[Rectangle, ...]  # of this wall
    length_m: float = 0.0  # of the panel, for a ratio

    @property
    def is_most(self) -> bool:
        """The limit is a greatest value, and not a least one."""
        return self.quantity in ("ratio", "ventilator")

    @property
    def excess(self) -> float:
        """Positive for a breach."""
        return self.value - self.limit if self.is_most else self.limit - self.value


def measure_openings(
    loaded: LoadedWall, others: Mapping[str, WallInPlace], criteria: Criteria
) -> list[Measure]:
    place, wall, category = loaded.place, loaded.place.wall, criteria.category
    if not wall.openings:
        return []
    table = is13828 if criteria.is_low_strength(wall) else is4326
    return [
        *_ratios(place, table.opening_ratio(category, criteria.storeys)),
        *_corners(wall, others, table.corner_distance_m(category)),
        *_neighbours(wall, table.pier_width_m(category)),
        *_under_the_next_storey(loaded),
        *(
            Measure("ventilator", round(o.width_m, 3), is4326.MAX_VENTILATOR_WIDTH_M, (o,))
            for o in wall.openings
            if o.height_m <= _VENTILATOR_HEIGHT_M + _OVERLAP_M
            and o.bottom_m - wall.bottom_m >= _VENTILATOR_SILL_M - _OVERLAP_M
        ),
    ]


def _ratios(place: WallInPlace, limit: float) -> Iterator[Measure]:
    for panel in place.panels:
        if panel.open_m > _OVERLAP_M:
            inside = tuple(
                opening
                for opening in place.wall.openings
                if opening.left_m < panel.right_m and opening.right_m > panel.left_m
            )
            yield Measure(
                "ratio", round(panel.open_m / panel.span_m, 3), limit, inside, panel.span_m
            )


def _corners(
    wall: ShearWall, others: Mapping[str, WallInPlace], limit_m: float
) -> Iterator[Measure]:
    """Where two outside walls meet, from the inner face of the other one."""
    for junction in wall.junctions if wall.exterior else ():
        at_m, other = junction.at_m, others[junction.wall_id]
        if other.wall.exterior or min(at_m, wall.length_m - at_m) < _NIB_M:
            nearest = min(wall.openings, key=lambda o: max(o.left_m - at_m, at_m - o.right_m))
            clear_m = max(nearest.left_m - at_m, at_m - nearest.right_m) - junction.thickness_m / 2
            if clear_m < 0 and not _is_open_at(other, wall):
                clear_m = 0.0  # it stops against the other wall, which makes the corner
            yield Measure("corner", round(clear_m, 3), limit_m, (nearest,))


def _is_open_at(place: WallInPlace, crossing: ShearWall) -> bool:
    half_m = crossing.thickness_m / 2 - _OVERLAP_M
    meetings = (j.at_m for j in place.wall.junctions if j.wall_id == crossing.id)
    return any(place.face.holes_over(at_m - half_m, at_m + half_m) for at_m in meetings)


def _neighbours(wall: ShearWall, pier_m: float) -> Iterator[Measure]:
    """Each opening against those over it, and against the next one beside it."""
    least_gap_m = is4326.MIN_GAP_BETWEEN_OPENINGS_M
    openings = sorted(wall.openings, key=lambda opening: (opening.left_m, opening.bottom_m))
    for index, own in enumerate(openings):
        for other in openings[index + 1 :]:
            beside_m = other.left_m - own.right_m
            over_m = max(other.bottom_m - own.top_m, own.bottom_m - other.top_m)
            if beside_m < -_OVERLAP_M:
                yield Measure("stack", round(over_m, 3), least_gap_m, (own, other))
            elif over_m < least_gap_m - _OVERLAP_M:
                yield Measure("pier", round(beside_m, 3), pier_m, (own, other))
                if beside_m >= pier_m:
                    break


def _under_the_next_storey(wall: LoadedWall) -> Iterator[Measure]:
    for own in wall.place.wall.openings:
        if (sill_m := wall.sill_above_m(own.left_m, own.right_m)) is not None:
            gap_m = round(sill_m - own.top_m, 3)
            yield Measure("stack", gap_m, is4326.MIN_GAP_BETWEEN_OPENINGS_M, (own,))
