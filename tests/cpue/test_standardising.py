"""The stage that every source of records shares, and its page."""

import numpy as np
import pytest

from analysis.cpue.settings import Columns, CpueModel
from analysis.errors import DataError
from benchmarks.cpue_mixed import Size, synthetic_events
from methods.cpue.standardising import IndexRecords, index_stage
from methods.method import RunOptions
from reports.cpue import section
from tests.cpue.stored import panels, sections_of, tables

COLUMNS = Columns("catch", "hours", fisher="fisher")
TERMS = "area + quarter + area:year + log(experience) + bs(wind, df=4) + quarter:uku + (1|fisher)"


@pytest.fixture(scope="module")
def events():
    events = synthetic_events(Size(events=3000, fishers=50, years=6, areas=3))
    return events.assign(fisher="Fisher " + events.fisher, vessel="Vessel " + events.fisher)


def stage_of(events, **model):
    series = IndexRecords("hours", events, CpueModel(**model), COLUMNS, "lb per hour")
    return index_stage([series], {}, RunOptions(seed=1), source="events")


@pytest.fixture(scope="module")
def made(events):
    return stage_of(events, terms=TERMS)


def test_the_index_reaches_the_model_with_its_cv_and_unit(made):
    stage, index = made
    stored = stage.tables["cpue_index"].query("series == 'hours'")
    np.testing.assert_allclose(
        index[["value", "cv"]], np.column_stack([stored.cpue, stored.se / stored.cpue])
    )
    assert set(stage.tables["cpue_index"].unit) == {"lb per hour"} and set(index.series) == {"hours"}


def test_the_steps_end_at_the_index(made):
    stage, index = made
    steps = stage.tables["cpue_steps"]
    assert list(steps.term.unique()) == ["year", *TERMS.split(" + "), "presence"]
    np.testing.assert_allclose(steps.relative_cpue.tail(6), index.value / np.exp(np.log(index.value).mean()))


def test_influences_of_slopes_splines_and_fishers_add_up_to_the_change_of_the_index(events):
    stage, _ = stage_of(events, terms="quarter * uku + bs(wind, df=4) + log(experience) + (1|fisher)")
    steps = stage.tables["cpue_steps"].pivot(index="year", columns="step", values="relative_cpue")
    influence = stage.tables["cpue_influence"].pivot(index="year", columns="term", values="influence")
    assert len(influence.columns) == 6
    assert np.ptp(np.log(steps[1] / steps[7]) - np.log(influence).sum(axis=1)) < 1e-9


def test_the_page_draws_every_term(made):
    sections = sections_of(section, [made[0]])
    drawn = {axes.get_title("left"): axes for axes in panels(sections)}
    assert len(drawn["Influence of each term"].get_legend_handles_labels()[1]) == 7
    by_term = {
        f"Residuals by {name}" for name in ("area", "quarter", "area × year", "experience", "wind", "uku")
    }
    assert by_term <= set(drawn) and not any("fisher" in title for title in drawn)
    assert len(tables(sections)) == 5


@pytest.mark.parametrize("terms", ["(1|fisher)", "fisher", "vessel + area", "(1|vessel)", "fisher * wind"])
def test_nothing_stored_names_a_fisher_or_a_vessel(events, terms):
    stage, _ = stage_of(events[events.catch > 0], terms=terms)
    text = "".join([*stage.notes, *(table.to_csv() for table in stage.tables.values())])
    assert "Fisher f" not in text and "Vessel f" not in text
    assert set(stage.tables["cpue_coefficients"].term) <= {"year", "area"}


def test_separation_by_fisher_names_none(events):
    unlucky = events.assign(catch=events.catch * (events.fisher != "Fisher f1"))
    with pytest.raises(DataError, match=r"'hours': Separation in `fisher`.*\(1\|fisher\)") as refusal:
        stage_of(unlucky, terms="fisher")
    assert "Fisher f" not in str(refusal.value)
    stage, _ = stage_of(unlucky, candidates=["fisher", "(1|fisher)"])
    assert any("passed over. Separation" in note for note in stage.notes)


def test_too_few_records_stop_the_run_with_the_reason(events):
    stage, index = stage_of(events[events.year == 1990])
    assert index.empty and stage.checks[0].blocks and "1990 only" in stage.checks[0].detail
