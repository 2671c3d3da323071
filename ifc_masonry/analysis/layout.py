"""What the analysis needs to know of a storey's walls before any load is applied."""

from dataclasses import dataclass

import numpy as np

from ifc_masonry.analysis.load_path import storey_supports
from ifc_masonry.analysis.plan import Floats
from ifc_masonry.analysis.rigidity import Rigidity, critical_level_m, wall_rigidity
from ifc_masonry.analysis.stack import Bearing, find_bearings, supported_share
from ifc_masonry.analysis.tributary import Support
from ifc_masonry.model.building import Building, ShearWall, Storey
from ifc_masonry.reuse import reused


@dataclass(frozen=True, slots=True, eq=False)
class Layout:
    """A storey. Each sequence follows its walls; `supports` goes on with its posts."""

    storey: Storey
    rigidities: tuple[Rigidity, ...]
    stiffnesses_kN_per_m: Floats
    critical_levels_m: tuple[float, ...]
    bearings: tuple[tuple[Bearing, ...], ...]
    supported_shares: tuple[float, ...]  # of its length, what stands squarely on a wall or base
    supports: tuple[Support, ...]
    meshed: tuple[bool, ...]  # its stiffness is from finite elements

    @property
    def walls(self) -> tuple[ShearWall, ...]:
        return self.storey.walls


def lay_out(building: Building, modulus_MPa: float, *, finite_elements: bool) -> list[Layout]:
    below = [None, *(storey.walls for storey in building.storeys)]
    return [
        _layout(storey, below[index], modulus_MPa, finite_elements)
        for index, storey in enumerate(building.storeys)
    ]


@reused
def _layout(
    storey: Storey, below: tuple[ShearWall, ...] | None, modulus_MPa: float, finite_elements: bool
) -> Layout:
    """`below` is None for the storey on the base."""
    rigidities = tuple(map(wall_rigidity, storey.walls))
    meshed_m = [
        _meshed_stiffness_m(wall) if finite_elements and rigidity.piers else None
        for wall, rigidity in zip(storey.walls, rigidities, strict=True)
    ]
    stiffnesses_m = [k or r.stiffness_m for k, r in zip(meshed_m, rigidities, strict=True)]
    bearings = tuple(find_bearings(storey.walls, below or ()))
    return Layout(
        storey=storey,
        rigidities=rigidities,
        stiffnesses_kN_per_m=1000 * modulus_MPa * np.array(stiffnesses_m),
        critical_levels_m=tuple(map(critical_level_m, storey.walls)),
        bearings=bearings,
        supported_shares=tuple(
            1.0 if below is None else supported_share(wall, under)
            for wall, under in zip(storey.walls, bearings, strict=True)
        ),
        supports=storey_supports(storey, [rigidity.piers for rigidity in rigidities]),
        meshed=tuple(stiffness is not None for stiffness in meshed_m),
    )


def _meshed_stiffness_m(wall: ShearWall) -> float | None:
    from ifc_masonry.analysis.wall_fe.membrane import stiffness_m

    return stiffness_m(wall)
