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


def report(heading, value="1.5", above="", below=""):
    """The heading is the weight's own, or stands beside LBS."""
    other, pounds = ("", "") if heading.startswith(("LBS", "KEPT")) else ("LBS,", "1,")
    header = f'LICENSE,FISHED,AREA,GEAR,SPECIES,{other}"{heading}"'
    return f"{above}{header}\n{below}1,2020-08-14,331,3,19,{pounds}{value}\n"


@pytest.mark.parametrize(
    ("content", "column", "value"),
    [
        (report("LBS (1000)", "1.005"), "kept_lb", 1005),
        (report("LBS_KEPT (thousand lb)"), "kept_lb", 1500),
        (report("KEPT (kg)"), "kept_lb", 1.5 / 0.45359237),
        (report("KG_SOLD"), "sold_lb", 1.5 / 0.45359237),
        (report("HOURS (minutes)", "90"), "hours_fished", 1.5),
        (report("VALUE ($1000)"), "value_usd", 1500),
        (report("CAUGHT (thousands)"), "fish_count", 1500),
        (report("LBS", below=",date,code,,,1000 lb\n"), "kept_lb", 1500),
        (report("LBS (1000)", above="Landings in thousands of pounds\n"), "kept_lb", 1500),
    ],
    ids=range(9),
)
def test_records_are_converted_and_the_load_says_so(intake, content, column, value):
    intake.load(content)
    assert intake.column(column) == [pytest.approx(value, abs=1e-9)]
    assert "was multiplied by" in intake.said


def test_survey_and_creel_records_are_converted(intake):
    intake.load(
        "SAMPLE_ID,SPECIES_CD,LENGTH_MM,Weight (kg)\nA,PRFI,455,1\n",
        "INTERVIEW_FK,SPECIES_FK,EST_LBS\n1,2,10\n",
    )
    assert intake.column("(length_cm, round(weight_lb, 2))", "bfish_fishing_catch") == [(45.5, 2.2)]
    assert intake.column("est_kgs", "creel_catch") == [4.5359237]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (report("LBS (kg)"), "both kg and lb"),
        (report("KEPT (tons)"), "ton cannot be turned into lb"),
        (report("LBS per trip"), "lb per trip cannot"),
        (report("VALUE (€)"), "another currency"),
        (report("LBS", below=",,,,,kg\n"), "both kg and lb"),
        (report("LBS", above="Landings (metric tons)\n"), "states a unit or scale"),
        (report("LBS") + "Note: all weights in kg.\n", "states a unit or scale"),
        (report("UNIT", "kg"), "line 2: UNIT says kg"),
    ],
    ids=range(8),
)
def test_a_unit_that_cannot_be_honoured_refuses_the_file(intake, content, words):
    assert words in intake.refusal(content)


@pytest.mark.parametrize("title", ["Weights in pounds", "Trips over 1000 lb", "1000 lb limit, in 2020"])
def test_other_titles_change_nothing(intake, title):
    intake.load(report("LBS", above=f"{title}\n"))
    assert intake.pounds == [1.5]
