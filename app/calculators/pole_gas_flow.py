"""Pole's formula, solved for any one of its four quantities, beside the US code's capacity."""

from collections.abc import Callable

from app.calculators.shared.pipe_fields import length_field, named_size, pipe_field
from app.calculators.shared.working import figures
from app.catalog.pipes import SERIES, series_for
from app.engine import (
    Axis,
    Calculator,
    Chart,
    Choice,
    Curve,
    Display,
    Example,
    Group,
    Inputs,
    Job,
    NoticeKind,
    Number,
    Output,
    Quantity,
    Result,
    Step,
)
from app.engine.notices import NO_SIZE, OUT_OF_RANGE
from app.formulas import gas_laws, pole
from app.formulas.constants import CFH, FOOT, INCH, INWC, STANDARD_AIR_DENSITY
from app.units.formatting import five_decimals, significant
from app.units.kinds import BORE, GAS_DROP, GAS_VOLUME_FLOW, FlowBasis

ABOVE_CODE = NoticeKind("above-code-capacity", "Pole's formula promises more gas than the US code allows.")

UNKNOWNS = {"flow": "Flow", "diameter": "Bore", "pressure_drop": "Pressure drop", "length": "Length"}


def _unless_solving(name: str) -> Callable[["PoleInputs"], bool]:
    return lambda inputs: inputs.solve_for != name


def _zero_has_no_answer(inputs: "PoleInputs", value: float) -> str | None:
    if value == 0 and inputs.solve_for in ("diameter", "length"):
        return f"Enter more than zero to find a {UNKNOWNS[inputs.solve_for].lower()}."
    return None


class PoleInputs(Inputs):
    solve_for = Choice("Solve for", UNKNOWNS, default="flow")
    flow = Quantity(
        "Flow",
        GAS_VOLUME_FLOW,
        "0 cfh",
        "1e8 cfh",
        when=_unless_solving("flow"),
        check=_zero_has_no_answer,
        solved=True,
    )
    diameter = Quantity(
        "Bore",
        BORE,
        "1 mm",
        "5 m",
        when=_unless_solving("diameter"),
        solved=True,
        hint="The inside diameter, not the nominal size.",
    )
    pressure_drop = Quantity(
        "Pressure drop",
        GAS_DROP,
        "0 Pa",
        "1 bar",
        when=_unless_solving("pressure_drop"),
        check=_zero_has_no_answer,
        solved=True,
    )
    length = length_field(when=_unless_solving("length"))
    length.solved = True
    specific_gravity = Number("Specific gravity", 0.05, 4, default=0.6, hint="Natural gas 0.60, propane 1.52.")
    pipe = pipe_field(
        lambda _: series_for("gas", csst=False),
        default="steel-sch40",
        group=Group.PIPE,
        hint="The series in which the code's size is given.",
    )

    def flow_basis(self) -> FlowBasis:
        return FlowBasis(self.specific_gravity * STANDARD_AIR_DENSITY)


FLOW = Output("flow", "Flow by Pole", like="flow", format=five_decimals)
SOLVED = {
    "flow": FLOW,
    "diameter": Output("diameter", "Bore by Pole", like="diameter", format=five_decimals),
    "pressure_drop": Output("pressure_drop", "Pressure drop by Pole", like="pressure_drop", format=five_decimals),
    "length": Output("length", "Length by Pole", like="length", format=five_decimals),
}

_WORKING = {
    "flow": (
        r"Q = 1350 \sqrt{\frac{d^5 \, p}{0.33 \, L \, s}}",
        r"Q = 1350 \times \sqrt{\frac{@d@^5 \times @p@}{0.33 \times @L@ \times @s@}} = @Q@ \text{ cfh}",
    ),
    "diameter": (
        r"d = \left( \frac{0.33 \, L \, s \, Q^2}{1350^2 \, p} \right)^{1/5}",
        r"d = \left( \frac{0.33 \times @L@ \times @s@ \times @Q@^2}{1350^2 \times @p@} \right)^{1/5} = @d@ \text{ in}",
    ),
    "pressure_drop": (
        r"p = \frac{0.33 \, L \, s \, Q^2}{1350^2 \, d^5}",
        r"p = \frac{0.33 \times @L@ \times @s@ \times @Q@^2}{1350^2 \times @d@^5} = @p@ \text{ in. w.c.}",
    ),
    "length": (
        r"L = \frac{1350^2 \, d^5 \, p}{0.33 \, s \, Q^2}",
        r"L = \frac{1350^2 \times @d@^5 \times @p@}{0.33 \times @s@ \times @Q@^2} = @L@ \text{ ft}",
    ),
}


def code_cr(specific_gravity: float) -> float:
    """Cr from the gravity alone, with the code's viscosity for natural gas or, if heavier than air, for propane."""
    viscosity = gas_laws.CODE_LIGHT_VISCOSITY if specific_gravity < 1 else gas_laws.CODE_HEAVY_VISCOSITY
    return gas_laws.code_cr(specific_gravity, viscosity, gas_laws.CODE_TEMPERATURE)


def _solved(inputs: PoleInputs) -> dict[str, float]:
    flow, bore, drop, length = inputs.flow, inputs.diameter, inputs.pressure_drop, inputs.length
    gravity = inputs.specific_gravity
    match inputs.solve_for:
        case "flow":
            flow = pole.flow(bore, drop, length, gravity)
        case "diameter":
            bore = pole.bore(flow, drop, length, gravity)
        case "pressure_drop":
            drop = pole.drop(flow, bore, length, gravity)
        case _:
            length = pole.length(flow, bore, drop, gravity)
    return {"flow": flow, "diameter": bore, "pressure_drop": drop, "length": length}


def compute(inputs: PoleInputs, show: Display) -> Result:
    unknown, gravity, series = inputs.solve_for, inputs.specific_gravity, SERIES[inputs.pipe]
    solved = _solved(inputs)
    flow, bore, drop, length = solved.values()
    cr = code_cr(gravity)
    code = gas_laws.code_low(cr)
    code_flow = code.flow(drop, bore, length)
    excess = (flow / code_flow - 1) * 100 if code_flow else None
    size = next((size for size in series.usual_sizes if code.flow(drop, size.bore, length) >= flow), None)

    notices = []
    if excess and excess > 0.05:
        advice = f" For this flow the code needs {series.describe(size)}." if size else ""
        more = f"Pole promises {significant(excess, 2)}% more gas than the US code allows in this bore."
        notices.append(ABOVE_CODE.warning(more + advice))
    if size is None:
        notices.append(NO_SIZE.info(f"No size of {series.short_name} carries this flow by the code."))
    if drop >= gas_laws.HIGH_PRESSURE_FROM:
        message = "Pole's formula is for pressures below 1.5 psi (103 mbar). Use the gas pressure drop calculator."
        notices.append(OUT_OF_RANGE.warning(message))

    def steps() -> list[Step]:
        values = figures(d=bore / INCH, p=drop / INWC, L=length / FOOT, s=gravity, Cr=cr, code=code_flow / CFH)
        values["Q"] = significant(flow / CFH, 6, "")
        equation, latex = _WORKING[unknown]
        return [
            Step("Pole's formula", latex, values, equation, "In cfh, inches of bore, in. w.c. and feet."),
            Step(
                "The same pipe by the US code",
                r"Q = 2313 \times @d@^{2.623} \times \left( \frac{@p@}{@Cr@ \times @L@} \right)^{0.541}"
                r"= @code@ \text{ cfh}",
                values,
                r"Q = 2313 \, D^{2.623} \left( \frac{\Delta H}{C_r L} \right)^{0.541}",
            ),
        ]

    def charts() -> list[Chart]:
        lengths = [length * quarter / 4 for quarter in (1, 1.5, 2, 3, 4, 5, 6, 7, 8)]
        curves = [
            Curve("Pole", [pole.flow(bore, drop, each, gravity) for each in lengths], own=True),
            Curve("US code", [code.flow(drop, bore, each) for each in lengths]),
        ]
        y, x = Axis(Output("flow", "Flow", like="flow")), Axis(Output("length", "Length", like="length"))
        return [
            Chart(
                f"Flow against length at a drop of {show('pressure_drop', drop, 3)}",
                y,
                x,
                lengths,
                curves,
                point=(length, flow),
            )
        ]

    answer = f"{UNKNOWNS[unknown].lower()} of {show(SOLVED[unknown], solved[unknown])}"
    return Result(
        {
            unknown: solved[unknown],
            "code_flow": code_flow,
            "excess_percent": excess,
            "recommended_size": named_size(series, size),
        },
        f"Pole gives a {answer}; the US code allows {show('code_flow', code_flow)} in that pipe",
        notices,
        steps=steps,
        charts=charts,
    )


CALCULATOR = Calculator(
    slug="pole-gas-flow",
    title="Gas flow by Pole's formula",
    summary="Low-pressure gas flow, bore, drop or length by Pole, checked against the US code's capacity.",
    job=Job.GAS,
    rank=40,
    inputs=PoleInputs,
    compute=compute,
    outputs=(
        *SOLVED.values(),
        Output("code_flow", "Capacity by the US code", like="flow"),
        Output("excess_percent", "Pole above the code", suffix="%", digits=2),
        Output("recommended_size", "Size for this flow by the code", text=True),
    ),
    examples=(
        Example(
            "short-run",
            "A short run of natural gas",
            "How much natural gas passes through 15 ft of 1 in bore when 0.3 in. w.c. may be lost?",
            {"diameter": "1 in", "pressure_drop": "0.3 inwc", "length": "15 ft", "specific_gravity": 0.6},
        ),
        Example(
            "metric",
            "The same run in SI, with a heavier gas",
            "A bore of 0.0254 m runs for 4.572 m and may lose 74.7 Pa. The gas has a specific gravity of 0.65.",
            {
                "units": "metric",
                "diameter": "0.0254 m",
                "pressure_drop": "74.7 Pa",
                "length": "4.572 m",
                "specific_gravity": 0.65,
                "flow_unit": "m3/s",
            },
        ),
        Example(
            "light-gas",
            "A smaller pipe and a lighter gas",
            "Gas of gravity 0.55 runs through 20 ft of 0.75 in bore, losing 0.5 in. w.c.",
            {"diameter": "0.75 in", "pressure_drop": "0.5 inwc", "length": "20 ft", "specific_gravity": 0.55},
        ),
        Example(
            "find-bore",
            "The bore for a furnace",
            "A furnace burns 100 cfh of natural gas 60 ft from the meter, and 0.5 in. w.c. may be lost on the way.",
            {
                "solve_for": "diameter",
                "flow": "100 cfh",
                "pressure_drop": "0.5 inwc",
                "length": "60 ft",
                "specific_gravity": 0.6,
            },
        ),
    ),
)
