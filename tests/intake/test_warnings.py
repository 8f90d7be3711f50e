"""The warnings on trip reports, and what their commands do."""

import numpy as np

from tests.hawaii import direct_sql
from tests.intake.test_replacing import CASES, file, total
from warehouse.config.sections.hawaii import Settings
from warehouse.config.tables import write_section


def warned(intake, topic):
    """Builds the models in a transaction that is dropped, since the database is shared."""
    intake.con.begin()
    try:
        direct_sql.build(intake.con)
        return [
            message
            for (message,) in intake.rows(f"select message from hawaii_warnings where topic = '{topic}'")
        ]
    finally:
        intake.con.rollback()


def test_a_huge_weight_is_named_with_the_command_that_mends_it(intake):
    intake.load((CASES / "huge_weight.csv").read_text(), name="March's reports.csv")
    [message] = warned(intake, "odd_weight")
    assert message.startswith("March's reports.csv, line 32: 99999 lb")
    intake.follow(message.replace("POUNDS", "99"))
    assert total(intake) == 1599


def test_a_file_in_kilograms_is_mended_by_its_command_and_no_other_file_goes(intake):
    def reports(day, lb):
        return file(*(f"{n},{day},300,3,19,{lb}" for n in range(1, 31)))

    intake.load(reports("2023-03-01", 22), reports("2024-03-01", 22))
    intake.load(reports("2024-03-08", 10), name="week.csv")
    [message] = warned(intake, "kilograms")
    intake.follow(message.replace("FILE", str(intake.write(reports("2024-03-08", 22)))))
    assert total(intake) == 90 * 22


def test_small_files_in_pounds_are_not_taken_for_kilograms(intake):
    """Three hundred synthetic files of ten trips, whose three rows are alike. The last 20 are larger, and in kilograms."""
    draw = np.random.default_rng(1)
    trips = [(n // 10, 2023 + (n >= 1000), 1.0) for n in range(3000)]
    trips += [(300 + n // 100, 2024, 0.4536) for n in range(2000)]
    rows = {
        "file_id": np.repeat([number for number, _, _ in trips], 3),
        "fishing_year": np.repeat([year for _, year, _ in trips], 3),
        "license": np.repeat(np.arange(len(trips)), 3),
        "weight_lb": np.repeat([unit * draw.lognormal(3, 0.9) for *_, unit in trips], 3)
        * draw.lognormal(0, 0.6, 3 * len(trips)),
    }
    con, sql = intake.con, direct_sql.compiled()
    con.begin()
    try:
        con.register("drawn", rows)
        con.execute(
            "create temp table int_hawaii_unique_reports as select *, 19 as species_code, 300 as area, "
            "make_date(fishing_year, 1, 1) as fished_date from drawn; "
            "create temp table int_hawaii_year_versions as select unnest([2023, 2024]) as fishing_year, 1 as version"
        )
        for name in ("int_hawaii_code_totals", "int_hawaii_file_totals"):
            con.execute(f"create temp table {name} as {sql[name]}")
        flagged = []
        for settings in (Settings(light_weight_errors=0), Settings()):
            write_section(con, "hawaii", settings)
            flagged.append(
                {
                    n
                    for (n,) in intake.rows(
                        f"select file_id from ({sql['int_hawaii_light_files']}) where fishing_year = 2024"
                    )
                }
            )
    finally:
        con.rollback()
    in_kilograms = set(range(300, 320))
    assert flagged[0] - in_kilograms, "without the allowance, noise alone gives warnings"
    assert flagged[1] <= in_kilograms and len(flagged[1]) >= 19
