"""Representation items as solids: the common ones read directly, the rest by OpenCascade."""

import itertools
import math
from collections.abc import Iterable

import manifold3d
import numpy as np
from manifold3d import Manifold

from ifc_masonry.errors import InputError
from ifc_masonry.importer import limits
from ifc_masonry.importer.entities import MALFORMED, Entity, attribute
from ifc_masonry.importer.geometry.curves import Curves
from ifc_masonry.importer.geometry.faces import face_set_mesh, shell_mesh
from ifc_masonry.importer.geometry.failures import CutFailed, Unreadable, Unsupported
from ifc_masonry.importer.geometry.opencascade import OpenCascade
from ifc_masonry.importer.geometry.placements import Array, Placements, direction
from ifc_masonry.importer.geometry.profiles import Profiles
from ifc_masonry.importer.geometry.solids import CLEARANCE_M, Booleans, grown, moved, prism
from ifc_masonry.importer.units import Units
from ifc_masonry.model.elements import Mesh

_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult")
_SHAPED = (
    "IfcSolidModel", "IfcMappedItem", "IfcBooleanResult", "IfcTessellatedFaceSet",
    "IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel", "IfcCsgPrimitive3D",
    "IfcConnectedFaceSet", "IfcSectionedSpine",
)  # fmt: skip
# How far a half space is made to reach past the solid that it cuts.
_MARGIN_M = 1.0


def has_volume(item: Entity) -> bool:
    """Whether the item is a solid or a surface, rather than lines or text."""
    return any(map(item.is_a, _SHAPED))


class Items:
    """Reads items in the coordinates of their representation. A shared one is read once."""

    def __init__(self, units: Units, booleans: Booleans, fallback: OpenCascade | None) -> None:
        self.placements = Placements(units.length_m)
        self._length_m = units.length_m
        self._curves = Curves(units, self.placements)
        self._profiles = Profiles(units.length_m, self.placements, self._curves)
        self._booleans = booleans
        self._fallback = fallback
        self._shared: dict[int, Manifold | str] = {}  # or why it could not be read

    def solid(self, items: Iterable[Entity], depth: int = 0) -> Manifold:
        """The union of the items, so that what they share counts once."""
        pieces = [self.piece(item, depth) for item in items if has_volume(item)]
        solids = [piece for piece in pieces if isinstance(piece, Manifold)]
        if meshes := [piece for piece in pieces if isinstance(piece, Mesh)]:
            solids.append(self._booleans.from_meshes(meshes))
        return self._booleans.apply("UNION", solids)

    def piece(self, item: Entity, depth: int = 0) -> Manifold | Mesh:
        """One item. A mesh is as the file has it, and may be open."""
        if depth > limits.MAX_NESTING:
            raise limits.too_deep(f"The shapes at #{item.id()}")
        try:
            return self._direct(item, depth)
        except InputError:
            raise
        except (Unsupported, CutFailed, manifold3d.ManifoldError, *MALFORMED):
            if self._fallback is None:
                raise Unreadable(f"its {item.is_a()} was not read") from None
            return self._fallback.mesh(item)

    def by_fallback(self, product: Entity, failure: CutFailed) -> Manifold:
        """A whole product, cut by the other kernel."""
        if self._fallback is None:
            raise failure
        return self._booleans.from_meshes([self._fallback.mesh(product)])

    def _direct(self, item: Entity, depth: int) -> Manifold | Mesh:
        match item.is_a():
            case "IfcExtrudedAreaSolid":
                return self._extrusion(item)
            case "IfcBooleanResult" | "IfcBooleanClippingResult":
                return self._boolean(item, depth)
            case "IfcMappedItem":
                source = item.MappingSource
                shape = source.MappedRepresentation
                return moved(self._once(shape.id(), shape.Items, depth), self.mapping(item))
            case "IfcFacetedBrep" | "IfcAdvancedBrep":
                return shell_mesh([item.Outer], self._length_m)
            case "IfcFaceBasedSurfaceModel" | "IfcShellBasedSurfaceModel":
                return shell_mesh(item.get_argument(0), self._length_m)
            case "IfcTriangulatedFaceSet" | "IfcPolygonalFaceSet":
                return face_set_mesh(item, self._length_m)
            case "IfcCsgSolid":
                return self.piece(item.TreeRootExpression, depth + 1)
            case "IfcBlock":
                x, y, z = np.array([item.XLength, item.YLength, item.ZLength]) * self._length_m
                base = np.array([(0, 0), (x, 0), (x, y), (0, y)])
                return prism([base], (0, 0, z), self.placements.axes(item.Position))
        raise Unsupported

    def mapping(self, item: Entity) -> Array:
        """From the coordinates of an IfcMappedItem's source to those of the item."""
        origin = self.placements.axes(item.MappingSource.MappingOrigin)
        return self.placements.operator(item.MappingTarget) @ origin

    def _once(self, key: int, items: Iterable[Entity], depth: int) -> Manifold:
        if key not in self._shared:
            try:
                self._shared[key] = self.solid(items, depth + 1)
            except Unreadable as failure:
                self._shared[key] = str(failure)
        shared = self._shared[key]
        if isinstance(shared, str):
            raise Unreadable(shared)
        return shared

    def _extrusion(self, item: Entity) -> Manifold:
        profile = item.SweptArea
        parts = profile.Profiles if profile.is_a() == "IfcCompositeProfileDef" else (profile,)
        x, y, z = direction(item.ExtrudedDirection)
        depth_m = item.Depth * self._length_m
        sweep = (x * depth_m, y * depth_m, z * depth_m)
        matrix = self.placements.axes(item.Position)
        prisms = [prism(self._profiles.rings(part), sweep, matrix) for part in parts]
        return self._booleans.apply("UNION", prisms)

    def _boolean(self, item: Entity, depth: int) -> Manifold:
        # Each cut wraps the last, so a long chain of them is no deep nesting.
        chain: dict[int, Entity] = {}
        while item.is_a() in _BOOLEANS:
            if item.id() in chain:
                raise limits.too_deep(f"The shapes at #{item.id()}")
            chain[item.id()] = item
            item = item.FirstOperand
        solid = self._operand(item, depth)
        for operator, steps in itertools.groupby(reversed(chain.values()), lambda s: s.Operator):
            others = []
            for operand in (step.SecondOperand for step in steps):
                if not operand.is_a("IfcHalfSpaceSolid"):
                    other = self._operand(operand, depth)
                    others.append(grown(other) if operator == "DIFFERENCE" else other)
                elif not solid.is_empty():
                    others.append(self._half_space(operand, solid))
            solid = self._booleans.apply(operator, [solid, *others])
        return solid

    def _operand(self, item: Entity, depth: int) -> Manifold:
        if not has_volume(item):
            raise Unsupported
        return self._once(item.id(), [item], depth)

    def _half_space(self, half_space: Entity, solid: Manifold) -> Manifold:
        """As much of the half space as can meet the solid."""
        box = solid.bounding_box()
        centre = np.add(box[:3], box[3:]) / 2
        reach = math.dist(box[:3], box[3:]) / 2 + _MARGIN_M
        plane = self.placements.axes(half_space.BaseSurface.Position)
        if half_space.BaseSurface.is_a() != "IfcPlane":
            raise Unsupported
        # The flag says that the plane's normal points away from the material.
        side = -1.0 if half_space.AgreementFlag else 1.0
        x, y, z = (centre - plane[:3, 3]) @ plane[:3, :3]
        square = np.array([(-reach, -reach), (reach, -reach), (reach, reach), (-reach, reach)])
        start = plane.copy()
        start[:3, 3] -= plane[:3, 2] * side * CLEARANCE_M / 10
        block = prism([np.add(square, (x, y))], (0, 0, side * (abs(z) + reach)), start)
        boundary = attribute(half_space, "PolygonalBoundary")
        if boundary is None:
            return block
        axes = self.placements.axes(half_space.Position).copy()
        axes[:3, 3] += axes[:3, 2] * ((centre - axes[:3, 3]) @ axes[:3, 2] - reach)
        column = prism([self._curves.points(boundary)], (0, 0, 2 * reach), axes)
        return self._booleans.apply("INTERSECTION", [block, grown(column)])
