"""Inputs that can be computed but are probably slips, on every calculator that takes them."""

import pytest

from app.calculators import calculators
from app.engine.run import run
from app.files import workbooks
from tests.helpers import answer, codes

RUN = {"flow": "100000 Btu/h", "length": "50 ft", "inlet_pressure": "11 inwc"}
GAS_RUNS = {
    "gas-pressure-drop": RUN,
    "gas-capacity-table": RUN,
    "pipe-cost": RUN | {"options": [{"name": "Steel"}]},
    "metric-pipe-sizing": {"fluid": "natural-gas", "flow": "30 kW", "length": "15 m", "pressure": "21 mbar"},
}


def warnings(slug, inputs):
    """The warnings by code, once any live workbook has been seen to agree."""
    if build := workbooks.LIVE.get(slug):
        assert workbooks.disagreements(build(run(calculators()[slug], inputs))) == []
    return {each["code"]: each["message"] for each in answer(slug, inputs)["notices"] if each["level"] == "warning"}


@pytest.mark.parametrize("slug", GAS_RUNS)
def test_a_heat_input_under_a_thousand_btu_is_doubted(slug):
    assert warnings(slug, GAS_RUNS[slug] | {"flow": "250 Btu/h"}).keys() == {"tiny-load"}
    for flow in ("1000 Btu/h", "0 Btu/h", "0.25 cfh"):
        assert "tiny-load" not in codes(answer(slug, GAS_RUNS[slug] | {"flow": flow}))


@pytest.mark.parametrize("slug", GAS_RUNS)
def test_propanes_heating_value_is_doubted_for_natural_gas(slug):
    # The IFGC's tables imply 1,000 Btu/ft³ for natural gas.
    assert "1,000 Btu/ft³" in warnings(slug, GAS_RUNS[slug] | {"heating_value": "2500 Btu/ft3"})["unlike-the-gas"]


@pytest.mark.parametrize(
    ("changes", "is_doubted"),
    [
        ({"gas": "propane", "specific_gravity": 0.62}, True),
        ({"gas": "propane", "heating_value": 1030}, True),
        ({"specific_gravity": 1.5}, True),
        ({"gas": "blend", "methane": 100, "heating_value": 2500}, True),
        ({"heating_value": 700, "specific_gravity": 0.55}, False),
        ({"heating_value": 1400, "specific_gravity": 0.9}, False),
        ({"gas": "propane", "heating_value": 3200, "specific_gravity": 2}, False),
        ({"gas": "custom", "heating_value": 500, "specific_gravity": 1.1}, False),
    ],
)
def test_real_supplies_are_not_doubted_but_another_gass_figures_are(changes, is_doubted):
    assert ("unlike-the-gas" in warnings("gas-pressure-drop", RUN | changes)) == is_doubted
