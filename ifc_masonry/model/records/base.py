"""What all records share: they are frozen, and their numbers are finite and rounded."""

from typing import Annotated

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


class Pair(Record):
    """A value along each of the building's own axes."""

    x: Number
    y: Number
