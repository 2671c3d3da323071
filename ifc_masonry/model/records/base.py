"""What all records share: they are frozen, and their numbers are finite and rounded."""

from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict


def rounded(value: float) -> float:
    # Hides floating-point noise and -0.0, three times as fast as round(value, 6).
    return round(value * 1e6) / 1e6


Number = Annotated[float, AfterValidator(rounded)]
XY = tuple[Number, Number]
XYZ = tuple[Number, Number, Number]
# For what is rounded where it is made: there are too many to round again in their records.
Rounded = float
RoundedXY = tuple[Rounded, Rounded]
RoundedXYZ = tuple[Rounded, Rounded, Rounded]


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


R = TypeVar("R", bound=Record)
_set = object.__setattr__


def unvalidated(kind: type[R], fields: dict[str, Any]) -> R:
    """For records made by the thousand, from all their fields, in order and as they are stored."""
    record = kind.__new__(kind)
    _set(record, "__dict__", fields)
    _set(record, "__pydantic_fields_set__", _field_names(kind))
    _set(record, "__pydantic_extra__", None)
    _set(record, "__pydantic_private__", None)
    return record


@cache
def _field_names(kind: type[Record]) -> set[str]:
    """Frozen records can share it, and it is larger than all the rest of a record."""
    return set(kind.model_fields)


class Pair(Record):
    """A value along each of the building's own axes."""

    x: Number
    y: Number
