import pytest
from fluids.two_phase import Lockhart_Martinelli

from app.calculators.two_phase_flow.inputs import METHODS
from app.formulas.two_phase import Phases, martinelli
from tests.helpers import answer, codes, refusals, results

SLUG = "two-phase-flow"
CONDENSATE = {"flow": "1000 kg/h", "trap_pressure": "7 barg", "pressure": "0.5 barg", "length": "30 m"}
STEAM = {"fluid": "steam", "flow": "1000 kg/h", "quality": 0.9, "pressure": "7 bar", "length": "20 m", "size": "2"}
CUSTOM = {"fluid": "custom", "flow": "0.6 kg/s", "quality": 0.1, "pressure": "5 bar", "length": "1 m"}
CUSTOM |= {"liquid_density": 915, "gas_density": 2.67, "liquid_viscosity": 0.18, "gas_viscosity": 0.014, "diameter": 50}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("mixture", "quality", "alone", "slack"),
    [("air-water", 0, "water", 1e-9), ("air-water", 1, "air", 0.005), ("steam", 1, "steam", 0.01)],
)
def test_quality_0_and_1_give_the_single_phase_result(method, mixture, quality, alone, slack):
    """The metric calculator lets a gas expand, which adds a little."""
    run = {"flow": "800 kg/h", "pressure": "7 bar", "length": "10 m", "pipe": "steel-sch40", "size": "2", "elbows": 2}
    single = results("metric-pipe-sizing", run | {"fluid": alone} | ({"temperature": 20} if alone == "air" else {}))
    found = results(SLUG, run | {"fluid": mixture, "quality": quality, "method": method})
    assert found["pressure_drop"] == pytest.approx(single["pressure_drop"], rel=slack)
    assert "martinelli_parameter" not in found


@pytest.mark.parametrize("flow", [1e-4, 0.005, 0.02, 0.6])
@pytest.mark.parametrize("quality", [0.0005, 0.1, 0.95])
def test_the_martinelli_figures_shown_give_the_librarys_drop_in_every_regime(flow, quality):
    expected = Lockhart_Martinelli(flow, quality, 915, 2.67, 0.18e-3, 0.014e-3, 0.05)
    parts = martinelli(flow, quality, Phases(915, 2.67, 0.18e-3, 0.014e-3, 0.05), 0.05)
    assert parts.multiplier * parts.liquid_gradient == pytest.approx(expected)
    given = CUSTOM | {"flow": f"{flow} kg/s", "quality": quality, "pressure_drop_unit": "Pa"}
    assert results(SLUG, given)["pressure_drop"] == pytest.approx(expected)


def test_a_return_line_is_sized_for_its_flash_steam():
    """Steam tables: 11.37% flashes, at 1.149 m³/kg, so 15 m/s needs a 55.7 mm bore. That is over 2 in pipe's 52.5."""
    found = results(SLUG, CONDENSATE)
    assert (found["size"], found["min_diameter"]) == ("2-1/2", pytest.approx(55.7, rel=0.002))
    assert found["flash_steam"] == pytest.approx(113.7, rel=0.001)
    assert found["back_pressure"] == pytest.approx(50 + found["pressure_drop"])


def test_cooled_condensate_flashes_less_and_then_not_at_all():
    """Steam tables: water at 140 °C holds 589.5 kJ/kg; at 0.5 barg it boils at 468.2 and needs 2,225 more."""
    assert results(SLUG, CONDENSATE | {"temperature": 140})["quality"] == pytest.approx(0.0545, rel=0.005)
    cold = answer(SLUG, CONDENSATE | {"temperature": 80})
    assert codes(cold) == {"no-flash"}
    assert cold["results"]["liquid_density"]["value"] == pytest.approx(971.8, rel=1e-3)


def test_a_rise_costs_the_weight_of_the_mixture_and_a_fall_earns_nothing():
    level, up, down = (results(SLUG, CUSTOM | {"length": 10, "elevation": rise}) for rise in (0, 5, -5))
    void = 1 / (1 + 9 * (2.67 / 915) ** (2 / 3))  # Zivi
    weight = (void * 2.67 + (1 - void) * 915) * 9.80665 * 5 / 1000
    assert up["pressure_drop"] - level["pressure_drop"] == pytest.approx(weight)
    assert down["pressure_drop"] == level["pressure_drop"]


@pytest.mark.parametrize(
    ("inputs", "code", "words"),
    [
        (STEAM, "out-of-range", "wall as smooth"),
        (CUSTOM | {"length": 200}, "out-of-range", "of the absolute pressure"),
        (CONDENSATE | {"size": "1/2", "length": 0.1, "flow": 700}, "out-of-range", "speed of sound"),
        (CUSTOM | {"liquid_viscosity": 100, "method": "friedel"}, "out-of-range", "1,000 times"),
        (CONDENSATE | {"allowed_drop": 5}, "methods-disagree", "Müller"),
        (CONDENSATE | {"trap_pressure": "1 bar", "elevation": 6}, "flooded-rise", "more than there is"),
    ],
)
def test_it_warns_outside_its_range(inputs, code, words):
    warnings = [each for each in answer(SLUG, inputs)["notices"] if each["level"] == "warning"]
    assert any(each["code"] == code and words in each["message"] for each in warnings)


def test_a_little_water_does_not_shrink_a_steam_main():
    """Steam tables give 4.17 kg/m³. In 3 in steel the 1,470 kg/h of steam runs at 20.5 m/s with Colebrook's
    f = 0.01826 from fluids, and so loses 41.2 kPa alone.
    """
    main = STEAM | {"flow": 1500, "quality": 0.98, "length": 200, "allowed_drop": 35, "size": ""}
    found = results(SLUG, main)
    assert found["size"] == results(SLUG, main | {"quality": 1})["size"] == "4"
    assert found["min_diameter"] > 77.9  # the bore of 3 in
    checked = results(SLUG, main | {"size": "3"})
    assert checked["pressure_drop"] < 35 < checked["design_drop"] == pytest.approx(41.2, rel=0.01)
    assert checked["recommended_size"] == "4"
    assert "design_drop" not in results(SLUG, main | {"method": "friedel"})


def test_a_choked_line_has_no_drop_but_a_size_that_works():
    body = answer(SLUG, CONDENSATE | {"size": "1/4", "length": 0.1})
    assert (body["status"], "over-capacity" in codes(body)) == ("critical", True)
    assert "pressure_drop" not in body["results"]
    assert body["results"]["recommended_size"]["value"] == "2-1/2"


def test_a_viscous_liquid_never_gives_a_negative_drop():
    body = answer(SLUG, CUSTOM | {"liquid_viscosity": 5e4, "quality": 0.8, "flow": "0.01 kg/s"})
    assert all(row["pressure_drop"] > 0 for row in body["tables"]["methods"]["rows"])


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        (CONDENSATE | {"trap_pressure": "0.5 barg"}, "trap_pressure"),
        (CONDENSATE | {"temperature": 180}, "temperature"),
        (CONDENSATE | {"pipe": "pvc-sch40"}, "pipe"),
        (CONDENSATE | {"pressure": "-1.1 bar"}, "pressure"),
        (STEAM | {"quality": 90}, "quality"),
        (STEAM | {"fluid": "air-water", "temperature": 160}, "temperature"),
        (CUSTOM | {"gas_density": 950}, "gas_density"),
        (CUSTOM | {"gas_viscosity": 0.2}, "gas_viscosity"),
    ],
)
def test_an_impossible_mixture_is_refused_at_its_field(inputs, field):
    assert list(refusals(SLUG, inputs)) == [f"#/{field}"]
