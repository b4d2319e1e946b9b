"""The field for a line's gauge pressure, which may be a partial vacuum, and the drop that it can give."""

from typing import Unpack

from app.engine import Inputs, Quantity
from app.engine.fields import Options
from app.units.kinds import PRESSURE


def full_vacuum(inputs: Inputs, pressure: float) -> str | None:
    if pressure + inputs.atmosphere() < 1000:
        return "This is a full vacuum or less. Enter a gauge pressure, or choose an absolute unit."
    return None


def more_than_the_supply(inputs: Inputs, drop: float, supply: str) -> str | None:
    """The refusal of a drop that is more than the gauge pressure in the field called `supply`."""
    if drop > inputs.value(supply) * (1 + 1e-4):
        return f"This is more than the {inputs.fields[supply].label.lower()}. Allow less, or check both units."
    return None


def line_pressure_field(label: str, highest: str, **options: Unpack[Options]) -> Quantity:
    options = {"check": full_vacuum, **options}
    return Quantity(label, PRESSURE, "-130 kPa", highest, **options)
