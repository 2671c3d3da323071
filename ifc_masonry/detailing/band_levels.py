"""The heights at which a storey's bands run, and which of them the architect has drawn."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal

from msgspec import Struct

from ifc_masonry.detailing.face import INSIDE_M, Face, total_m
from ifc_masonry.detailing.walls import THICKEST_SLAB_M, WallInPlace, soffit_m
from ifc_masonry.model.building import ShearWall, Trim
from ifc_masonry.reuse import reused

Tier = Literal["plinth", "lintel", "top"]

_USUAL_LINTEL_M = 2.1  # above the floor, in a storey that has no opening to go by
LOWEST_LINTEL_M = 1.5  # a band under this is at the sills
_HIGHEST_PLINTH_M = 0.3
# A band is taken to run the length of a wall if it misses no more than this share of it.
_SHORTFALL = 0.03
_THINNEST_BAND_M, _DEEPEST_BAND_M = 0.075, 0.15


class BandLevels(Struct, frozen=True):
    """For one wall."""

    lintel_m: float | None  # its underside; None if the wall is too low for one of its own
    ceiling_m: float  # the upper side of the floor or roof band


@reused
def band_levels(places: Sequence[WallInPlace]) -> Mapping[str, BandLevels]:
    """The lintel band keeps to one level through the storey, so that it closes as a ring.

    No level depends on the bars, so that a higher zone cannot move a band to a luckier place.
    """
    ceilings = [_ceiling_m(place.wall, place.face) for place in places]
    common_m = _lintel_level_m(places, ceilings) if places else 0.0
    levels = {}
    for place, ceiling_m in zip(places, ceilings, strict=True):
        drawn = drawn_bands(place.wall, "lintel")
        level_m = drawn[0].extent.bottom_m if drawn else common_m
        fits = bool(drawn) or level_m + 2 * _THINNEST_BAND_M <= ceiling_m + INSIDE_M
        levels[place.wall.id] = BandLevels(level_m if fits else None, ceiling_m)
    return levels


def drawn_bands(wall: ShearWall, tier: Tier) -> list[Trim]:
    """The architect's bands of one tier, the longest first."""
    bands = [trim for trim in wall.trims if trim.kind == "band" and _tier(trim, wall) == tier]
    return sorted(bands, key=lambda trim: -trim.extent.width_m)


def _tier(band: Trim, wall: ShearWall) -> Tier | None:
    height_m = band.extent.bottom_m - wall.bottom_m
    if height_m <= _HIGHEST_PLINTH_M:
        return "plinth"
    top_m = min(soffit_m(wall), max(wall.elevation.bounds[3], band.extent.top_m))
    if top_m - band.extent.top_m <= THICKEST_SLAB_M / 2:
        return "top"
    return "lintel" if height_m >= LOWEST_LINTEL_M else None


@reused
def _ceiling_m(wall: ShearWall, face: Face) -> float:
    """The highest level, under the floor, at which the wall is still whole from end to end."""
    if drawn := drawn_bands(wall, "top"):
        return drawn[0].extent.top_m
    lowest_m = wall.bottom_m + 2 * _THINNEST_BAND_M
    tops = [min(z, soffit_m(wall)) for z in face.levels_m() if z >= lowest_m]
    shares: dict[float, float] = {}
    for top_m in dict.fromkeys(tops):
        strip = (top_m - _THINNEST_BAND_M, top_m)
        length_m = total_m(face.course(*strip)) + total_m(face.holes_along(*strip))
        shares[top_m] = round(length_m / wall.length_m, 2)
        if shares[top_m] >= 1 - _SHORTFALL:
            return top_m
    return max(shares, key=shares.__getitem__, default=soffit_m(wall))


def _lintel_level_m(places: Sequence[WallInPlace], ceilings_m: Sequence[float]) -> float:
    """The architect's level; else the head that fewest openings stand across, and most share."""
    base_m, depth_m = places[0].wall.bottom_m, _THINNEST_BAND_M
    drawn = [trim for place in places for trim in drawn_bands(place.wall, "lintel")]
    if drawn:
        return max(drawn, key=lambda trim: trim.extent.width_m).extent.bottom_m
    ceiling_m = sorted(ceilings_m)[len(ceilings_m) // 2] + INSIDE_M
    extents = Counter(
        (round(opening.bottom_m, 3), round(opening.top_m, 3))
        for place in places
        for opening in place.wall.openings
    )
    heads = {
        top for _, top in extents if base_m + LOWEST_LINTEL_M <= top <= ceiling_m - 2 * depth_m
    }
    # Higher up, a deep band would run into the one on top of the wall.
    roomy = {top for top in heads if top <= ceiling_m - 2 * _DEEPEST_BAND_M}

    def merit(level_m: float) -> tuple[int, int, float]:
        low_m, high_m = level_m + INSIDE_M, level_m + depth_m - INSIDE_M
        across = sum(n for (bottom, top), n in extents.items() if bottom < high_m and top > low_m)
        shared = sum(n for (_, top), n in extents.items() if abs(top - level_m) <= INSIDE_M)
        return (across, -shared, level_m)

    return min(roomy or heads, key=merit, default=base_m + _USUAL_LINTEL_M)
