"""A unit or scale in a heading is honoured or refused."""

import pytest

from warehouse.reading.units import stated_in, unit_in

THOUSANDS_OF_POUNDS = [
    "Catch (1000 lb)", "Catch (thousand lbs)", "catch_1000_lb", "catch1000lb", "Catch ('000 lb)", "catch_klb",
    "Catch [1,000 pounds]", "Catch (lb x 1000)", "Catch (×10³ lb)", "Catch (10^3 lbs)", "Catch (1e3 lb)",
    "Catch in thousands of pounds", "Catch (000s lb)", "Catch (k lb)", "Catch, lb (1000s)", "Catch\n(1 000 lb)",
    "Catch (1000 lb/yr)", "CatchKlb", "Catch (in 1000's of lbs.)",
]  # fmt: skip


@pytest.mark.parametrize("heading", THOUSANDS_OF_POUNDS)
def test_thousands_of_pounds(heading):
    stated = stated_in(heading)
    assert (stated.name, stated.stored(), stated.doubt) == ("catch", ("klb", 1), None)


@pytest.mark.parametrize(
    ("heading", "unit", "factor"),
    [
        ("Third (1000 kg)", "t", 1),
        ("Landings (metric tons)", "t", 1),
        ("catch_mt", "t", 1),
        ("Catch (1000 t)", "kt", 1),
        ("Catch (M lb)", "mlb", 1),
        ("Catch (100 lb)", "lb", 100),
        ("Catch (short tons)", "lb", 2000),
        ("Catch (tons)", "ton", 1),
        ("Catch (thousands)", None, 1000),
        ("Catch (1000 fish)", None, 1000),
        ("lbs_kept", "lb", 1),
        ("area_100_lb", "lb", 1),
        ("catch_2019_kg", "kg", 1),
        ("MHI/NWHI (lb)", "lb", 1),
        ("CPUE (kg/1000 hooks)", "kg per 1000 hooks", 1),
        ("cpue_lb_per_trip", "lb per trip", 1),
        ("Catch per trip (lb)", "lb per trip", 1),
        *((other, None, 1) for other in ("price_per_lb", "b_over_k", "wind_kt", "t", "index1", "se_log", "")),
    ],
)
def test_other_headings(heading, unit, factor):
    stated = stated_in(heading)
    assert (stated.stored(), stated.doubt) == ((unit, pytest.approx(factor)), None)


@pytest.mark.parametrize(
    "heading", ["LBS (kg)", "catch_100_lb", "Catch (500 lb)", "Catch (lb x 10^-3)", "catch_klb (millions)"]
)
def test_a_heading_in_doubt_converts_to_nothing(heading):
    assert stated_in(heading).doubt and stated_in(heading).factor_to("lb") is None


def test_only_like_units_convert():
    assert unit_in("tonnes").factor_to("lb") == pytest.approx(2204.6226)
    assert unit_in("in").factor_to("cm") == pytest.approx(2.54)
    assert unit_in("$1000").factor_to("usd") == 1000
    assert [unit_in(text).factor_to("lb") for text in ("tons", "cm", "lb/trip")] == [None] * 3
