"""Narrowing and moving openings, by as little as will do."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ifc_masonry.advice.trial import Change, Changes, Trial
from ifc_masonry.analysis.masonry import analyse
from ifc_masonry.detailing.criteria import Criteria
from ifc_masonry.detailing.openings import Measure, measure_openings
from ifc_masonry.detailing.walls import loaded_walls
from ifc_masonry.model.building import Rectangle, ShearWall
from ifc_masonry.model.records.check import Check

_LEAST_DOOR_M = 0.75
_LEAST_DOOR_HEIGHT_M = 2.0
_LEAST_WINDOW_M = 0.45
_DOOR_SILL_M = 0.3
_STEP_M = 0.01
# What must be left beside an opening that is moved: the widest pier that IS 4326 asks.
_CLEARANCE_M = 0.56
# How much of its width an opening gives to an overstressed pier at one go.
_WIDENING = 0.2

# An opening as it is, and as it would be.
_Edit = tuple[Rectangle, Rectangle]


def meet_opening_limits(trial: Trial, failures: Sequence[Check]) -> Changes:
    """One round of changes for the limits that each failing wall breaks."""
    building = trial.building(failures[0].building)
    criteria = Criteria(analyse(building, trial.settings), trial.settings)
    failing = {check.wall for check in failures}
    changes: dict[str, Change] = {}
    for walls in loaded_walls(criteria.analysis):
        others = {wall.place.wall.id: wall.place for wall in walls}
        for loaded in (wall for wall in walls if wall.place.wall.id in failing):
            place = loaded.place
            touched: set[Rectangle] = set()
            for measure in measure_openings(loaded, others, criteria):
                # Changing an opening can cure its other breaches; the next round will tell.
                if measure.excess > 0 and touched.isdisjoint(measure.openings):
                    edits = list(_cure(place.wall, measure))
                    touched.update(old for old, _ in edits)
                    changes |= dict(_change(trial, place.wall, *edit) for edit in edits)
    return changes


def widen_piers(trial: Trial, failures: Sequence[Check]) -> Changes:
    """Narrow the openings on both sides of each failing pier."""
    failing = {check.pier for check in failures}
    changes: dict[str, Change] = {}
    records = (w for b in trial.result.buildings for s in b.storeys for w in s.walls)
    for record in records:
        wall = trial.places[record.id][2]
        jambs = [
            s for p in record.piers if p.id in failing for s in (p.left_m, p.left_m + p.width_m)
        ]
        if not isinstance(wall, ShearWall):
            continue
        for old in wall.openings:
            if any(min(abs(s - old.left_m), abs(s - old.right_m)) < _STEP_M for s in jambs):
                width_m = max(round(old.width_m * (1 - _WIDENING), 1), _least_width_m(wall, old))
                if width_m < old.width_m - _STEP_M:
                    changes.update([_change(trial, wall, old, _resized(old, width_m))])
    return changes


def _cure(wall: ShearWall, measure: Measure) -> Iterator[_Edit]:
    excess_m = _rounded_up(measure.excess * (measure.length_m or 1.0))
    first = measure.openings[0]
    match measure.quantity:
        case "ratio":
            yield from _narrow(wall, measure.openings, excess_m)
        case "ventilator":
            yield first, _resized(first, measure.limit)
        case "corner":
            corner = min(wall.junctions, key=lambda j: abs(j.at_m - first.middle_m))
            yield from _back_off(
                wall, [(first, 1 if corner.at_m < first.middle_m else -1)], excess_m
            )
        case "pier":
            yield from _back_off(wall, [(first, -1), (measure.openings[1], 1)], excess_m)
        case "stack":
            lower = min(measure.openings, key=lambda opening: opening.bottom_m)
            least_m = _LEAST_DOOR_HEIGHT_M if _is_door(wall, lower) else _LEAST_WINDOW_M
            if lower.height_m - excess_m >= least_m:
                yield (
                    lower,
                    Rectangle(lower.left_m, lower.right_m, lower.bottom_m, lower.top_m - excess_m),
                )


def _narrow(wall: ShearWall, openings: Sequence[Rectangle], excess_m: float) -> Iterator[_Edit]:
    """Take the width from the windows; from the doors too if need be; else close the smallest."""
    for candidates in ([o for o in openings if not _is_door(wall, o)], openings):
        spare = [max(o.width_m - _least_width_m(wall, o), 0.0) for o in candidates]
        if sum(spare) >= excess_m:
            for old, spare_m in zip(candidates, spare, strict=True):
                if spare_m:
                    yield (
                        old,
                        _resized(old, old.width_m - _rounded_up(excess_m * spare_m / sum(spare))),
                    )
            return
    smallest = min(openings, key=lambda o: (_is_door(wall, o), o.width_m))
    yield smallest, _resized(smallest, 0.0)


def _back_off(
    wall: ShearWall, options: Sequence[tuple[Rectangle, int]], by_m: float
) -> Iterator[_Edit]:
    """Move one of the openings the way given; if none has room, narrow one from that side."""
    for old, sense in options:
        if _room_m(wall, old, sense) >= by_m + _CLEARANCE_M:
            yield old, _resized(old, old.width_m, sense * by_m)
            return
    old, sense = max(
        options, key=lambda option: option[0].width_m - _least_width_m(wall, option[0])
    )
    if old.width_m - by_m >= _least_width_m(wall, old):
        yield old, _resized(old, old.width_m - by_m, sense * by_m / 2)
    elif not _is_door(wall, old):
        yield old, _resized(old, 0.0)


def _room_m(wall: ShearWall, opening: Rectangle, sense: int) -> float:
    """The masonry from one jamb to the next opening, cross wall or end."""
    stops = [0.0, wall.length_m]
    stops += [
        s for other in wall.openings if other != opening for s in (other.left_m, other.right_m)
    ]
    stops += [junction.at_m - sense * junction.thickness_m / 2 for junction in wall.junctions]
    ahead = [sense * (stop - opening.middle_m) for stop in stops]
    return min(distance for distance in ahead if distance > 0) - opening.width_m / 2


def _change(trial: Trial, wall: ShearWall, old: Rectangle, new: Rectangle) -> tuple[str, Change]:
    at = [round(old.middle_m, 3), round(old.bottom_m + min(old.height_m, _LEAST_WINDOW_M) / 2, 3)]
    key = f"opening {wall.id} {at}"
    # An earlier change to this opening is replaced, so what it set must be said again.
    entry = dict(trial.changes[key].patch["what_if"][0]) if key in trial.changes else {}
    entry |= {"walls": [wall.id], "opening_at_m": at}
    for name, was, now in (
        ("width_m", old.width_m, new.width_m),
        ("height_m", old.height_m, new.height_m),
        ("move_m", 0.0, new.middle_m - old.middle_m),
    ):
        if abs(now - was) > 1e-6:
            entry[name] = round(now, 4)
    opening = f"the {'door' if _is_door(wall, old) else 'window'} centred {at[0]:.2f} m along {{}}"
    return key, Change(_words(opening, entry), {"what_if": [entry]}, trial.labels[wall.id])


def _words(opening: str, entry: Mapping[str, Any]) -> str:
    if entry.get("width_m") == 0:
        return f"close {opening}"
    sizes = {"width_m": "wide", "height_m": "high"}
    size = " and ".join(f"{entry[key]:.2f} m {word}" for key, word in sizes.items() if key in entry)
    if not (move_m := entry.get("move_m")):
        return f"reduce {opening} to {size}"
    way = f"by {1000 * abs(move_m):.0f} mm towards the wall's {'end' if move_m > 0 else 'start'}"
    return f"reduce {opening} to {size}, and move it {way}" if size else f"move {opening} {way}"


def _resized(old: Rectangle, width_m: float, move_m: float = 0.0) -> Rectangle:
    left_m = old.middle_m + move_m - width_m / 2
    return Rectangle(left_m, left_m + width_m, old.bottom_m, old.top_m)


def _is_door(wall: ShearWall, opening: Rectangle) -> bool:
    return opening.bottom_m - wall.bottom_m < _DOOR_SILL_M


def _least_width_m(wall: ShearWall, opening: Rectangle) -> float:
    return _LEAST_DOOR_M if _is_door(wall, opening) else _LEAST_WINDOW_M


def _rounded_up(length_m: float) -> float:
    return max(math.ceil(length_m / _STEP_M - 1e-6), 1) * _STEP_M
