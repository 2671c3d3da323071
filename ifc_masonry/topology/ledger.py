"""What each element was found to be, and all that was guessed or left out on the way."""

from collections.abc import Iterable
from typing import NamedTuple

from msgspec import Struct

from ifc_masonry.model.elements import Element
from ifc_masonry.model.records.check import Assumption, Check
from ifc_masonry.model.records.result import ElementRecord
from ifc_masonry.model.roles import Role
from ifc_masonry.reuse import reused

BY_OVERRIDE = "An override says so."
_SCOPE_CLAUSE = "IS 1893 (Part 1), 6.1"


class Gap(NamedTuple):
    """Structure that we cannot read or do not model."""

    rule: str
    message: str
    remedy: str


class _Entry(Struct):
    building: str
    reasons: dict[Role, str]
    sizes: dict[Role, float]
    weight_kN: float


class Entries:
    """Calls of `Ledger.enter`, kept to be made again."""

    def __init__(self) -> None:
        self.calls: list[tuple[Element, Role, str, float, float]] = []

    def enter(
        self, element: Element, role: Role, reason: str, weight_kN: float, size: float
    ) -> None:
        self.calls.append((element, role, reason, weight_kN, size))


class Ledger:
    """Notes are filed under `building`, which the reader sets as it goes."""

    def __init__(self) -> None:
        self.building = ""
        self._entries: dict[int, _Entry] = {}
        self._assumptions: dict[tuple[str, str], dict[str, None]] = {}
        self._gaps: dict[tuple[str, Gap], dict[str, None]] = {}

    def enter(
        self, element: Element, role: Role, reason: str, weight_kN: float = 0.0, size: float = 0.0
    ) -> None:
        """Note what a part of an element does. Its largest part gives the element its role."""
        entry = self._entries.get(element.key)
        if entry is None:
            entry = self._entries[element.key] = _Entry(self.building, {}, {}, 0.0)
        entry.reasons.setdefault(role, reason)
        entry.sizes[role] = entry.sizes.get(role, 0.0) + size
        entry.weight_kN += weight_kN

    def extend(self, entries: Entries) -> None:
        for call in entries.calls:
            self.enter(*call)

    def take(self, other: "Ledger", *, notes: bool = True) -> None:
        """Add another ledger's entries and, unless told not to, its guesses and gaps."""
        for key, entry in other._entries.items():
            own = self._entries.get(key)
            if own is None:
                reasons, sizes = dict(entry.reasons), dict(entry.sizes)
                self._entries[key] = _Entry(self.building, reasons, sizes, entry.weight_kN)
                continue
            own.reasons = entry.reasons | own.reasons
            own.sizes |= {role: own.sizes.get(role, 0) + n for role, n in entry.sizes.items()}
            own.weight_kN += entry.weight_kN
        if notes:
            for words, elements in other._assumptions.items():
                self._assumptions.setdefault(words, {}).update(elements)
            for (_, gap), elements in other._gaps.items():
                self._gaps.setdefault((self.building, gap), {}).update(elements)

    def knows(self, element: Element) -> bool:
        return element.key in self._entries

    def role_of(self, element: Element) -> Role:
        if not self.knows(element):
            return "ignored"
        sizes = self._entries[element.key].sizes
        return "shear_wall" if "shear_wall" in sizes else max(sizes, key=sizes.__getitem__)

    def assume(self, message: str, setting: str, elements: Iterable[Element] = ()) -> None:
        """Guesses with the same words are listed once, with all their elements."""
        named = self._assumptions.setdefault((message, setting), {})
        named.update(dict.fromkeys(element.global_id for element in elements))

    def leave_out(self, gap: Gap, elements: Iterable[Element] = ()) -> None:
        named = self._gaps.setdefault((self.building, gap), {})
        named.update(dict.fromkeys(element.global_id for element in elements))

    def record(self, element: Element) -> ElementRecord:
        entry, role = self._entries[element.key], self.role_of(element)
        return _record(element, role, tuple(entry.reasons.items()), entry.weight_kN, entry.building)

    def assumptions(self) -> tuple[Assumption, ...]:
        return tuple(
            Assumption(message=message, setting=setting, elements=tuple(elements))
            for (message, setting), elements in self._assumptions.items()
        )

    def gaps(self) -> tuple[Check, ...]:
        checks: dict[str, Check] = {}
        for (building, gap), elements in self._gaps.items():
            stem = "/".join(filter(None, ("model", building, gap.rule.replace(" ", "-"))))
            names = (stem, *(f"{stem}/{count}" for count in range(2, len(checks) + 2)))
            name = next(name for name in names if name not in checks)
            checks[name] = Check(
                id=name,
                rule=gap.rule,
                clause=_SCOPE_CLAUSE,
                status="not_checked",
                elements=tuple(elements),
                message=gap.message,
                remedy=gap.remedy,
                building=building,
            )
        return tuple(checks.values())


@reused
def _record(
    element: Element,
    role: Role,
    reasons: tuple[tuple[Role, str], ...],
    weight_kN: float,
    building: str,
) -> ElementRecord:
    others = [other.replace("_", " ") for other, _ in reasons if other != role]
    return ElementRecord(
        global_id=element.global_id,
        ifc_class=element.ifc_class,
        role=role,
        reason=dict(reasons)[role] + (f" In part: {', '.join(others)}." if others else ""),
        weight_kN=weight_kN,
        name=element.name,
        type_name=element.type_name,
        materials=tuple(dict.fromkeys(la.material for la in element.layers if la.material)),
        building=building,
    )
