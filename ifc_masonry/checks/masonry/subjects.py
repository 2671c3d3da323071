"""What each masonry check points at."""

from collections.abc import Iterable

from ifc_masonry.checks.record import Subject
from ifc_masonry.detailing.placing.plane import plane_of
from ifc_masonry.model.building import Axes, Building, Projection, Rectangle, ShearWall
from ifc_masonry.model.forces import PierForces
from ifc_masonry.reuse import reused


def global_ids_of(walls: Iterable[ShearWall | Projection]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(global_id for wall in walls for global_id in wall.global_ids))


def storey_subject(building: Building, index: int) -> Subject:
    storey = building.storeys[index]
    points = [point for wall in storey.walls for point in (wall.start, wall.end)]
    location = None
    if points:
        x, y = ((min(values) + max(values)) / 2 for values in zip(*points, strict=True))
        location = (*building.axes.to_world((x, y)), (storey.base_m + storey.top_m) / 2)
    elements = global_ids_of(storey.walls)
    return Subject(
        f"{building.id}/{index + 1}", building.name, storey.name, "", "", elements, location
    )


def wall_subjects(owner: ShearWall | Projection, building: Building, storey: int) -> "WallSubjects":
    return _subjects(owner, building.axes, building.name, building.storeys[storey].name)


class WallSubjects:
    """A wall or a projection, and the parts of it."""

    def __init__(
        self, owner: ShearWall | Projection, axes: Axes, building: str, storey: str
    ) -> None:
        self._plane = plane = plane_of(owner, axes)
        self.whole = Subject(
            id=owner.id,
            building=building,
            storey=storey,
            wall=owner.id,
            elements=owner.global_ids,
            location_m=plane.world(plane.length_m / 2, 0, (owner.bottom_m + owner.top_m) / 2),
        )

    @reused
    def at(self, extent: Rectangle, pier: str = "") -> Subject:
        """The wall seen at one place, or the pier of that id."""
        whole, middle_m = self.whole, (extent.bottom_m + extent.top_m) / 2
        elements = self._plane.global_ids(extent.left_m, extent.right_m)
        location = self._plane.world(extent.middle_m, 0, middle_m)
        return Subject(
            pier or whole.id, whole.building, whole.storey, whole.wall, pier, elements, location
        )

    @reused
    def along(self, left_m: float, right_m: float) -> Subject:
        owner = self._plane.owner
        return self.at(Rectangle(left_m, right_m, owner.bottom_m, owner.top_m))

    def pier(self, pier: PierForces) -> Subject:
        return self.at(pier.extent, pier.id)


_subjects = reused(WallSubjects)
