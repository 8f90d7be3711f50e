import shutil

import duckdb
import pytest

from tests.hawaii import direct_sql
from warehouse.intake.loading import apply_request
from warehouse.intake.schema import ensure_intake_tables
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@pytest.fixture(scope="session")
def audited(tmp_path_factory):
    """`audited(*texts, **settings)` loads each text as a file in turn, and builds the models directly."""
    blank = tmp_path_factory.mktemp("blank") / "blank.duckdb"
    with duckdb.connect(blank) as con:
        ensure_intake_tables(con)

    def run(*texts, **settings):
        workspace = Workspace(tmp_path_factory.mktemp("audited"))
        workspace.settings_file.write_text("[intake]\nmax_set_aside_share = 1\n")
        con = duckdb.connect(shutil.copy(blank, workspace.database), config={"threads": 1})
        con.execute("pragma disable_checkpoint_on_shutdown")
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
