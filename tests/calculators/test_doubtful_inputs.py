"""Inputs that can be computed but are probably slips, on every calculator that takes them."""

import pytest

from app.calculators import calculators
from app.catalog.pipes import SERIES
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


WATER = {"fluid": "water", "flow": "10 m3/h", "length": "300 m", "pipe": "pe-sdr17"}
AIR_WATER = {"fluid": "air-water", "flow": "1 kg/s", "quality": 0.05, "length": "30 m"}
PE_MAIN = {"flow": "50000 cfh", "length": "1000 ft", "inlet_pressure": "900 psi"}
PE_FEED = {"name": "Feed", "fed_by": "meter", "length": 100, "load": 100000}


# The Vesbo HDPE brochure rates PE100 at PN 10 in SDR 17 and PN 16 in SDR 11.
@pytest.mark.parametrize(
    ("slug", "inputs", "ceiling"),
    [
        ("metric-pipe-sizing", WATER | {"pressure": "60 bar"}, "10 bar"),
        ("metric-pipe-sizing", WATER | {"pressure": "3 bar", "elevation": -100}, "10 bar"),
        ("metric-pipe-sizing", WATER | {"fluid": "air", "pressure": "40 bar", "pipe": "pe-sdr11"}, "16 bar"),
        ("compressed-air-pipe-sizing", {"flow": 100, "line_pressure": "300 bar", "pipe": "pe-sdr11"}, "16 bar"),
        ("gas-pressure-drop", PE_MAIN | {"pipe": "pe-sdr11"}, "16 bar"),
        ("gas-capacity-table", PE_MAIN | {"pipe": "pe-sdr11"}, "16 bar"),
        ("pipe-cost", PE_MAIN | {"options": [{"name": "PE", "pipe": "pe-sdr11"}]}, "16 bar"),
        ("gas-system", {"supply_pressure": "900 psi", "pipe": "pe-sdr11", "segments": [PE_FEED]}, "16 bar"),
        ("two-phase-flow", AIR_WATER | {"pressure": "20 bar", "pipe": "pe-sdr11"}, "16 bar"),
        ("water-hammer", WATER | {"size": "63 mm", "closure_time": "20 s", "pressure": "12 bar"}, "10 bar"),
    ],
)
def test_plastic_above_its_rating_gets_a_warning(slug, inputs, ceiling):
    assert f"not usually rated above {ceiling}" in warnings(slug, inputs)["out-of-range"]


def test_plastic_at_its_rating_or_behind_a_regulator_gets_none():
    assert not warnings("metric-pipe-sizing", WATER | {"pressure": "10 bar"})
    steel = {"name": "Inlet", "fed_by": "meter", "length": 10, "regulator_outlet": "7 inwc"}
    segments = [steel, PE_FEED | {"fed_by": "Inlet", "pipe": "pe-ips"}]
    assert not warnings("gas-system", {"supply_pressure": "300 psi", "segments": segments})


def test_every_plastic_has_a_ceiling():
    assert all(each.highest < 100e5 for each in SERIES.values() if each.material in ("PE", "PVC", "PEX"))
