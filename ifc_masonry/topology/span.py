"""One storey's share of a building, while it is being read."""

from typing import Literal, NamedTuple

from msgspec import Struct
from shapely import LineString, Point

from ifc_masonry.model.building import Burden
from ifc_masonry.model.elements import Area
from ifc_masonry.topology.parts import Member, Piece, Slab

# The floor that takes a weight which stands in a storey.
Carrier = Literal["below", "above", "both"]


class StoreyLevels(Struct, frozen=True):
    """All that a wall's own shape needs to know of its storey."""

    base_m: float
    soffit_m: float
    top_m: float


class Span(NamedTuple):
    """A storey, or all that stands on the top diaphragm."""

    base_m: float
    top_m: float
    soffit_m: float  # the underside of its floor or roof
    pieces: tuple[Piece, ...]  # all that has any part between its base and top
    members: tuple[Member, ...]
    slabs: tuple[Slab, ...]  # those on it or on the storey below: they may run into its walls
    decks: tuple[tuple[Area, float], ...]  # the plan and underside of each part of its diaphragm
    roofed: Area  # under its diaphragm
    sheltered: Area  # under that or any higher one
    indoors: Area  # within its walls, and sheltered
    on_ground: bool = False
    on_roof: bool = False

    def __hash__(self) -> int:
        return hash((self.base_m, self.pieces))  # quicker than by its shapes

    @property
    def heights_m(self) -> tuple[float, float]:
        return (self.base_m, self.top_m)

    @property
    def levels(self) -> StoreyLevels:
        return StoreyLevels(self.base_m, self.soffit_m, self.top_m)

    def burden(
        self,
        weight_kN: float,
        plan: Point | LineString | Area,
        carrier: Carrier,
        ids: tuple[str, ...],
    ) -> Burden:
        """What stands only on the ground weighs nothing on the building."""
        grounded = self.on_ground and carrier == "below"
        return Burden(
            0.0 if grounded else weight_kN, plan, "storey" if carrier == "both" else "top", ids
        )
