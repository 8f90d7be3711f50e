from docs import settings_reference
from tests.compatibility.small_workspace import build
from tests.compatibility.surface import PINNED, surface


def test_nothing_public_is_gone_and_nothing_new_is_unpinned(empty):
    pinned, now = set(PINNED.read_text().splitlines()), surface(empty)
    assert sorted(pinned - now) == [], "a released name must keep working"
    assert sorted(now - pinned) == [], "`make docs` pins new names"


def test_the_settings_reference_is_current():
    assert settings_reference.PAGE.read_text(encoding="utf-8") == settings_reference.page(), "run `make docs`"


def test_the_small_workspace_is_whole_after_its_damaged_database_is_rebuilt(workspace, cli, query):
    build(workspace.root, cli)
    tables = ("ledger.loads", "raw.set_aside", "marts.hawaii_catch", "history.runs", "results.catch_limits")
    before = [query(workspace, f"select * from {table} order by all") for table in tables]
    assert all(len(rows) for rows in before)
    workspace.database.write_bytes(b"not a database" * 1000)
    assert "bottomfish rebuild" in cli("status", "-w", workspace, expect=1).stderr

    cli("rebuild", "-w", workspace)

    for table, rows in zip(tables, before, strict=True):
        assert query(workspace, f"select * from {table} order by all").equals(rows), table
    assert "deep7 (run 1): current" in cli("status", "-w", workspace).stdout
    assert "Run 1 matches" in cli("repeat", "-w", workspace, 1).stdout
