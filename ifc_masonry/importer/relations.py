"""What the file's relations say of each product, indexed once."""

from collections import defaultdict
from collections.abc import Iterator

import ifcopenshell

from ifc_masonry.importer import limits
from ifc_masonry.importer.entities import Entity, attribute, instances, linked, text, unwrapped
from ifc_masonry.importer.loops import refuse_loops

_TRUTHS = {"TRUE": True, "T": True, "YES": True, "FALSE": False, "F": False, "NO": False}
_FLAGS = ("LoadBearing", "IsExternal")
_Index = dict[int, list[Entity]]


class Relations:
    """Looks up a product's whole, openings, type, material and place."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = file
        self._wholes = self._index("IfcRelAggregates", "RelatedObjects", "RelatingObject")
        _refuse_loops(self._wholes, "aggregates")
        placements = instances(file, "IfcObjectPlacement")
        _refuse_loops({p.id(): linked(p, "PlacementRelTo") for p in placements}, "placements")
        self._containers = self._index(
            "IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"
        )
        self._openings = self._index(
            "IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"
        )
        self._additions = self._index(
            "IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement"
        )
        filling = ("RelatingOpeningElement", "RelatedBuildingElement")
        self._fillings = self._index("IfcRelFillsElement", *filling)
        self._filled = self._index("IfcRelFillsElement", *reversed(filling))
        self._types = self._index("IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self._materials = self._index(
            "IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial"
        )
        self._flags = self._common_flags()

    def whole(self, product: Entity) -> Entity | None:
        """What the product is a part of."""
        return _first(self._wholes, product)

    def wholes(self, product: Entity) -> Iterator[Entity]:
        """What the product is a part of, what that is a part of, and so on."""
        while (product := self.whole(product)) is not None:
            yield product

    def openings(self, product: Entity) -> list[Entity]:
        """The voids in the product itself."""
        return in_order(self._openings.get(product.id(), []))

    def loose_openings(self) -> list[Entity]:
        """The openings that are tied to nothing, and so cut nothing."""
        tied = {opening.id() for openings in self._openings.values() for opening in openings}
        return [o for o in instances(self._file, "IfcOpeningElement") if o.id() not in tied]

    def additions(self, product: Entity) -> list[Entity]:
        """The projections that are added to the product."""
        return in_order(self._additions.get(product.id(), []))

    def filling(self, opening: Entity) -> Entity | None:
        """The door or window in an opening."""
        return _first(self._fillings, opening)

    def opening_of(self, filling: Entity) -> Entity | None:
        """The opening that a door or window fills."""
        return _first(self._filled, filling)

    def type_of(self, product: Entity) -> Entity | None:
        """The product's type."""
        return _first(self._types, product)

    def materials(self, product: Entity) -> list[Entity]:
        """The materials or sets of them that are tied to the product or type itself."""
        return self._materials.get(product.id(), [])

    def flag(self, product: Entity, name: str) -> bool | None:
        """LoadBearing or IsExternal, from the product's common property set or its type's."""
        owners = (product, self.type_of(product))
        values = (self._flags.get((owner.id(), name)) for owner in owners if owner is not None)
        return next((value for value in values if value is not None), None)

    def place(self, product: Entity) -> tuple[str, str]:
        """The names of the storey and the building that the product is filed under."""
        names: dict[str, str] = {}
        for _ in range(limits.MAX_NESTING):
            product = _first(self._containers, product) or self.whole(product)
            if product is None:
                break
            names.setdefault(product.is_a(), text(product, "Name"))
            if "IfcBuilding" in names:
                break
        return names.get("IfcBuildingStorey", ""), names.get("IfcBuilding", "")

    def _index(self, ifc_class: str, by: str, to: str) -> _Index:
        index: _Index = defaultdict(list)
        for relation in instances(self._file, ifc_class):
            if targets := linked(relation, to):
                for key in linked(relation, by):
                    index[key.id()] += targets
        return index

    def _common_flags(self) -> dict[tuple[int, str], bool]:
        flags: dict[tuple[int, str], bool] = {}
        for property_set in instances(self._file, "IfcPropertySet"):
            if not text(property_set, "Name").endswith("Common"):
                continue
            for item in linked(property_set, "HasProperties"):
                if (name := text(item, "Name")) not in _FLAGS:
                    continue
                value = _TRUTHS.get(str(unwrapped(attribute(item, "NominalValue"))).upper())
                if value is not None:
                    flags |= {(key, name): value for key in self._owners(property_set)}
        return flags

    def _owners(self, property_set: Entity) -> Iterator[int]:
        for user in self._file.get_inverse(property_set):
            is_relation = user.is_a("IfcRelDefinesByProperties")
            for owner in linked(user, "RelatedObjects") if is_relation else [user]:
                yield owner.id()


def in_order(products: list[Entity]) -> list[Entity]:
    """By GlobalId, so that rounding does not depend on the order in which a file was written."""
    return sorted(products, key=lambda product: text(product, "GlobalId"))


def _first(index: _Index, entity: Entity) -> Entity | None:
    found = index.get(entity.id())
    return found[0] if found else None


def _refuse_loops(wholes: _Index, what: str) -> None:
    graph = {part: [whole.id() for whole in above] for part, above in wholes.items()}
    refuse_loops(graph, what)
