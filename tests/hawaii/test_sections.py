import pytest

from reports.frame.blocks import Figure, KeyFigures, Note, Table
from reports.hawaii import audit as hawaii_audit
from reports.hawaii import catch_to_date as hawaii_catch_to_date
from reports.hawaii import economics as hawaii_economics
from tests.confidentiality.stored import stored_run
from tests.hawaii.reports import file, row, weekly


def blocks(module, con, kind):
    run = stored_run(con)
    return [block for section in module.sections(run) for block in section.blocks if isinstance(block, kind)]


def three_fishers(first, last):
    return [line for license in (1, 2, 3) for line in weekly(first, last, license=license)]


@pytest.fixture(scope="module")
def lone_november(audited):
    """Nine weeks of 30 lb, then one fisher's catch."""
    return audited(
        file([*three_fishers("2012-09-01", "2012-10-31"), row("2012-11-05", lb=777)]), catch_limit_lb=140
    )


def test_catch_to_date_leaves_out_a_month_of_one_fisher_and_says_so(lone_november):
    """October goes too, or the audit's total less September and October would be November."""
    [key] = blocks(hawaii_catch_to_date, lone_november, KeyFigures)
    assert [figure.value for figure in key.figures] == ["at least 150 lb", "140 lb", "at least 107%"]
    assert key.figures[2].tone == "bad"
    [note] = blocks(hawaii_catch_to_date, lone_november, Note)
    assert "withheld" in note.text


def test_the_funnel_ends_in_its_total(lone_november):
    [table] = blocks(hawaii_audit, lone_november, Table)
    assert table.frame.iloc[-1, :4].to_list() == ["All rows", 28, 1047, 1047]


def test_economics_needs_no_values_and_no_whole_year(lone_november):
    [table] = blocks(hawaii_economics, lone_november, Table)
    assert table.frame[["Year", "Licences landing"]].to_numpy().tolist() == [["2012–13 (partial)", 3]]
    assert "Price ($/lb)" not in table.frame


def test_economics_draws_real_dollars_and_withholds_a_year_of_one_fisher(audited):
    rows = [*three_fishers("2011-09-01", "2012-08-31"), *weekly("2012-09-01", "2013-08-31")]
    sales = file(f"{line[:-1]}10,,50" for line in rows).replace("FYEAR", "FYEAR,VALUE")
    con = audited(sales, "year,price_index\n2011,100\n2012,110\n")
    [table] = blocks(hawaii_economics, con, Table)
    assert table.frame["Real price ($/lb)"].to_list() == pytest.approx([5.5, float("nan")], nan_ok=True)
    [figure] = blocks(hawaii_economics, con, Figure)
    assert [line.get_label() for line in figure.panels[2].lines] == ["Dollars of the day", "2012 dollars"]
