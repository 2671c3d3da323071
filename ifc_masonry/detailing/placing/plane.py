"""From a wall's own coordinates to the world's."""

import math
from collections import Counter
from collections.abc import Sequence

from msgspec import Struct

from ifc_masonry.detailing.placing.schedule import Bill
from ifc_masonry.model.building import Axes, Projection, Reach, ShearWall
from ifc_masonry.model.elements import Point3
from ifc_masonry.model.records.steel import BarKind, Bars, PlacedBars
from ifc_masonry.reuse import reused

Path = Sequence[Point3]  # of (along, across, z)

END_COVER_M = 0.03  # from the end of a bar to the edge of the masonry
JOINT_INSET_M = 0.035  # from a face to a bar in a bed joint
SHORTEST_BAR_M = 0.1
_STEPS_PER_M = 10_000  # a tenth of a millimetre keeps results.json short


class Core(Struct, frozen=True):
    offset_m: float  # of its middle, to the left of the wall's line
    thickness_m: float


class Plane:
    """The centre plane of a wall or a projection."""

    def __init__(self, owner: ShearWall | Projection, axes: Axes) -> None:
        self.owner = owner
        self._x, self._y = axes.to_world(owner.start)
        x, y = axes.to_world(owner.end)
        self.length_m = math.hypot(x - self._x, y - self._y)
        angle = math.atan2(y - self._y, x - self._x)
        self._cos, self._sin = math.cos(angle), math.sin(angle)
        self.heading = (self._cos, self._sin, 0.0)
        self._reaches = (
            owner.reaches
            if isinstance(owner, ShearWall)
            else (Reach(0.0, self.length_m, owner.thickness_m, offset_m=owner.offset_m),)
        )
        self._off_centre = any(reach.offset_m for reach in self._reaches)

    def world(self, along_m: float, across_m: float, z: float) -> Point3:
        x = self._x + along_m * self._cos - across_m * self._sin
        y = self._y + along_m * self._sin + across_m * self._cos
        return rounded(x, y, z)

    def global_ids(self, left_m: float, right_m: float) -> tuple[str, ...]:
        """The elements that make that length of it."""
        if isinstance(self.owner, Projection) or len(self.owner.global_ids) == 1:
            return self.owner.global_ids
        reaches = self.owner.reaches_between(left_m, right_m)
        found = tuple(dict.fromkeys(reach.global_id for reach in reaches if reach.global_id))
        return found or self.owner.global_ids

    def core(self, left_m: float, right_m: float) -> Core:
        """What all the masonry in that length has in common, which a straight bar can follow."""
        reaches = self._reaches
        if len(reaches) > 1:
            reaches = tuple(r for r in reaches if r.left_m <= right_m and r.right_m >= left_m)
        reaches = reaches or (self._reaches[0 if right_m < 0 else -1],)
        if len(reaches) == 1:
            return Core(reaches[0].offset_m, reaches[0].thickness_m)
        low_m = max(reach.offset_m - reach.thickness_m / 2 for reach in reaches)
        high_m = min(reach.offset_m + reach.thickness_m / 2 for reach in reaches)
        return Core((low_m + high_m) / 2, max(high_m - low_m, 0.0))

    def _in_world(self, path: Path) -> tuple[Point3, ...]:
        mid_m = 0.0
        if self._off_centre:
            mid_m = self.core(min(p[0] for p in path), max(p[0] for p in path)).offset_m
        return tuple([self.world(along_m, mid_m + across_m, z) for along_m, across_m, z in path])

    def place(
        self,
        bill: Bill,
        bars_id: str,
        kind: BarKind,
        diameter_mm: int,
        paths: Sequence[Path],
        *,
        shape: str = "straight",
        extra_m: float = 0.0,
        reason: str,
        pier: str = "",
        also_in: tuple[str, ...] = (),
    ) -> None:
        """Add some bars to a bill, if there are any. `extra_m` is each one's laps and bends."""
        if not paths:
            return
        along = [point[0] for path in paths for point in path]
        global_ids = self.global_ids(min(along) - END_COVER_M, max(along) + END_COVER_M) + also_in
        lengths_m = Counter([sum(map(math.dist, path, path[1:])) + extra_m for path in paths])
        cuts = [
            bill.add(f"{kind} bar", shape, diameter_mm, count, length_m, global_ids)
            for length_m, count in lengths_m.items()
        ]
        record = PlacedBars(
            id=bars_id,
            kind=kind,
            bars=Bars(count=len(paths), diameter_mm=diameter_mm),
            paths_m=tuple(map(self._in_world, paths)),
            wall=self.owner.id,
            pier=pier,
            global_ids=global_ids,
            reason=reason,
        )
        bill.placed.append((record, list(dict.fromkeys(cuts))))


plane_of = reused(Plane)


def rounded(x: float, y: float, z: float) -> Point3:
    return (
        round(x * _STEPS_PER_M) / _STEPS_PER_M,
        round(y * _STEPS_PER_M) / _STEPS_PER_M,
        round(z * _STEPS_PER_M) / _STEPS_PER_M,
    )


def face_offsets_m(thickness_m: float, inset_m: float) -> tuple[float, float]:
    """Across the wall, to a bar near each face."""
    offset_m = max(thickness_m / 2 - inset_m, thickness_m / 6)
    return (-offset_m, offset_m)
