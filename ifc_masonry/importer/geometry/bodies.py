"""The bodies of products: which representation to read, and the voids to cut from it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from ifc_masonry.importer.entities import Entity, attribute, instances, linked, text
from ifc_masonry.importer.geometry.failures import CutFailed, Unreadable
from ifc_masonry.importer.geometry.items import Items, has_volume
from ifc_masonry.importer.geometry.placements import Array
from ifc_masonry.importer.geometry.solids import (
    LEAST_VOLUME_M3,
    Booleans,
    grown,
    is_cut_from,
    moved,
)
from ifc_masonry.importer.relations import Relations
from ifc_masonry.importer.source import Source

# Representations that may hold solids but are not the product.
_NOT_BODIES = {
    "axis", "box", "footprint", "annotation", "profile", "clearance", "lighting", "cog", "plan",
}  # fmt: skip


@dataclass(frozen=True, slots=True, eq=False)
class Body:
    """A product's solid in its own coordinates, where it is most exact, and its placement."""

    solid: Manifold
    placement: Array
    parts: tuple[tuple[Entity, Manifold], ...] = ()  # uncut, where the solid is made of them
    doorways: tuple[Manifold, ...] = ()  # the voids that hold a door or a window


def body_items(product: Entity) -> list[Entity]:
    """The items of the representation that is the product's body; none if it has none."""
    best: dict[str, list[Entity]] = {}
    best_rank = None
    for shape in linked(product, "Representation"):
        for representation in linked(shape, "Representations"):
            name = text(representation, "RepresentationIdentifier").lower()
            if name in _NOT_BODIES or not (items := _solid_items(representation)):
                continue
            # The context may be unset, or be that of a drawing.
            view = text(attribute(representation, "ContextOfItems"), "TargetView")
            rank = (view not in ("", "MODEL_VIEW"), name != "body", name)
            if best_rank is None or rank < best_rank:
                best, best_rank = {}, rank
            # A body may be split by type. A second of one type is a stale copy.
            if rank == best_rank:
                best.setdefault(text(representation, "RepresentationType"), items)
    return [item for items in best.values() for item in items]


def _solid_items(representation: Entity) -> list[Entity]:
    return [item for item in linked(representation, "Items") if has_volume(item)]


class Bodies:
    """Reads products as solids."""

    def __init__(
        self, source: Source, relations: Relations, items: Items, booleans: Booleans
    ) -> None:
        self._source = source
        self._relations = relations
        self._items = items
        self._booleans = booleans
        self._lost_voids = {
            host.id()
            for relation in (instances(source.file, "IfcRelVoidsElement") if source.damaged else ())
            if relation.id() in source.damaged
            for host in linked(relation, "RelatingBuildingElement")
        }

    def of(
        self, product: Entity, parts: Sequence[Entity] = (), *, parts_only: bool = False
    ) -> Body | None:
        """The product's own body or else that of its parts, cut. None if there is neither."""
        self._check_whole(product)
        placement = self._items.placements.of_product(product)
        pieces = []
        own = None if parts_only else self._placed(product, product)
        if own is None:
            pieces = [(p, solid) for p in parts if (solid := self._placed(p, product)) is not None]
            if not pieces:
                return None
        solids = [own] if own is not None else [self._cut_part(*p, product) for p in pieces]
        extras = (self._placed(extra, product) for extra in self._relations.additions(product))
        solid = self._booleans.apply("UNION", [*solids, *(e for e in extras if e is not None)])
        if not solid.volume() > LEAST_VOLUME_M3:
            raise Unreadable("its shape encloses no volume")
        # An opening in a roof or a layered wall goes through its parts too.
        hosts = [product, *(w for w in self._relations.wholes(product) if w.is_a("IfcElement"))]
        openings = [opening for host in hosts for opening in self._relations.openings(host)]
        voids = [self._void(opening, product) for opening in openings]
        doorways = [v for o, v in zip(openings, voids, strict=True) if self._relations.filling(o)]
        try:
            cut = self._booleans.apply("DIFFERENCE", [solid, *voids])
        except CutFailed as failure:
            cut = self._items.by_fallback(product, failure)
            # OpenCascade leaves out, without a word, an opening that it cannot cut.
            if not is_cut_from(cut, solid, voids):
                raise
        return Body(cut, placement, tuple(pieces), tuple(doorways))

    def _cut_part(self, part: Entity, solid: Manifold, frame: Entity) -> Manifold:
        voids = [self._void(opening, frame) for opening in self._relations.openings(part)]
        return self._booleans.apply("DIFFERENCE", [solid, *voids])

    def _placed(self, product: Entity, frame: Entity) -> Manifold | None:
        """A product's uncut solid in the coordinates of another."""
        if product is not frame:
            self._check_whole(product)
        items = body_items(product)
        if not items:
            return None
        solid = self._items.solid(items)
        if product is frame:
            return solid
        of_product = self._items.placements.of_product
        return moved(solid, np.linalg.solve(of_product(frame), of_product(product)).astype(float))

    def _void(self, opening: Entity, frame: Entity) -> Manifold:
        try:
            solid = self._placed(opening, frame)
            if solid is None and (filling := self._relations.filling(opening)) is not None:
                # The hole is at least as large as the door or window in it.
                solid = self._placed(filling, frame)
                solid = None if solid is None else solid.hull()
            if solid is None:
                raise Unreadable("it has no shape")
            if frame.is_a("IfcWall") and not solid.volume() > LEAST_VOLUME_M3:
                raise Unreadable("its shape encloses no volume")
        except Unreadable as failure:
            name = text(opening, "GlobalId")
            raise Unreadable(f"its opening {name} cannot be cut, as {failure}") from None
        return grown(solid)

    def _check_whole(self, product: Entity) -> None:
        """The parser leaves out what is missing, so a damaged shape may look sound."""
        damaged = self._source.damaged
        if not damaged:
            return
        if product.id() in self._lost_voids:
            raise Unreadable("one of its openings is missing from the file")
        roots = [*linked(product, "ObjectPlacement"), *linked(product, "Representation")]
        reached = (each for root in roots for each in self._source.file.traverse(root))
        is_lost = product.id() in damaged and len(roots) < 2
        if is_lost or any(each.id() in damaged and _shapes(each) for each in reached):
            raise Unreadable("a part of its shape or placement is damaged or missing from the file")


def _shapes(entity: Entity) -> bool:
    """Whether a loss in this instance may change a shape."""
    if entity.is_a("IfcRepresentation"):
        return text(entity, "RepresentationIdentifier").lower() not in _NOT_BODIES
    return not entity.is_a("IfcRepresentationContext")
