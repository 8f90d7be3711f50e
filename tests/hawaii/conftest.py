import duckdb
import pytest

from tests.hawaii import direct_sql
from warehouse.intake.loading import apply_request
from warehouse.intake.schema import ensure_intake_tables
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@pytest.fixture(scope="session")
def audited(tmp_path_factory):
    """`audited(*texts, **settings)` loads each text as a file in turn, and builds the models in memory."""

    def run(*texts, **settings):
        workspace = Workspace(tmp_path_factory.mktemp("audited"))
        workspace.settings_file.write_text("[intake]\nmax_set_aside_share = 1\n")
        con = duckdb.connect(config={"threads": 1})
        ensure_intake_tables(con)
        for number, text in enumerate(texts, start=1):
            path = workspace.root / f"file{number}.csv"
            path.write_text(text)
            apply_request(con, workspace, LoadRequest(files=[str(path)]), lambda message: None)
        direct_sql.build(con, **settings)
        con.execute("create schema marts")
        for name in direct_sql.MARTS:
            con.execute(f"create table marts.{name} as from temp.{name}")
        return con

    return run
