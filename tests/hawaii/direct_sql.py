"""Runs the Hawaii models' SQL without dbt, whose start costs more than a hundred small builds."""

from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import jinja2
from pandas.testing import assert_frame_equal

from warehouse.config.sections import hawaii, hawaii_events
from warehouse.config.tables import write_section

DBT = Path(__file__).parents[2] / "dbt"
MARTS = sorted(path.stem for path in DBT.glob("models/marts/hawaii/**/*.sql"))


@cache
def compiled():
    """Each model's SQL for a full build, parents first."""
    macros = (DBT / "macros" / "hawaii.sql").read_text()
    sql, parents = {}, {}
    for path in sorted(DBT.glob("models/*/hawaii/**/*.sql")):
        named = parents[path.stem] = set()
        sql[path.stem] = jinja2.Template(macros + path.read_text()).render(
            ref=lambda name, named=named: named.add(name) or name,
            source=lambda schema, name: f"{schema}.{name}",
            config=lambda **settings: "",
            is_incremental=lambda: False,
        )
    return {name: sql[name] for name in TopologicalSorter(parents).static_order() if name in sql}


def build(con, events=None, **settings):
    """Makes every seed and model afresh, as a temporary table. `events` is the [hawaii_events] section."""
    write_section(con, "hawaii", hawaii.Settings(**settings))
    write_section(con, "hawaii_events", hawaii_events.Settings(**events or {}))
    for seed in DBT.glob("seeds/hawaii/*.csv"):
        con.execute(f"create or replace temp table {seed.stem} as from read_csv(?)", [str(seed)])
    for name, sql in compiled().items():
        con.execute(f"create or replace temp table {name} as {sql}")
    return con


def marts(con, schema="temp"):
    return {name: con.execute(f"from {schema}.{name} order by all").df() for name in MARTS}


def assert_same(first, second):
    assert first.keys() == second.keys()
    for name in first:
        assert_frame_equal(first[name], second[name], check_dtype=False, check_exact=True, obj=name)
