"""The seismic base: the ground floor or plinth, above foundations and basements."""

import numpy as np
import shapely

from ifc_masonry.topology.floors import flat_levels
from ifc_masonry.topology.geometry import common, quantile, united
from ifc_masonry.topology.materials import has_word
from ifc_masonry.topology.outline import hull, uprights
from ifc_masonry.topology.parts import Parts, Piece
from ifc_masonry.topology.tolerances import GARDEN_WALL_M, LOWEST_STOREY_M, SAME_FLOOR_M
from ifc_masonry.topology.vocabulary import BASEMENT_WORDS

# A column holds up as much floor as this length of wall.
_COLUMN_AS_WALL_M = 3.0
# Columns under less of the plan than this prop a terrace on a slope, and make no storey.
_STILTED_SHARE = 0.25
_DOOR_HEIGHT_M = 1.85
# Windows are open at this height above a floor; those of a cellar are higher.
_EYE_LEVEL_M = 1.3
# A door or two to a cellar opens no more of its walls than this.
_CELLAR_OPEN_SHARE = 0.08
# No plinth is higher above the ground.
HIGHEST_PLINTH_M = 1.5


def footing_m(parts: Parts) -> float:
    """Where the walls and columns start, leaving out pits and odd deep footings."""
    walls = [piece for piece in parts.pieces if piece.standing[0]] or parts.pieces
    spans = [(wall.heights_m, wall.length_m) for wall in walls]
    lowest_m = min((wall.heights_m[0] for wall in walls), default=np.inf)
    columns = parts.members_of("column")
    stilts = [column for column in columns if column.heights_m[0] < lowest_m - SAME_FLOOR_M]
    if hull(stilts).area < _STILTED_SHARE * hull(walls).area:
        columns = [column for column in columns if column not in stilts]
    spans += [(column.heights_m, _COLUMN_AS_WALL_M) for column in columns]
    steps = sorted(
        [(z, sign * length) for zs, length in spans for z, sign in zip(zs, (1, -1), strict=True)]
    )
    standing = np.cumsum([change for _, change in steps])
    return steps[int(np.argmax(standing >= 0.12 * standing.max()))][0]


def ground_floor_m(parts: Parts, footing: float, named_m: list[float]) -> tuple[float, str]:
    """The lowest floor, within a storey's height of the footing, and what shows it."""
    floors = []
    for top_m, slabs in flat_levels(parts.slabs):
        if footing - SAME_FLOOR_M <= top_m < footing + LOWEST_STOREY_M:
            house = hull(uprights(parts, (top_m + GARDEN_WALL_M, np.inf))) or hull(list(parts))
            share = common(united(slab.plan for slab in slabs), house).area / house.area
            floors.append((min(share, 0.5), max(top_m, footing)))
    share, top_m = max(floors, default=(0.0, footing))
    doors = _door_sills(parts) if share < 0.5 else []
    sills = [(z, 1.0) for z in doors if footing <= z < footing + LOWEST_STOREY_M]
    # A slab under a part of the plan is a split level, if doors open lower than it.
    if share >= 0.2 and not any(z < top_m - SAME_FLOOR_M for z, _ in sills):
        return top_m, "the top of the ground slab"
    starts = [(piece.heights_m[0], piece.length_m) for piece in parts.pieces]
    whole_m = sum(length for z, length in starts if z < footing + LOWEST_STOREY_M)
    if sills:
        sill = quantile(sills, 0.25)
        starting_m = sum(length for z, length in starts if abs(z - sill) < 0.02)
        marked = any(abs(z - sill) < 0.02 for z in named_m) or starting_m > 0.3 * whole_m
        if sill > footing + 0.02 and marked:
            return sill, "the level of the doors"
    elif -LOWEST_STOREY_M < footing < 0 and any(abs(z) < 0.02 for z in named_m):
        return 0.0, "the model's level at zero"
    return footing, "the foot of the walls"


def entrance_m(parts: Parts, base_m: float, named_m: list[float]) -> float | None:
    """The model's level near zero, if walls go on a storey below it with no opening."""
    near = [z for z in named_m if abs(z) <= HIGHEST_PLINTH_M and z - base_m >= LOWEST_STOREY_M]
    if not near:
        return None
    level_m = min(near, key=abs)
    sills = [void.bounds[1] for piece in parts.pieces for void in piece.voids]
    sills += [filling.heights_m[0] for filling in parts.members_of("filling")]
    opened = any(z < level_m - SAME_FLOOR_M for z in sills)
    stilted = any(c.heights_m[0] < level_m - LOWEST_STOREY_M for c in parts.members_of("column"))
    return None if opened or stilted else level_m


def _door_sills(parts: Parts) -> list[float]:
    doors = [m.heights_m[0] for m in parts.members_of("filling") if m.element.kind == "door"]
    voids = (void.bounds for piece in parts.pieces for void in piece.voids)
    return doors or [bottom for _, bottom, _, top in voids if top - bottom >= _DOOR_HEIGHT_M]


def is_basement(
    parts: Parts, bottom_m: float, top_m: float, names: list[str], roof_m: float
) -> bool:
    """Whether a storey lies in the ground. The model has no terrain, so it takes several signs."""
    walls = _outer_walls(parts, bottom_m)
    if not walls:
        return False
    if names and all(has_word(name, BASEMENT_WORDS) for name in names):
        return True
    concrete_m = sum(wall.length_m for wall in walls if wall.material.kind == "concrete")
    above = _outer_walls(parts, top_m)
    open_below, open_above = _open_share(walls, bottom_m), _open_share(above, top_m)
    blank = open_below <= 0.4 * open_above
    zero_is_ground = bottom_m <= -HIGHEST_PLINTH_M and roof_m >= LOWEST_STOREY_M
    if zero_is_ground and top_m <= HIGHEST_PLINTH_M:
        # On a slope, a storey under the entrance has as many doors and windows as the next.
        exposed = open_below > max(0.8 * open_above, _CELLAR_OPEN_SHARE)
        return blank or (abs(top_m) <= SAME_FLOOR_M and not exposed) or concrete_m > 0
    retaining = concrete_m > 0.7 * sum(wall.length_m for wall in walls)
    changes = not any(wall.material.kind == "concrete" for wall in above)
    return blank and retaining and changes and abs(bottom_m) > HIGHEST_PLINTH_M


def _outer_walls(parts: Parts, floor_m: float) -> list[Piece]:
    z = floor_m + _EYE_LEVEL_M
    walls = [p for p in parts.pieces if p.standing[0] and p.heights_m[0] < z < p.heights_m[1]]
    if not walls:
        return []
    middles = shapely.points([wall.middle for wall in walls])
    near = shapely.dwithin(hull(walls).boundary, middles, 1.0)
    return [wall for wall, outer in zip(walls, near, strict=True) if outer]


def _open_share(walls: list[Piece], floor_m: float) -> float:
    if not walls:
        return 0.0
    z = floor_m + _EYE_LEVEL_M
    cuts = shapely.linestrings([[(wall.ends_m[0], z), (wall.ends_m[1], z)] for wall in walls])
    solid_m = shapely.length(shapely.intersection([wall.elevation for wall in walls], cuts)).sum()
    return round(1 - float(solid_m) / sum(wall.length_m for wall in walls), 3)
