"""Parapets, gables and the walls of rooftop rooms."""

from dataclasses import replace
from typing import Literal

import numpy as np
import shapely

from ifc_masonry.model.building import Projection, ShearWall
from ifc_masonry.reuse import reused
from ifc_masonry.topology.floors import is_ledge
from ifc_masonry.topology.geometry import (
    Axis,
    box,
    clipped,
    moved,
    overlap,
    polygons,
    tidy,
    united,
)
from ifc_masonry.topology.lines import Line
from ifc_masonry.topology.other_walls import Loaded, Remnant
from ifc_masonry.topology.parts import Slab
from ifc_masonry.topology.shear_walls import Names
from ifc_masonry.topology.slabs import Level
from ifc_masonry.topology.tolerances import BESIDE_DECK_M, HEAD_GAP_M, SAME_FLOOR_M, SPLIT_LEVEL_M

Kind = Literal["parapet", "gable", "headroom"]

# Lower masonry is a kerb, or the beam filling at the eaves. Shorter is a corner's end.
_LOWEST_M, _SHORTEST_M = 0.25, 0.3


class Roofs:
    """The slabs of a building, which a projection may stand on or be held by."""

    def __init__(self, levels: list[Level]) -> None:
        # A coping or a sunshade holds nothing.
        self._slabs = [slab for level in levels for slab in level.slabs]
        self._slabs += [s for level in levels for s in level.carried if not is_ledge(s.plan)]
        self._tree = shapely.STRtree([slab.plan for slab in self._slabs])

    def beside(self, line: Line, s: float) -> list[Slab]:
        reach_m = BESIDE_DECK_M + max(map(abs, line.sides_m))
        near = self._tree.query(shapely.Point(line.axis.point(s)), "dwithin", reach_m)
        return [self._slabs[index] for index in sorted(near)]


def projection(
    loaded: Loaded, roofs: Roofs, walls: tuple[ShearWall, ...], names: Names
) -> tuple[Kind, Projection | None]:
    """What masonry above a diaphragm is, and its record if it is large enough to fall."""
    remnant, main = loaded.remnant, loaded.remnant.faces[0].piece
    axis, (left, right) = remnant.line.axis, remnant.ends_m
    _, foot_m, _, top_m = remnant.shape.bounds
    bottom_m = _stands_at_m(remnant, roofs)
    held = main.role != "parapet" and _is_held(remnant, roofs, bottom_m)
    kind: Kind = "parapet"
    if loaded.role == "headroom":
        kind = "headroom"
    elif loaded.role == "gable" or (main.role != "parapet" and (held or _is_raked(remnant))):
        kind = "gable"
    if top_m - bottom_m < _LOWEST_M or right - left < _SHORTEST_M:
        return kind, None
    foot = [box(remnant.ends_m, (bottom_m, foot_m))] if bottom_m < foot_m else []
    whole = clipped(united([remnant.shape, *foot]), remnant.ends_m, (bottom_m, top_m))
    start, end = ((tidy(x), tidy(y)) for x, y in map(axis.point, remnant.ends_m))
    lefts, rights = zip(*(face.ends_m for face in remnant.faces), strict=True)
    return kind, Projection(
        id=names.give(f"{main.element.global_id}.{kind}"),
        kind=kind,
        global_ids=loaded.burden.global_ids,
        start=start,
        end=end,
        bottom_m=bottom_m,
        top_m=top_m,
        thickness_m=main.core_m,
        weight_kPa=tidy(loaded.weight_kPa),
        elevation=moved(whole, -left),
        top_held=held,
        wall_id=_wall_under(remnant, walls),
        drawn_m=(tidy(max(min(lefts), left) - left), tidy(min(max(rights), right) - left)),
        offset_m=round(axis.offset(main.middle), 4) + 0.0,
    )


def _stands_at_m(remnant: Remnant, roofs: Roofs) -> float:
    """The top of the slab beside it, which at a split level is not the storey's."""
    _, bottom_m, _, top_m = remnant.shape.bounds
    lowest_m = max(min(face.piece.heights_m[0] for face in remnant.faces), bottom_m - SPLIT_LEVEL_M)
    highest_m = min(bottom_m + SPLIT_LEVEL_M, top_m + SAME_FLOOR_M)
    tops = [
        slab.top_m
        for slab in roofs.beside(remnant.line, sum(remnant.ends_m) / 2)
        if slab.is_flat and not slab.is_finish and lowest_m - 0.01 <= slab.top_m <= highest_m
    ]
    return min(tops, key=lambda z: abs(z - bottom_m), default=bottom_m)


def _is_held(remnant: Remnant, roofs: Roofs, bottom_m: float) -> bool:
    """Whether a roof lies on it, or against it, at its highest point."""
    top_m = remnant.shape.bounds[3]
    crest = [s for s, z in shapely.get_coordinates(remnant.shape).tolist() if z >= top_m - 0.01]
    s = (min(crest) + max(crest)) / 2
    point, slack_m = remnant.line.axis.point(s), min(HEAD_GAP_M, (top_m - bottom_m) / 2)
    return any(
        slab.top_at(point) + slack_m >= top_m >= slab.top_at(point) - slab.depth_m - slack_m
        for slab in roofs.beside(remnant.line, s)
    )


def _is_raked(remnant: Remnant) -> bool:
    for part in polygons(remnant.shape):
        run, rise = np.abs(np.diff(shapely.get_coordinates(part.exterior), axis=0)).T
        if np.any((run > 0.5) & (rise > 0.1 * run)):
            return True
    return False


def _wall_under(remnant: Remnant, walls: tuple[ShearWall, ...]) -> str:
    axis = remnant.line.axis
    shared = [
        (overlap((axis.along(wall.start), axis.along(wall.end)), remnant.ends_m), wall.id)
        for wall in walls
        if max(abs(axis.offset(wall.start)), abs(axis.offset(wall.end)))
        <= wall.thickness_m / 2 + 0.01
    ]
    length_m, name = max(shared, default=(0.0, ""))
    return name if length_m > (remnant.ends_m[1] - remnant.ends_m[0]) / 2 else ""


def with_gables(wall: ShearWall, projections: list[Projection]) -> ShearWall:
    """The wall with the gables that stand on it in its elevation."""
    gables = [each for each in projections if each.wall_id == wall.id and each.kind == "gable"]
    return _gabled(wall, gables) if gables else wall


@reused
def _gabled(wall: ShearWall, gables: list[Projection]) -> ShearWall:
    axis = Axis.through(wall.start, wall.end)
    shapes = (axis.take(each.elevation, Axis.through(each.start, each.end)) for each in gables)
    whole = united([wall.elevation, *shapes])
    return replace(wall, elevation=clipped(whole, (0.0, wall.length_m)))
