"""The piers of a wall, its stiffness, and the share of its shear that each pier takes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from msgspec import Struct

from ifc_masonry.model.building import Rectangle, ShearWall
from ifc_masonry.reuse import reused

# Sills or heads closer than this are level, and masonry narrower than this is no pier.
_DRAWING_TOLERANCE_M = 0.005
# Small openings far apart in height soften a wall much less than the strip between them would.
# For stiffness, a strip counts as no taller than this many times its tallest opening.
_TALLEST_STRIP = 1.5


@dataclass(frozen=True, slots=True, eq=False)
class Pier:
    extent: Rectangle
    thickness_m: float
    share: float  # of the wall's shear


@dataclass(frozen=True, slots=True)
class Rigidity:
    """A wall's or a panel's stiffness over the modulus E, and its piers from left to right."""

    stiffness_m: float
    piers: tuple[Pier, ...]


class NetSection(Struct, frozen=True):
    """A wall's piers, taken together as one section."""

    areas_m2: list[float]
    levers_m: list[float]
    own_inertias_m4: list[float]
    inertia_m4: float


def cantilever_flexibility(ratio: float) -> float:
    """Deflection × E·t of a panel free at its top, for its height over its width and G = 0.4E."""
    return 4 * ratio**3 + 3 * ratio


def fixed_flexibility(ratio: float) -> float:
    """The same for a panel whose top cannot turn."""
    return ratio**3 + 3 * ratio


@reused
def wall_rigidity(wall: ShearWall) -> Rigidity:
    whole = Rectangle(0.0, wall.length_m, wall.bottom_m, wall.top_m)
    return _panel(wall, whole, _merge_stacked(wall.openings), cantilever_flexibility)


@reused
def net_section(piers: Sequence[Pier]) -> NetSection:
    widths = np.array([pier.extent.width_m for pier in piers])
    areas = widths * [pier.thickness_m for pier in piers]
    middles = np.array([pier.extent.middle_m for pier in piers])
    levers = middles - (areas @ middles / areas.sum() if piers else 0.0)
    own = areas * widths**2 / 12
    return NetSection(
        areas.tolist(), levers.tolist(), own.tolist(), float(own.sum() + areas @ levers**2)
    )


@reused
def critical_level_m(wall: ShearWall) -> float:
    """The lowest level at which the wall's net section is least."""

    def open_area_m2(level_m: float) -> float:
        cut_m = level_m + _DRAWING_TOLERANCE_M
        return sum(area for opening, area in areas if opening.bottom_m < cut_m < opening.top_m)

    areas = [(o, o.width_m * wall.mean_thickness_m(o.left_m, o.right_m)) for o in wall.openings]
    levels = sorted({wall.bottom_m, *(opening.bottom_m for opening in wall.openings)})
    return max(levels, key=lambda level_m: round(open_area_m2(level_m), 4))


def _panel(
    wall: ShearWall,
    panel: Rectangle,
    openings: Sequence[Rectangle],
    flexibility: Callable[[float], float],
    height_scale: float = 1.0,
) -> Rigidity:
    """The solid panel, less the strip that holds its openings, plus that strip's segments."""
    thickness_m = wall.mean_thickness_m(panel.left_m, panel.right_m)
    solid = flexibility(height_scale * panel.height_m / panel.width_m) / thickness_m
    if not openings:
        return Rigidity(1 / solid, (Pier(panel, thickness_m, 1.0),))
    strip = Rectangle(
        panel.left_m,
        panel.right_m,
        min(opening.bottom_m for opening in openings),
        max(opening.top_m for opening in openings),
    )
    tallest_m = max(opening.height_m for opening in openings)
    height_scale *= min(1.0, _TALLEST_STRIP * tallest_m / strip.height_m)
    segments = [
        _panel(wall, segment, held, fixed_flexibility, height_scale)
        for segment, held in _cut(strip, openings, tallest_m)
    ]
    stiffness_m = sum(segment.stiffness_m for segment in segments)
    if stiffness_m == 0:
        return Rigidity(0.0, ())
    solid_strip = flexibility(height_scale * strip.height_m / strip.width_m) / thickness_m
    pierced = solid - solid_strip + 1 / stiffness_m
    piers = tuple(
        Pier(pier.extent, pier.thickness_m, pier.share * segment.stiffness_m / stiffness_m)
        for segment in segments
        for pier in segment.piers
    )
    return Rigidity(1 / max(pierced, solid), piers)


def _cut(
    strip: Rectangle, openings: Sequence[Rectangle], tallest_m: float
) -> list[tuple[Rectangle, list[Rectangle]]]:
    """The strip's segments between its tallest openings, each with the openings that it holds.

    Where openings are staggered and none fills the strip, the tallest are taken to fill it.
    """
    segments: list[tuple[Rectangle, list[Rectangle]]] = []
    left_m = strip.left_m
    held: list[Rectangle] = []
    far_end = Rectangle(strip.right_m, strip.right_m, strip.bottom_m, strip.top_m)
    for opening in (*openings, far_end):
        if opening.height_m < tallest_m - _DRAWING_TOLERANCE_M:
            held.append(opening)
            continue
        if opening.left_m - left_m > _DRAWING_TOLERANCE_M:
            segments.append((Rectangle(left_m, opening.left_m, strip.bottom_m, strip.top_m), held))
        left_m, held = opening.right_m, []
    return segments


def _merge_stacked(openings: Sequence[Rectangle]) -> list[Rectangle]:
    """Openings from left to right, those above one another taken as one: no pier crosses a hole."""
    merged: list[Rectangle] = []
    for opening in sorted(openings, key=lambda opening: opening.left_m):
        if merged and opening.left_m - merged[-1].right_m <= _DRAWING_TOLERANCE_M:
            last = merged.pop()
            opening = Rectangle(
                last.left_m,
                max(last.right_m, opening.right_m),
                min(last.bottom_m, opening.bottom_m),
                max(last.top_m, opening.top_m),
            )
        merged.append(opening)
    return merged
