"""The user's overrides, matched to elements."""

import unicodedata
from functools import lru_cache
from typing import Any, Literal

from msgspec import Struct

from ifc_masonry.model.elements import Element
from ifc_masonry.model.roles import MaterialKind, SettableRole, roles_for
from ifc_masonry.settings.overrides import SELECTORS, Override

_PLATES = ("slab", "roof")
_FITS = {
    "structural_thickness_m": ("wall",),
    "weight_kPa": ("wall", "curtain_wall", "stair", *_PLATES),
    "diaphragm": _PLATES,
}
_OF_A_MATERIAL = ("material_kind", "unit_weight_kN_per_m3")


class Correction(Struct, frozen=True):
    """All that the overrides say of one element. A layer of "" is its structural layer."""

    role: SettableRole | None = None
    structural_thickness_m: float | None = None
    weight_kPa: float | None = None
    diaphragm: Literal["rigid", "flexible"] | None = None
    material_kind: tuple[tuple[str, MaterialKind], ...] = ()
    unit_weight_kN_per_m3: tuple[tuple[str, float], ...] = ()


_NO_CORRECTION = Correction()


class Corrections:
    """A GlobalId outranks a type, a type a material, and a later override an earlier one."""

    def __init__(self, overrides: tuple[Override, ...]) -> None:
        self._overrides = overrides
        self._used: set[int] = set()
        self._by_id: dict[str | None, list[int]] = {}
        for index in sorted(range(len(overrides)), key=lambda i: overrides[i].type is not None):
            self._by_id.setdefault(overrides[index].global_id, []).append(index)

    def of(self, element: Element) -> Correction:
        values: dict[str, Any] = {}
        for index in (*self._by_id.get(None, ()), *self._by_id.get(element.global_id, ())):
            override = self._overrides[index]
            for name, value in _values_for(override, element).items():
                self._used.add(index)
                if name in _OF_A_MATERIAL:
                    value = (*values.get(name, ()), (plain(override.material or ""), value))
                values[name] = value
        return Correction(**values) if values else _NO_CORRECTION

    def unmatched(self) -> list[str]:
        """The selectors of each override that has changed no element so far."""
        return [
            " and ".join(f'{key} = "{value}"' for key, value in o if key in SELECTORS and value)
            for index, o in enumerate(self._overrides)
            if index not in self._used
        ]


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """A name as it is compared: in any case, spacing or Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _values_for(override: Override, element: Element) -> dict[str, Any]:
    if not _selects(override, element):
        return {}
    values = {
        name: value
        for name in Correction.__struct_fields__
        if (value := getattr(override, name)) is not None
        and element.kind in _FITS.get(name, (element.kind,))
    }
    if override.role not in roles_for(element.kind):
        values.pop("role", None)
    return values


def _selects(override: Override, element: Element) -> bool:
    # Revit writes a type as "Family:Type", and its users know it by the second half.
    types = (plain(element.type_name), plain(element.type_name.partition(":")[2]))
    if override.type is not None and plain(override.type) not in types:
        return False
    materials = (plain(layer.material) for layer in element.layers)
    return override.material is None or plain(override.material) in materials
