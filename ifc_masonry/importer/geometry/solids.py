"""Making closed solids and combining them, with the Manifold library."""

import atexit
import contextlib
import functools
import itertools
import threading
import time
from collections.abc import Sequence
from typing import Literal, Self

import manifold3d
import numpy as np
from manifold3d import CrossSection, Manifold

from ifc_masonry.importer import limits
from ifc_masonry.importer.geometry.failures import CutFailed, Unreadable
from ifc_masonry.importer.geometry.mending import closed, joined
from ifc_masonry.importer.geometry.placements import Array, Vector
from ifc_masonry.model.elements import Mesh

# A cutter that is flush with a face may leave a film, by rounding. So it is grown by this much,
# which is too little to show in an outline snapped to 0.1 mm.
CLEARANCE_M = 2e-5
# Less than a cubic millimetre is the remnant of a surface.
LEAST_VOLUME_M3 = 1e-9
# Keeps a corner still in a direction that none of its faces holds it in.
_DAMPING = 1e-3
_WATCH_INTERVAL_S = 0.25
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
_NOISE_M = 1e-11
# Shares of a box, off the round numbers so that no point lies in a face.
_PROBES = np.array(list(itertools.product((0.1093, 0.3719, 0.6277, 0.8911), repeat=3)))

Operation = Literal["UNION", "DIFFERENCE", "INTERSECTION"]
_OPERATIONS = {
    "UNION": manifold3d.OpType.Add,
    "DIFFERENCE": manifold3d.OpType.Subtract,
    "INTERSECTION": manifold3d.OpType.Intersect,
}


class Booleans:
    """Unites and cuts solids, and gives up on any operation that passes the deadline."""

    def __init__(self) -> None:
        self._running: tuple[manifold3d.ExecutionContext, float] | None = None
        self._stops = 0
        self._finished = threading.Event()

    def __enter__(self) -> Self:
        threading.Thread(target=self._watch, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()

    def apply(self, operation: Operation, solids: Sequence[Manifold]) -> Manifold:
        """The first solid, combined with each of the others."""
        if len(solids) < 2:
            return solids[0] if solids else Manifold()
        check_triangles(sum(solid.num_tri() for solid in solids))
        if self._stops >= limits.MAX_KERNEL_STOPS:
            raise CutFailed("too many shapes before it passed the time limit")
        context = manifold3d.ExecutionContext()
        result = Manifold.batch_boolean(solids, _OPERATIONS[operation]).with_context(context)
        self._running = (context, time.monotonic() + limits.KERNEL_SECONDS)
        status = result.status()
        self._running = None
        if status == manifold3d.Error.Cancelled:
            self._stops += 1
            raise CutFailed(f"cutting it passed the time limit of {limits.KERNEL_SECONDS:g} s")
        if status != manifold3d.Error.NoError:
            raise CutFailed("its solids could not be joined or cut")
        return result

    def from_meshes(self, meshes: Sequence[Mesh]) -> Manifold:
        """All that the meshes enclose. Those that are open may close one another."""
        solids, open_meshes = [], []
        for mesh in meshes:
            try:
                solids.append(_manifold(mesh))
            except manifold3d.ManifoldError:
                open_meshes.append(mesh)
        if open_meshes:
            solids.append(_manifold(closed(joined(open_meshes))))
        return self.apply("UNION", [self._outward(solid) for solid in solids])

    def _outward(self, solid: Manifold) -> Manifold:
        """The solid with each of its shells wound outwards, but for those of its cavities."""
        shells = solid.decompose()
        kept = [shell for shell in shells if shell.volume() > LEAST_VOLUME_M3]
        cavities: list[Manifold] = []
        for shell in shells:
            if shell.volume() < -LEAST_VOLUME_M3:
                mesh = mesh_of(shell)
                is_cavity = any(_is_within(shell, other) for other in kept)
                turned = _manifold(Mesh(mesh.vertices, mesh.faces[:, ::-1]))
                (cavities if is_cavity else kept).append(turned)
        return self.apply("DIFFERENCE", [self.apply("UNION", kept), *cavities])

    def _watch(self) -> None:
        while not self._finished.wait(_WATCH_INTERVAL_S):
            running = self._running
            if running and time.monotonic() > running[1]:
                running[0].cancel()


def prism(rings: Sequence[Array], sweep: Vector, matrix: Array) -> Manifold:
    """An outline and its holes in the xy plane of `matrix`, swept along a vector."""
    if not sweep[2]:
        return Manifold()
    ring = rings[0].tolist()
    (x, y), dx, dy, dz = ring[0], *sweep
    if len(rings) == 1 and (sides := _parallelogram(ring)):
        unit, (ax, ay, bx, by) = _cube(), sides
    else:
        # The library's tolerance grows with the distance from the origin.
        section = CrossSection.non_zero(rings[0] - (x, y))
        for hole in rings[1:]:
            section -= CrossSection.non_zero(hole - (x, y))
        if section.is_empty():
            return Manifold()
        unit, (ax, ay, bx, by) = section.extrude(1.0), (1.0, 0.0, 0.0, 1.0)
        unit = unit.with_precision(manifold3d.MIN_RELATIVE_PRECISION)
    shear = np.array([[ax, bx, dx, x], [ay, by, dy, y], [0, 0, dz, 0], [0, 0, 0, 1]])
    return moved(unit, matrix @ shear)


@functools.cache
def _cube() -> Manifold:
    # The library prints a warning if any of its objects outlives it.
    atexit.register(_cube.cache_clear)
    return Manifold.cube().with_precision(manifold3d.MIN_RELATIVE_PRECISION)


def _parallelogram(ring: list[list[float]]) -> tuple[float, float, float, float] | None:
    """The two sides from the first corner, if the ring is one. Most outlines are."""
    if len(ring) != 4 + (ring[0] == ring[-1]):
        return None
    (x, y), (ax, ay), (cx, cy), (bx, by) = ring[:4]
    ax, ay, bx, by = ax - x, ay - y, bx - x, by - y
    is_closed = abs(x + ax + bx - cx) + abs(y + ay + by - cy) < _NOISE_M
    return (ax, ay, bx, by) if is_closed and ax * by != ay * bx else None


def moved(solid: Manifold, matrix: Array) -> Manifold:
    """The solid under a 4 × 4 transformation."""
    return solid.transform(matrix[:3].tolist())  # far quicker than passing the array


def grown(solid: Manifold) -> Manifold:
    """The solid with each face moved out by the clearance."""
    if solid.is_empty():
        return solid
    x, y, z, right, back, top = solid.bounding_box()
    width, depth, height = right - x, back - y, top - z
    if abs(width * depth * height - solid.volume()) < LEAST_VOLUME_M3:
        # Most are boxes along the axes.
        gap = CLEARANCE_M
        larger = _cube().scale((width + 2 * gap, depth + 2 * gap, height + 2 * gap))
        return larger.translate((x - gap, y - gap, z - gap))
    mesh = mesh_of(solid)
    normals, _ = face_normals(mesh)
    # Each corner takes the least-squares step that moves all its faces by one.
    terms = np.concatenate([normals[:, :, None] * normals[:, None, :], normals[:, :, None]], axis=2)
    sums = np.zeros((len(mesh.vertices), 3, 4))
    np.add.at(sums, mesh.faces, terms[:, None])
    steps = np.linalg.solve(sums[:, :, :3] + _DAMPING * np.eye(3), sums[:, :, 3:])[:, :, 0]
    with contextlib.suppress(manifold3d.ManifoldError):
        return _manifold(Mesh(mesh.vertices + CLEARANCE_M * steps, mesh.faces))
    return solid


def is_cut_from(result: Manifold, solid: Manifold, voids: Sequence[Manifold]) -> bool:
    """Whether it is the solid less the voids, at points spread over each of them."""
    boxes = [
        np.reshape(each.bounding_box(), (2, 3)) for each in (solid, *voids) if not each.is_empty()
    ]
    shared = [(np.maximum(low, boxes[0][0]), np.minimum(high, boxes[0][1])) for low, high in boxes]
    points = np.concatenate([low + _PROBES * (high - low) for low, high in shared])
    found, whole, *hollow = (
        np.array(e.winding_number(points), bool) for e in (result, solid, *voids)
    )
    return bool(np.array_equal(found, whole & ~np.any(hollow, axis=0)))


def mesh_of(solid: Manifold) -> Mesh:
    """The solid's triangles."""
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties[:, :3]), mesh.tri_verts.astype(np.int64))


def face_normals(mesh: Mesh) -> tuple[Array, Array]:
    """Each triangle's unit normal (zero where it has next to no area), and its area."""
    a, b, c = mesh.vertices.take(mesh.faces.T, axis=0)
    p, q = b - a, c - a
    # np.cross takes several times as long on so few rows.
    normals = p.take(_NEXT, 1) * q.take(_LAST, 1) - p.take(_LAST, 1) * q.take(_NEXT, 1)
    lengths = np.sqrt(np.einsum("ij,ij->i", normals, normals))
    return normals / np.where(lengths > CLEARANCE_M**2, lengths, np.inf)[:, None], lengths / 2


def check_triangles(count: int) -> None:
    """Gives up on a shape that is too intricate to be a building element."""
    if count > limits.MAX_ELEMENT_TRIANGLES:
        raise Unreadable(f"it passes the limit of {limits.MAX_ELEMENT_TRIANGLES:,} triangles")


def _manifold(mesh: Mesh) -> Manifold:
    check_triangles(len(mesh.faces))
    faces = np.ascontiguousarray(mesh.faces, dtype=np.uint64)
    return Manifold(manifold3d.Mesh64(np.ascontiguousarray(mesh.vertices), faces))


def _is_within(solid: Manifold, other: Manifold) -> bool:
    inner, outer = solid.bounding_box(), other.bounding_box()
    return all(outer[axis] < inner[axis] and inner[axis + 3] < outer[axis + 3] for axis in range(3))
