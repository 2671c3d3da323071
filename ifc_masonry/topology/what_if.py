"""The buildings as they would be with the what-ifs of the settings."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import shapely
from msgspec import structs
from shapely import LineString, Point, Polygon

from ifc_masonry.model.building import (
    Building,
    Burden,
    Junction,
    Projection,
    Reach,
    Rectangle,
    ShearWall,
    Storey,
)
from ifc_masonry.model.elements import Area, Point2
from ifc_masonry.settings import Settings
from ifc_masonry.settings.what_if import WhatIf

DOOR_HEIGHT_M = 2.1
_UNIT_WEIGHT_KN_PER_M3 = 20.0
_LEAST_PIER_M = 0.1
_MEETING_M = 0.01


@dataclass(frozen=True, slots=True)
class Tried:
    applied: bool
    sentence: str


def apply_what_ifs(
    buildings: Sequence[Building], settings: Settings
) -> tuple[tuple[Building, ...], list[Tried]]:
    """The changed buildings, and how each what-if fared."""
    unit_weight = settings.masonry.unit_weight_kN_per_m3 or _UNIT_WEIGHT_KN_PER_M3
    tried = []
    for number, change in enumerate(settings.what_if, start=1):
        changed = [_apply(building, change, number, unit_weight) for building in buildings]
        applied = any(new is not old for new, old in zip(changed, buildings, strict=True))
        outcome = "not in the model" if applied else "NOT applied, as it fits no wall or opening"
        tried.append(
            Tried(applied, f"What-if {number}, {outcome}: {_describe(change, buildings)}.")
        )
        buildings = changed
    return tuple(buildings), tried


def _apply(building: Building, change: WhatIf, number: int, unit_weight: float) -> Building:
    """The changed building, or the same object if the change finds nothing to act on."""
    storeys = []
    for level, storey in enumerate(building.storeys, start=1):
        if change.new_wall_m and building.system == "masonry":
            if change.storeys is None or level in change.storeys:
                start, end = map(building.axes.from_world, change.new_wall_m)
                wall_id = f"what-if-{number}-{building.id}-{level}"
                storey = _add_wall(storey, wall_id, start, end, change, unit_weight)
        elif change.opening_at_m:
            storey = _edit_walls(storey, change, partial(_alter_opening, change))
        else:
            storey = _edit_projections(storey, change)
            if change.thickness_m:
                storey = _edit_walls(
                    storey, change, partial(_thicken, change.thickness_m, unit_weight)
                )
        storeys.append(storey)
    same = all(new is old for new, old in zip(storeys, building.storeys, strict=True))
    return building if same else replace(building, storeys=tuple(storeys))


def _is_named(wall: ShearWall | Projection, change: WhatIf) -> bool:
    return not {wall.id, *wall.global_ids}.isdisjoint(change.walls or ())


def _edit_walls(
    storey: Storey, change: WhatIf, edit: Callable[[ShearWall], ShearWall | None]
) -> Storey:
    edited = {w.id: new for w in storey.walls if _is_named(w, change) and (new := edit(w))}
    if not edited:
        return storey

    def refit(junction: Junction) -> Junction:
        other = edited.get(junction.wall_id) if change.thickness_m else None
        return structs.replace(junction, thickness_m=other.thickness_m) if other else junction

    walls = (edited.get(wall.id, wall) for wall in storey.walls)
    return replace(
        storey, walls=tuple(replace(w, junctions=tuple(map(refit, w.junctions))) for w in walls)
    )


def _thicken(thickness_m: float, unit_weight: float, wall: ShearWall) -> ShearWall:
    added_kPa = unit_weight * (thickness_m - wall.thickness_m)
    weight_kPa = max(
        wall.weight_kPa + added_kPa, wall.weight_kPa * min(thickness_m / wall.thickness_m, 1)
    )
    return replace(
        wall,
        reaches=tuple(structs.replace(reach, thickness_m=thickness_m) for reach in wall.reaches),
        weight_kPa=weight_kPa,
        net_weight_kN=wall.net_weight_kN * weight_kPa / wall.weight_kPa,
    )


def _alter_opening(change: WhatIf, wall: ShearWall) -> ShearWall | None:
    point = Point(change.opening_at_m or ())
    old = next((opening for opening in wall.openings if _box(opening).intersects(point)), None)
    if old is None:
        return None
    width_m = old.width_m if change.width_m is None else change.width_m
    left_m = old.middle_m + (change.move_m or 0.0) - width_m / 2
    top_m = old.bottom_m + (change.height_m or old.height_m)
    new = Rectangle(left_m, left_m + width_m, old.bottom_m, top_m)
    others = [opening for opening in wall.openings if opening is not old]
    elevation = wall.elevation.union(_box(old))
    if width_m:
        if (
            new.left_m < -_MEETING_M
            or new.right_m > wall.length_m + _MEETING_M
            or top_m > wall.top_m
        ):
            return None
        if any(_box(new).distance(_box(other)) < _LEAST_PIER_M for other in others):
            return None
        others.append(new)
        elevation = elevation.difference(_box(new))
    return replace(
        wall,
        openings=tuple(sorted(others, key=lambda opening: opening.left_m)),
        elevation=_area(elevation),
        net_weight_kN=wall.net_weight_kN + wall.weight_kPa * (_box(old).area - _box(new).area),
    )


def _edit_projections(storey: Storey, change: WhatIf) -> Storey:
    """Parapets and gables at their new size. What they weigh on the roof goes with it."""
    edited = {
        part.id: _resize_projection(part, change)
        for part in storey.projections
        if _is_named(part, change) and (change.thickness_m or part.kind == "parapet")
    }
    if not edited:
        return storey
    burdens = list(storey.burdens)
    for old in (part for part in storey.projections if part.id in edited):
        new = edited[old.id]
        added_kN = new.weight_kPa * new.elevation.area - old.weight_kPa * old.elevation.area
        # Weight that is taken away is left in the design, which is then a little heavy.
        if added_kN > 0:
            burdens.append(Burden(added_kN, LineString([old.start, old.end]), "top"))
    projections = tuple(edited.get(part.id, part) for part in storey.projections)
    return replace(storey, projections=projections, burdens=tuple(burdens))


def _resize_projection(part: Projection, change: WhatIf) -> Projection:
    if change.thickness_m:
        weight_kPa = part.weight_kPa * change.thickness_m / part.thickness_m
        return replace(part, thickness_m=change.thickness_m, weight_kPa=weight_kPa)
    top_m = part.bottom_m + (change.height_m or 0.0)
    whole = Rectangle(0, math.dist(part.start, part.end), part.bottom_m, top_m)
    return replace(part, top_m=top_m, elevation=_box(whole))


def _add_wall(
    storey: Storey, wall_id: str, start: Point2, end: Point2, change: WhatIf, unit_weight: float
) -> Storey:
    line, thickness_m = LineString([start, end]), change.thickness_m or 0.0
    floor = shapely.union_all([deck.outline for deck in storey.diaphragm.decks])
    door_m = change.door_m or 0.0
    if line.length < door_m + 2 * _LEAST_PIER_M or not floor.intersects(line.centroid):
        return storey
    walls, junctions = [], []
    for wall in storey.walls:
        other = LineString([wall.start, wall.end])
        if line.distance(other) < _MEETING_M:
            if (
                line.buffer(thickness_m / 2, cap_style="flat").intersection(other).length
                > 2 * thickness_m
            ):
                return storey  # it would lie inside this wall
            point = shapely.get_point(shapely.shortest_line(line, other), 0)
            ends = sum(each.boundary.distance(point) < _MEETING_M for each in (line, other))
            met = Junction(
                other.project(point), wall_id, thickness_m, ("cross", "tee", "corner")[ends]
            )
            junctions.append(Junction(line.project(point), wall.id, wall.thickness_m, met.kind))
            wall = replace(wall, junctions=_in_order([*wall.junctions, met]))
        walls.append(wall)
    whole = Rectangle(0.0, line.length, storey.base_m, storey.top_m)
    head_m = storey.base_m + min(DOOR_HEIGHT_M, 0.8 * storey.height_m)
    door = Rectangle(
        whole.middle_m - door_m / 2, whole.middle_m + door_m / 2, storey.base_m, head_m
    )
    elevation = _area(_box(whole) - _box(door) if door_m else _box(whole))
    added = ShearWall(
        id=wall_id,
        global_ids=(),
        start=start,
        end=end,
        bottom_m=storey.base_m,
        top_m=storey.top_m,
        reaches=(Reach(0.0, line.length, thickness_m),),
        openings=(door,) if door_m else (),
        elevation=elevation,
        weight_kPa=unit_weight * thickness_m,
        net_weight_kN=unit_weight * thickness_m * elevation.area,
        masonry=storey.walls[0].masonry if storey.walls else "brick",
        junctions=_in_order(junctions),
        exterior=False,
        name="New wall (what-if)",
    )
    return replace(storey, walls=(*walls, added))


def _describe(change: WhatIf, buildings: Sequence[Building]) -> str:
    if change.new_wall_m:
        start, end = (f"({x:.2f}, {y:.2f})" for x, y in change.new_wall_m)
        return f"a new wall {1000 * (change.thickness_m or 0):.0f} mm thick from {start} to {end}"
    storeys = [storey for building in buildings for storey in building.storeys]
    names = [w.name or w.id for s in storeys for w in s.walls if _is_named(w, change)]
    names += [f"a {p.kind}" for s in storeys for p in s.projections if _is_named(p, change)]
    names = names or list(change.walls or ())
    subject = names[0] if len(names) == 1 else f"{len(names)} walls"
    if change.opening_at_m:
        effects = [f"moved by {change.move_m:g} m"] if change.move_m else []
        effects += [f"{change.height_m:g} m high"] if change.height_m else []
        if change.width_m is not None:
            effects.append(f"{change.width_m:g} m wide" if change.width_m else "closed")
        return f"the opening {change.opening_at_m[0]:g} m along {subject}, {' and '.join(effects)}"
    if change.height_m:
        return f"{subject} made {change.height_m:g} m high"
    return f"{subject} made {1000 * (change.thickness_m or 0):.0f} mm thick"


def _in_order(junctions: Sequence[Junction]) -> tuple[Junction, ...]:
    return tuple(sorted(junctions, key=lambda junction: junction.at_m))


def _box(rectangle: Rectangle) -> Polygon:
    return shapely.box(rectangle.left_m, rectangle.bottom_m, rectangle.right_m, rectangle.top_m)


def _area(geometry: shapely.Geometry) -> Area:
    return shapely.MultiPolygon([part for part in shapely.get_parts(geometry) if part.area > 0])
