"""A band's runs, cut back at mitres and joints, and narrowed past recesses."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ifc_masonry.detailing.face import Stretch, total_m, without
from ifc_masonry.detailing.fitting.solids import PLAY_M, Floats, Solids
from ifc_masonry.detailing.placing.plane import END_COVER_M, SHORTEST_BAR_M, rounded
from ifc_masonry.model.elements import Point3
from ifc_masonry.model.records.steel import BandRun
from ifc_masonry.reuse import reused_each

# A run is probed in this many lanes from face to face, along its top and its underside.
_LANES = 17
_NARROWEST_M = 0.075  # holds two bars and their cover
# A lane that is this nearly as long as the best one is kept: it only ends on a mitre.
_NEARLY = 0.8


class _Piece(NamedTuple):
    stretch: Stretch
    sides_m: Stretch  # to the left of the run's centre line


def fit_runs(
    runs: Sequence[BandRun], depths_m: Sequence[float], solids: Solids
) -> dict[str, list[BandRun]]:
    """By id, what is drawn of each run that does not lie wholly in the solids."""
    drawn = reused_each(_fitted, list(zip(runs, depths_m, strict=True)), solids) if runs else ()
    return {run.id: own for run, own in zip(runs, drawn, strict=True) if own is not None}


def _fitted(bands: Sequence[tuple[BandRun, float]], solids: Solids) -> list[list[BandRun] | None]:
    runs, depths_m = zip(*bands, strict=True)
    faces = solids.gaps(_probes(runs, depths_m, 2), [4] * len(runs))
    full = {i: _solid((0.0, _length_m(runs[i])), *gaps.values()) for i, gaps in faces.items()}
    pieces = {
        i: [_Piece(stretch, (-runs[i].width_mm / 2000, runs[i].width_mm / 2000)) for stretch in own]
        for i, own in full.items()
    }
    rests = {i: rest for i in full if (rest := _solid((0.0, _length_m(runs[i])), full[i]))}
    if rests:
        probes = _probes([runs[i] for i in rests], [depths_m[i] for i in rests], _LANES)
        lanes = solids.gaps(probes, [2 * _LANES] * len(rests))
        for bundle, (i, rest) in enumerate(rests.items()):
            pieces[i] += _narrowed(runs[i], rest, lanes.get(bundle, {}))
    return [
        [_redrawn(run, piece, number) for number, piece in enumerate(sorted(pieces[i]))]
        if i in pieces
        else None
        for i, run in enumerate(runs)
    ]


def _length_m(run: BandRun) -> float:
    return math.dist(run.start_m, run.end_m)


def _probes(runs: Sequence[BandRun], depths_m: Sequence[float], lanes: int) -> Floats:
    """For each run and lane, a line just within its underside and one just within its top."""
    lines = np.array([(run.start_m, run.end_m) for run in runs])
    dx, dy, dz = (lines[:, 1] - lines[:, 0]).T
    level_m, zero = np.hypot(dx, dy), np.zeros(len(runs))
    half_m = np.array([run.width_mm for run in runs]) / 2000 - PLAY_M
    rise_m = np.array(depths_m) / 2 * np.hypot(level_m, dz) / level_m - PLAY_M
    left = np.column_stack([-dy, dx, zero]) * (half_m / level_m)[:, None]
    up = np.column_stack([zero, zero, rise_m])
    shares = np.array([(across, z) for across in np.linspace(-1, 1, lanes) for z in (-1, 1)])
    probes: Floats = lines[:, None] + (shares @ np.stack([left, up], axis=1))[:, :, None]
    return probes


def _narrowed(
    run: BandRun, rests: Sequence[Stretch], gaps: Mapping[int, list[Stretch]]
) -> Iterator[_Piece]:
    """Where a face is missing, the run is as wide as the masonry that is left."""
    lanes = [gaps.get(2 * i, []) + gaps.get(2 * i + 1, []) for i in range(_LANES)]
    half_m = run.width_mm / 2000 - PLAY_M
    pitch_m = 2 * half_m / (_LANES - 1)
    for rest in rests:
        solid_m = [total_m(without(rest, lane)) for lane in lanes]
        kept = [i for i, length_m in enumerate(solid_m) if length_m >= _NEARLY * max(solid_m)]
        sides_m = (kept[0] * pitch_m - half_m, kept[-1] * pitch_m - half_m)
        if sides_m[1] - sides_m[0] >= _NARROWEST_M:
            yield from (_Piece(s, sides_m) for s in _solid(rest, lanes[kept[0]], lanes[kept[-1]]))


def _solid(stretch: Stretch, *gaps: list[Stretch]) -> list[Stretch]:
    """What the gaps leave of a stretch, but for lengths too short to draw."""
    return [(a, b) for a, b in without(stretch, chain(*gaps)) if b - a >= SHORTEST_BAR_M]


def _redrawn(run: BandRun, piece: _Piece, number: int) -> BandRun:
    """Its bars keep their cover, as far as the width lets them."""
    (start_m, end_m), (right_m, left_m) = piece
    (x, y, z), (x1, y1, z1), length_m = run.start_m, run.end_m, _length_m(run)
    dx, dy, dz = (x1 - x) / length_m, (y1 - y) / length_m, (z1 - z) / length_m
    cos, sin = dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)
    middle_m, width_m = (left_m + right_m) / 2, left_m - right_m

    def point(along_m: float, across_m: float = 0.0, rise_m: float = 0.0) -> Point3:
        aside_m = middle_m + across_m
        plan = (x + along_m * dx - aside_m * sin, y + along_m * dy + aside_m * cos)
        return rounded(*plan, z + along_m * dz + rise_m)

    paths = []
    for (bar_x, bar_y, bar_z), _ in run.bar_paths_m:
        across_m = (bar_y - y) * cos - (bar_x - x) * sin
        kept_m = max(abs(across_m) - (run.width_mm / 1000 - width_m) / 2, width_m / 6)
        place = (math.copysign(kept_m, across_m), bar_z - z - END_COVER_M * dz)
        paths.append((point(start_m + END_COVER_M, *place), point(end_m - END_COVER_M, *place)))
    return run.model_copy(
        update={
            "id": f"{run.id}.{number + 1}" if number else run.id,
            "start_m": point(start_m),
            "end_m": point(end_m),
            "width_mm": round(1000 * width_m),
            "bar_paths_m": tuple(paths),
        }
    )
