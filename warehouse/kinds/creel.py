"""Creel surveys in the layouts of NOAA's public scripts, CNMI's purchase records, and species code tables.

A fault that spoils a whole interview, such as a blank weight, is let through to dbt, which leaves the interview
out and names it. Setting only its row aside here would lower CPUE.
"""

from dataclasses import replace
from functools import partial

from warehouse.file_kind import TERRITORIES, Computed, Field, FileKind, Rule

_needed = partial(Field, required=True, needs_value=True)
_lenient = partial(Field, required=True, lenient=True)
# These layouts are Guam's. Another territory that uses them says so with --territory.
_creel = partial(FileKind, domain="creel", territories=TERRITORIES, default_territory="guam")
_dated = partial(
    _creel,
    computed=(Computed("year", "integer", "The calendar year of the date.", "year(sample_date)::integer"),),
    scope=("year",),
)
# American Samoa's interviews come as its flat file. Two layouts for one territory could count a trip twice.
_MARIANAS = ("guam", "cnmi")

YEAR = _needed("year", "integer", "The calendar year.")
DATE = _needed("sample_date", "date", "The day of the survey.")
DAY_TYPE = _needed("type_of_day", "code", "`WD` for a weekday, `WE` for a weekend day or holiday.")
PORT = _needed("port_fk", "code", "The port. For American Samoa, its PORT_NAME.")
METHOD = _needed("method_fk", "integer", "The fishing method.")
TRIP_METHOD = _lenient("method_fk", "integer", "The fishing method. Blank, 0 and 99 are unknown.")
CHARTER = Field("charter_f", "flag", "Whether the trip was a charter. Blank is no.", required=True)
INTERVIEW = _needed("interview_pk", "code", "The interview's key.")
HOURS = _lenient("hours_fished", "number", "Hours of fishing.", repeats=True)
GEAR = _lenient("num_gear", "number", "The number of lines or other gear.", repeats=True)
SPECIES = Field("species_fk", "code", "The code of the species or group.", required=True)
AREA = Field("area_fk", "code", "The area fished.", ("AREA_FK", "AREA"), lenient=True, later=True)
VESSEL = Field(
    "vessel",
    "code",
    "The boat. Confidential.",
    ("VESSEL_ID", "VESSEL_FK", "VESSEL_REGIST_NO", "BOAT_ID", "VESSEL"),
    lenient=True,
    later=True,
)

KNOWN_DAY_TYPE = Rule("TYPE_OF_DAY is neither WD nor WE", "type_of_day not in ('WD', 'WE')")
PAST = Rule("date in the future", "sample_date > $today")

KINDS = (
    _creel(
        name="creel_calendar",
        description="One row per territory and month: the days that the creel survey is expanded to.",
        fields=(
            YEAR,
            _needed("month", "integer", "The month, from 1."),
            _needed("num_wd", "integer", "The number of weekdays."),
            _needed("num_we", "integer", "The number of weekend days and holidays."),
        ),
        rules=(
            Rule("MONTH is not from 1 to 12", "month not between 1 and 12"),
            Rule("YEAR is not from 1900 to 2200", "year not between 1900 and 2200"),
            Rule(
                "NUM_WD or NUM_WE is not from 0 to 31",
                "least(num_wd, num_we) < 0 or greatest(num_wd, num_we) > 31",
            ),
        ),
        key=("year", "month"),
        scope=("year",),
    ),
    _dated(
        name="creel_sample_days",
        description="One row per territory, port and day on which the port was surveyed.",
        fields=(DATE, DAY_TYPE, PORT),
        rules=(KNOWN_DAY_TYPE, PAST),
        key=("sample_date", "port_fk"),
    ),
    _creel(
        name="creel_coverage",
        description="One row per territory, quarter, port and method: the share of trips that a shift sees.",
        fields=(
            YEAR,
            _needed("quarter", "integer", "The quarter, from 1."),
            PORT,
            METHOD,
            Field("charter_p1", "number", "The share of charter trips seen.", required=True, repeats=True),
            Field("non_charter_p1", "number", "The share of other trips seen.", required=True, repeats=True),
            Field("p2", "number", "Not used: p2 comes from the trailer counts.", lenient=True, repeats=True),
        ),
        rules=(Rule("QUARTER is not from 1 to 4", "quarter not between 1 and 4"),),
        key=("year", "quarter", "port_fk", "method_fk"),
        scope=("year",),
    ),
    _dated(
        name="creel_trailer_counts",
        description="One row per count of boat trailers at a port, sampled or not.",
        fields=(
            DATE,
            Field("shift", "code", "The shift: `A` for the morning, `P` for the evening.", required=True),
            PORT,
            _needed("num_vessel", "integer", "The number of trailers."),
        ),
        rules=(Rule("negative NUM_VESSEL", "num_vessel < 0"), PAST),
    ),
    _creel(
        name="creel_reference",
        description="One row per territory and method: the catch per trip to use where interviews are lacking.",
        fields=(
            METHOD,
            _needed("sum_kgs", "number", "The catch of `num_int` trips, in kilograms."),
            _needed("num_int", "integer", "The number of trips behind `sum_kgs`."),
        ),
        rules=(Rule("negative SUM_KGS", "sum_kgs < 0"), Rule("NUM_INT is under 1", "num_int < 1")),
        key=("method_fk",),
    ),
    _dated(
        name="creel_boat_log",
        description="One row per boat seen leaving or entering a port on a sample day. Confidential.",
        fields=(
            DATE,
            PORT,
            Field("type_of_day", "code", "Not used: the sample day's type holds."),
            TRIP_METHOD,
            CHARTER,
            Field("fished", "code", "Whether the boat fished: `Y`, `N`, or else unknown.", required=True),
        ),
        rules=(PAST,),
    ),
    _dated(
        name="creel_interviews",
        description="One row per interview of a fishing trip in Guam or CNMI. Confidential.",
        fields=(
            INTERVIEW,
            DATE,
            PORT,
            DAY_TYPE,
            TRIP_METHOD,
            CHARTER,
            HOURS,
            GEAR,
            _lenient("tot_est_kgs", "number", "The trip's whole catch, in kilograms.", repeats=True),
            AREA,
            VESSEL,
        ),
        rules=(KNOWN_DAY_TYPE, PAST),
        key=("interview_pk",),
        year="year",
        totals=(("kilograms", "sum(tot_est_kgs)"),),
        territories=_MARIANAS,
    ),
    _creel(
        name="creel_catch",
        description="One row per catch of a species in an interview in Guam or CNMI. Confidential.",
        fields=(
            replace(INTERVIEW, name="interview_fk"),
            SPECIES,
            _lenient("est_kgs", "number", "The weight, in kilograms."),
        ),
        scope=("interview_fk",),
        totals=(("kilograms", "sum(est_kgs)"),),
        territories=_MARIANAS,
    ),
    _dated(
        name="creel_flat_file",
        description="One row per measured fish, unmeasured catch or empty interview in American Samoa. Confidential.",
        fields=(
            INTERVIEW,
            Field("catch_pk", "code", "The key of the catch of one species.", required=True),
            Field("size_pk", "code", "The key of the measurement."),
            DATE,
            DAY_TYPE,
            _needed("port_name", "text", "The port."),
            TRIP_METHOD,
            SPECIES,
            HOURS,
            GEAR,
            _lenient(
                "est_lbs",
                "number",
                "Pounds of the whole catch `catch_pk`, repeated on each of its rows.",
                repeats=True,
            ),
            AREA,
            VESSEL,
        ),
        rules=(KNOWN_DAY_TYPE, PAST),
        year="year",
        totals=(("interviews", "count(distinct interview_pk)"),),
        territories=("american_samoa",),
        default_territory=None,
    ),
    _creel(
        name="creel_purchases",
        description="One row per purchase of a species from a fisher in CNMI. Confidential.",
        fields=(
            _needed("date", "date", "The day of the purchase.", ("DATE", "PURCHASE_DATE")),
            Field("seller", "text", "The fisher who sold the fish. Personal.", required=True),
            Field("species", "code", "The species or market category.", required=True),
            _lenient("pounds", "number", "The weight, in pounds.", ("POUNDS", "LBS", "LB")),
        ),
        computed=(Computed("year", "integer", "The calendar year of the date.", "year(date)::integer"),),
        rules=(Rule("date in the future", "date > $today"),),
        scope=("year",),
        year="year",
        totals=(("pounds", "sum(pounds)"),),
        territories=("cnmi",),
        default_territory=None,
    ),
    _creel(
        name="creel_species_codes",
        description="One row per territory and code of a species or of a group of species.",
        fields=(
            _needed("code", "code", "The code, as in SPECIES_FK.", ("CODE", "SPECIES_CODE", "SPECIES_FK")),
            _needed(
                "species",
                "text",
                "The scientific name of a species, or the name of a group.",
                ("SPECIES", "SPECIES_OR_GROUP", "NAME", "SCIENTIFIC_NAME"),
            ),
            Field("members", "text", "A group's codes, between spaces or semicolons.", required=True),
        ),
        key=("code",),
        strict=True,
    ),
)
