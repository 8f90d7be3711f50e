from pathlib import Path

import jinja2
import pytest

from tests.hawaii.direct_sql import DBT

CASES = Path(__file__).parents[1] / "data" / "cases" / "records"


@pytest.fixture
def records(intake):
    """`records(*files)` loads them as the dataset `log`, and gives a connection with its mart."""
    model = jinja2.Template((DBT / "models/marts/records/record_files.sql").read_text())
    sql = model.render(source=lambda schema, name: f"{schema}.{name}")
    intake.con.execute(f"create schema marts; create view marts.record_files as {sql}")

    def load(*files, **options):
        intake.load(*files, **{"kind": "records", "dataset": "log", **options})
        return intake.con

    yield load
    intake.con.execute("drop schema marts cascade")
