"""The fields of the metric pipe sizing calculator, and the line that they describe."""

from app.calculators.shared.fluid_fields import LINE_METHODS, USUAL_VELOCITY, FluidInputs
from app.calculators.shared.gas_fields import usual_allowed_drop, would_condense
from app.calculators.shared.line_pressure import full_vacuum, line_pressure_field, more_than_the_supply
from app.calculators.shared.pipe_fields import (
    Route,
    bore_field,
    length_field,
    pipe_field,
    roughness_field,
    size_field,
)
from app.catalog.pipes import SERIES, series_for
from app.catalog.water_properties import Liquid
from app.engine import Choice, Group, Number, Quantity
from app.formulas import gas_laws
from app.formulas.lines import GasLine, Line, LiquidLine
from app.units.kinds import ANY_FLOW, BORE, DROP, VELOCITY


def _methods(inputs: "MetricInputs") -> dict[str, str]:
    other = "hazen-williams" if inputs.fluid == "water" else "renouard" if inputs.service == "gas" else "darcy"
    return {key: LINE_METHODS[key] for key in ("darcy", other)}


def _impossible_pressure(inputs: "MetricInputs", pressure: float) -> str | None:
    if vacuum := full_vacuum(inputs, pressure):
        return vacuum
    if inputs.service in ("gas", "air") and pressure <= 0:
        return "Gas needs pressure behind it. Enter a gauge pressure above zero."
    return would_condense(inputs, pressure) if inputs.service == "gas" else None


def _usual_drop(inputs: "MetricInputs") -> float:
    if inputs.service == "gas":
        return usual_allowed_drop(inputs.pressure)
    return (inputs.pressure if inputs.pressure > 0 else inputs.pressure + inputs.atmosphere()) / 10


def _impossible_drop(inputs: "MetricInputs", drop: float) -> str | None:
    """A liquid or steam may run into a vacuum, so such a drop is only remarked on."""
    return more_than_the_supply(inputs, drop, "pressure") if inputs.service in ("gas", "air") else None


class MetricInputs(Route, FluidInputs):
    flow = Quantity("Flow", ANY_FLOW, "0 m3/h", "1e8 m3/h", narrow=FluidInputs.flow_kind)
    pressure = line_pressure_field("Inlet pressure", "250 bar", check=_impossible_pressure)
    length = length_field()
    allowed_drop = Quantity("Allowed drop", DROP, "0.1 Pa", "250 bar", default=_usual_drop, check=_impossible_drop)
    pipe = pipe_field(lambda inputs: series_for(inputs.service, csst=False), default="steel-en10255")
    max_velocity = Quantity(
        "Velocity limit",
        VELOCITY,
        "0.01 m/s",
        "300 m/s",
        default=lambda inputs: USUAL_VELOCITY[inputs.service],
        group=Group.LIMITS,
        hint="Usually 1 to 3 m/s for liquids, 10 to 30 for gases and 25 to 40 for steam.",
    )
    margin_percent = Number(
        "Growth margin", 0, 500, suffix="%", default=0.0, group=Group.LIMITS, hint="Added to the flow."
    )
    size = size_field(group=Group.PIPE, hint="Choose one to check that pipe instead.").optional("Choose for me")
    diameter = bore_field()
    corrosion_allowance = Quantity(
        "Corrosion allowance",
        BORE,
        "0 mm",
        "25 mm",
        default=0.0,
        group=Group.PIPE,
        hint="Extra wall or scale all round. The bore shrinks by twice this.",
    )
    roughness = roughness_field(when=lambda inputs: inputs.method == "darcy")
    c_factor = Number(
        "Hazen-Williams C",
        40,
        160,
        default=lambda inputs: SERIES[inputs.pipe].c_factor,
        when=lambda inputs: inputs.method == "hazen-williams",
        group=Group.PIPE,
        hint="The default is the low end for new pipe of this material.",
    )
    extra_k = Number(
        "Extra loss coefficient, K",
        0,
        10000,
        default=0.0,
        group=Group.FITTINGS,
        hint="For strainers, entries and exits.",
    )
    method = Choice(
        "Method", LINE_METHODS, narrow=_methods, refusal="is not for this fluid", default="darcy", group=Group.METHOD
    )

    @property
    def line_pressure(self) -> float:
        return self.pressure

    def line(self) -> Line:
        run, fluid = self.route(self.length, self.roughness, self.extra_k), self.properties
        if isinstance(fluid, Liquid):
            c_factor = self.c_factor if self.method == "hazen-williams" else None
            return LiquidLine(run, self.pressure, fluid.density, fluid.viscosity, c_factor)
        law = gas_laws.renouard(self.fuel.specific_gravity, self.pressure) if self.method == "renouard" else None
        return GasLine(run, fluid, self.atmosphere(), self.flow_basis().density, law)

    def most_drop(self) -> float:
        """A line under pressure may fall to the atmosphere's, and any liquid only until it boils."""
        fluid = self.properties
        boils = (fluid.vapour_pressure if isinstance(fluid, Liquid) else 0.0) - self.atmosphere()
        return self.pressure - (max(boils, 0.0) if self.pressure > 0 else boils)
