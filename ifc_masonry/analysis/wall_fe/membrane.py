"""One wall of one storey as an elastic body, with E = 1. Its forces do not depend on E."""

from collections.abc import Iterator, Sequence

import numpy as np

from ifc_masonry.analysis.fe.arrays import Floats, Indices
from ifc_masonry.analysis.fe.assembly import Tie, assemble, constraint_matrix
from ifc_masonry.analysis.fe.plane_stress import (
    elasticity,
    mean_stresses,
    nodal_areas,
    stiffness_matrices,
)
from ifc_masonry.analysis.fe.solver import Mechanism, Solver
from ifc_masonry.analysis.wall_fe.mesh import CELL_SIZE_M, Block, WallMesh, mesh_wall
from ifc_masonry.analysis.wall_fe.outline import Unmeshable
from ifc_masonry.model.building import Rectangle, ShearWall
from ifc_masonry.reuse import reused

# G = 0.4E, as in the pier method.
POISSON = 0.25
_MATERIAL = elasticity(1.0, POISSON)
# A wall with a sloping top takes its floor's force where this share of its length is masonry.
_LEAST_HELD_SHARE = 0.25


class Membrane:
    """Node n moves along the wall by freedom 2n, and upwards by 2n + 1."""

    def __init__(
        self, wall: ShearWall, piers: Sequence[Rectangle] = (), cell_size_m: float = CELL_SIZE_M
    ) -> None:
        self.wall = wall
        self.mesh = mesh = mesh_wall(wall, piers, cell_size_m)
        self.size = 2 * len(mesh.points)
        self.foot = mesh.on_level(wall.bottom_m)
        self.held_level_m, self.held_edges = _held_line(wall, mesh)
        self._held = np.unique(self.held_edges)
        changes_m = [reach.left_m for reach in wall.reaches[1:]]
        thickness_m = np.array([reach.thickness_m for reach in wall.reaches])
        thickness_m = thickness_m[np.searchsorted(changes_m, mesh.centres[:, 0])]
        self._matrices = [
            stiffness_matrices(mesh.points[block.nodes], thickness_m[block.cells], _MATERIAL)
            for block in mesh.blocks
        ]
        self._nodal_areas = [nodal_areas(mesh.points[block.nodes]) for block in mesh.blocks]

    @property
    def sway(self) -> int:
        """The freedom that the whole floor line follows."""
        return 2 * int(self._held[0])

    def floor_tie(self, first_dof: int = 0) -> Tie:
        return Tie(first_dof + 2 * self._held[1:], first_dof + self.sway)

    def groups(self, first_dof: int = 0) -> list[tuple[Floats, Indices]]:
        """Element matrices and their freedoms, to assemble."""
        return [
            (matrices, first_dof + dofs_of(block.nodes)) for block, matrices, _ in self._parts()
        ]

    def nodal_loads(self, weights_kN: Floats) -> Floats:
        """From the downward force on each cell in each case, the load on each freedom."""
        loads = np.zeros((self.size, weights_kN.shape[1]))
        pressures = weights_kN / self.mesh.areas_m2[:, None]
        for block, _, areas in self._parts():
            np.add.at(loads, 2 * block.nodes + 1, -areas[..., None] * pressures[block.cells, None])
        return loads

    def stresses_kPa(self, movements: Floats) -> Floats:
        """The mean (σs, σz, τ) of each cell in each case."""
        totals = np.zeros((len(self.mesh.centres), 3, movements.shape[1]))
        for block, _, areas in self._parts():
            points = self.mesh.points[block.nodes]
            stresses = mean_stresses(points, _MATERIAL, movements[dofs_of(block.nodes)])
            np.add.at(totals, block.cells, stresses * areas.sum(axis=1)[:, None, None])
        return totals / self.mesh.areas_m2[:, None, None]

    def forces_on(self, cells: Indices, movements: Floats, weights_kN: Floats) -> Floats:
        """What the rest of the wall puts on some cells: shape (nodes, along and up, cases)."""
        forces = np.zeros_like(movements)
        for block, matrices, areas in self._parts():
            within = np.flatnonzero(np.isin(block.cells, cells))
            dofs, parents = dofs_of(block.nodes[within]), block.cells[within]
            own = matrices[within] @ movements[dofs]
            pressures = weights_kN[parents] / self.mesh.areas_m2[parents, None]
            own[:, 1::2] += areas[within, :, None] * pressures[:, None]
            np.add.at(forces, dofs, own)
        return forces.reshape(-1, 2, movements.shape[1])

    def pushed(self) -> Floats:
        """Its movements under a unit force, with the foot fixed and the top free to turn."""
        constraints = constraint_matrix(self.size, dofs_of(self.foot), [self.floor_tie()])
        try:
            solver = Solver(assemble(self.size, *self.groups()), constraints)
        except Mechanism as error:
            raise Unmeshable("part of it hangs on a single point") from error
        push = np.zeros((self.size, 1))
        push[self.sway] = 1.0
        return solver.displacements(push)

    def stiffness_m(self) -> float:
        return float(1 / self.pushed()[self.sway, 0])

    def _parts(self) -> Iterator[tuple[Block, Floats, Floats]]:
        return zip(self.mesh.blocks, self._matrices, self._nodal_areas, strict=True)


@reused
def stiffness_m(wall: ShearWall) -> float | None:
    """A wall's stiffness over the modulus E, as the pier method defines it, if it can be meshed."""
    try:
        return Membrane(wall).stiffness_m()
    except Unmeshable:
        return None


def dofs_of(nodes: Indices) -> Indices:
    """Both freedoms of each node, in turn along the last axis."""
    return (2 * nodes[..., None] + np.arange(2)).reshape(*nodes.shape[:-1], 2 * nodes.shape[-1])


def _held_line(wall: ShearWall, mesh: WallMesh) -> tuple[float, Indices]:
    """The level at which the floor pushes the wall: its top, if the masonry gets there."""
    for level_m in mesh.z_lines[mesh.z_lines <= mesh.level_m(wall.top_m)][:0:-1]:
        edges = mesh.edges_under(level_m)
        length_m = np.sum(mesh.points[edges[:, 2], 0] - mesh.points[edges[:, 0], 0])
        if length_m >= _LEAST_HELD_SHARE * wall.length_m:
            return float(level_m), edges
    raise Unmeshable("too little of its length is masonry")
