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


def unvalidated(kind: type[R], fields: dict[str, Any]) -> R:
    """For records made by the thousand, from all their fields, in order and as they are stored."""
    record = kind.__new__(kind)
    record.__setstate__(_state_but_fields(kind) | {"__dict__": fields})
    return record


@cache
def _state_but_fields(kind: type[Record]) -> dict[str, Any]:
    """Frozen records can share it. The set of names is larger than all the rest of a record."""
    state: dict[str, Any] = {"__pydantic_extra__": None, "__pydantic_private__": None}
    return state | {"__pydantic_fields_set__": set(kind.model_fields)}


class Pair(Record):
    """A value along each of the building's own axes."""

    x: Number
    y: Number
