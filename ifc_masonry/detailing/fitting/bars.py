"""Bars moved into the masonry that is there, and drawn only where they lie in it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from ifc_masonry.detailing.band_levels import LOWEST_LINTEL_M
from ifc_masonry.detailing.face import Stretch, without
from ifc_masonry.detailing.fitting.solids import Floats, Gaps, Solids
from ifc_masonry.detailing.placing.plane import END_COVER_M, SHORTEST_BAR_M, rounded
from ifc_masonry.detailing.pockets import END_ZONE_M
from ifc_masonry.detailing.walls import THICKEST_SLAB_M
from ifc_masonry.model.elements import Point3
from ifc_masonry.model.records.steel import BarKind, PlacedBars
from ifc_masonry.reuse import reused_each

Path = tuple[Point3, ...]
LegGaps = Mapping[int, list[Stretch]]

POCKETS = frozenset({"corner", "junction", "jamb", "end"})
_JOINT_M = 0.1  # a bar bridges a joint or a chase as wide as this
_LINTEL_POCKET_M = 0.3  # the deepest pocket that is taken as left for a lintel or a beam
_STEP_M = 0.025
_FURTHEST_STEPS = 8  # a pocket further off is no longer at its corner or jamb
_COMPASS = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1))
_STILL = (0.0, 0.0, 0.0)


class Fitted(NamedTuple):
    paths_m: tuple[Path, ...]
    moved_m: Point3  # as a whole, in the world
    unheld_m: float  # the longest length of a bar that should lie in masonry and does not


class _Bundle(Struct, frozen=True):
    kind: BarKind
    paths_m: tuple[Path, ...]
    heading: Point3  # of its wall

    def __hash__(self) -> int:
        return hash(self.paths_m[0][0])  # quicker than by all its points


class _Trial(NamedTuple):
    paths_m: tuple[Path, ...]
    moved_m: Point3


def fit_bars(
    records: Sequence[PlacedBars], headings: Mapping[str, Point3], solids: Solids
) -> dict[str, Fitted]:
    """By id, the bars that do not lie wholly in the solids. `headings` are those of the walls."""
    bundles = [_Bundle(each.kind, each.paths_m, headings[each.wall]) for each in records]
    fits = reused_each(_fitted, bundles, solids)
    return {record.id: fit for record, fit in zip(records, fits, strict=True) if fit}


def _fitted(bundles: Sequence[_Bundle], solids: Solids) -> list[Fitted | None]:
    fitted: list[Fitted | None] = [None] * len(bundles)
    trials = {}
    for index, gaps in _trace([bundle.paths_m for bundle in bundles], solids).items():
        bundle = bundles[index]
        kind, paths_m, heading = bundle.kind, bundle.paths_m, bundle.heading
        fit = fitted[index] = _cut(_Trial(paths_m, _STILL), gaps)
        if fit.unheld_m and (kind in POCKETS or kind == "post"):
            trials[index] = _moved_pocket(paths_m, heading, solids)
        elif fit.unheld_m and kind in {"horizontal", "coping"}:
            trials[index] = _moved_aside(paths_m, gaps, heading, solids)
    left = _trace([trial.paths_m for trial in trials.values()], solids)
    for number, (index, trial) in enumerate(trials.items()):
        fitted[index] = _cut(trial, left.get(number, {}))
    return fitted


def _trace(bundles: Sequence[Sequence[Path]], solids: Solids) -> Gaps:
    legs = [[leg for path in paths for leg in pairwise(path)] for paths in bundles]
    values = chain.from_iterable(chain.from_iterable(chain.from_iterable(legs)))
    return solids.gaps(np.fromiter(values, float), [len(own) for own in legs])


def _unheld_m(leg: Sequence[Sequence[float]], gaps: Sequence[Stretch]) -> float:
    """The longest gap in a straight bar that it is not meant to bridge."""
    start, end = leg
    length_m = math.dist(start, end)
    upright = abs(end[2] - start[2]) > length_m / 2
    end_m = THICKEST_SLAB_M if upright else END_ZONE_M  # a floor, or a mitre

    def is_bridged(a: float, b: float) -> bool:
        in_lintel = upright and a >= LOWEST_LINTEL_M and b - a <= _LINTEL_POCKET_M
        return in_lintel or b - a <= _JOINT_M or b <= end_m or a >= length_m - end_m

    return max((b - a for a, b in gaps if not is_bridged(a, b)), default=0.0)


def _first_clear(probes: Floats, shifts: Floats, solids: Solids) -> Floats:
    """The first shift that brings all the probes into masonry, or else none."""
    gaps = solids.gaps(probes + shifts[:, None, None], [len(probes)] * len(shifts))
    legs = probes.tolist()
    clear = (
        shift
        for index, shift in enumerate(shifts)
        if not any(_unheld_m(legs[leg], own) for leg, own in gaps.get(index, {}).items())
    )
    return next(clear, np.zeros(3))


def _moved_pocket(paths: tuple[Path, ...], heading: Point3, solids: Solids) -> _Trial:
    """To the nearest place where its bars have their cover; across the wall before along it."""
    axes = np.array([heading, (-heading[1], heading[0], 0.0)])
    steps = [(n * a, n * b) for n in range(1, _FURTHEST_STEPS + 1) for a, b in _COMPASS]
    shifts = np.array(sorted(steps, key=lambda step: math.hypot(*step))) @ axes * _STEP_M
    bars = np.array(paths)
    cover = np.array([(0, 0), *_COMPASS[:4]]) @ axes * END_COVER_M
    shift = _first_clear((bars + cover[:, None, None]).reshape(-1, 2, 3), shifts, solids)
    return _Trial(_paths(bars + shift), rounded(*shift))


def _moved_aside(paths: tuple[Path, ...], gaps: LegGaps, heading: Point3, solids: Solids) -> _Trial:
    """Each bar that runs through a recess goes behind it, towards the bar at the other face."""
    bars, left = np.array(paths), np.array([-heading[1], heading[0], 0.0])
    across = bars[:, 0] @ left
    for index, own in gaps.items():
        room_m = across.min() + across.max() - 2 * across[index]
        inward = left * np.sign(room_m)
        shifts = np.arange(_STEP_M, abs(room_m) - _STEP_M, _STEP_M)[:, None] * inward
        if _unheld_m(paths[index], own):
            probes = np.array([bars[index], bars[index] - inward * END_COVER_M])
            bars[index] += _first_clear(probes, shifts, solids)
    return _Trial(_paths(bars), _STILL)


def _paths(bars: Floats) -> tuple[Path, ...]:
    return tuple(tuple(rounded(*point) for point in bar) for bar in bars.tolist())


def _cut(trial: _Trial, gaps: LegGaps) -> Fitted:
    paths: list[Path] = []
    first, unheld_m = 0, 0.0
    for path in trial.paths_m:
        own = [gaps.get(first + leg, []) for leg in range(len(path) - 1)]
        first += len(own)
        if not any(own):
            paths.append(path)
        elif parts := list(_parts(path, own)):
            paths += parts
            unheld_m = max(unheld_m, *map(_unheld_m, pairwise(path), own))
        elif (length_m := sum(map(math.dist, path, path[1:]))) > _JOINT_M:
            unheld_m = max(unheld_m, length_m)
    return Fitted(tuple(paths), trial.moved_m, unheld_m)


def _parts(path: Path, gaps: Sequence[list[Stretch]]) -> Iterator[Path]:
    """What lies in the solids. Legs that still meet stay one bar."""
    parts: list[list[Point3]] = []
    for (start, end), own in zip(pairwise(path), gaps, strict=True):
        length_m = math.dist(start, end)
        (x, y, z), (dx, dy, dz) = start, [(end[i] - start[i]) / length_m for i in range(3)]
        for stretch in without((0.0, length_m), own):
            a, b = [rounded(x + at_m * dx, y + at_m * dy, z + at_m * dz) for at_m in stretch]
            if parts and parts[-1][-1] == a:
                parts[-1].append(b)
            else:
                parts.append([a, b])
    return (tuple(p) for p in parts if sum(map(math.dist, p, p[1:])) >= SHORTEST_BAR_M)
