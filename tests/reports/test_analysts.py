"""What the analyst's guide and the data dictionary promise."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from reports import dictionary
from reports.confidentiality.rules import MARTS, RESULTS
from warehouse import database

DOCS = Path(__file__).parents[2] / "docs"
GUIDE = (DOCS / "guides" / "analyst.md").read_text(encoding="utf-8")

OLD_CLIENT = """
import json, sys
sys.path.insert(0, sys.argv[1])
import duckdb
con = duckdb.connect(sys.argv[2], read_only=True, config={"autoinstall_known_extensions": False})
names = con.execute("select table_schema || '.' || table_name from information_schema.tables").fetchall()
# Not `execute`: on several threads 1.1.3 drops rows of a streamed union, even in a database of its own.
rows = {name: len(con.sql(f"select * from {name}").fetchall()) for (name,) in names}
print(json.dumps([duckdb.__version__, rows]))
"""


@pytest.fixture(scope="module")
def tables(demo):
    with database.read(demo) as con:
        return dictionary.described_tables(con)


def test_every_table_and_column_of_every_schema_is_described(demo, tables, query):
    listed = query(demo, "from information_schema.tables where table_catalog = current_database()")
    assert set(tables) == set(listed["table_schema"] + "." + listed["table_name"])
    assert {"raw", "staging", "marts", "results", "history", "ledger"} <= set(listed["table_schema"])
    bare = [name for name, table in tables.items() if not table.description.strip()]
    bare += [
        f"{name}.{c.name}"
        for name, table in tables.items()
        for c in table.columns
        if not c.description.strip()
    ]
    assert bare == []


def test_the_manuals_dictionary_is_current(demo):
    assert (DOCS / "data-dictionary.md").read_text(encoding="utf-8") == dictionary.manual_page(demo), (
        "run `python -m reports.dictionary WORKSPACE > docs/data-dictionary.md`"
    )


def test_names_stay_in_raw_and_no_public_table_identifies_anyone(tables):
    def having(pattern):
        return {
            name
            for name, table in tables.items()
            if any(re.fullmatch(pattern, c.name) for c in table.columns)
        }

    assert {name.partition(".")[0] for name in having("(last|first)_name|seller")} == {"raw"}
    public = {f"marts.{name}" for name in MARTS} | {f"results.{name}" for name in RESULTS}
    assert public <= set(tables)
    # The files of annual series are public, and the roles of their columns name them.
    assert not (public - {"results.column_roles"}) & having(
        r"licen[cs]e|vessel(_name|_number)?|(seller|interview)_id|fished_date|source|file.*"
    )


def test_the_guides_python_runs(demo, monkeypatch):
    monkeypatch.chdir(demo.root)
    (code,) = re.findall(r"```python\n(.*?)```", GUIDE, re.S)
    names = {}
    exec(code, names)
    assert len(names["limits"]) > 40


def test_the_guides_queries_run(demo, query):
    statements = re.findall(r"```sql\n(.*?)```", GUIDE, re.S)
    assert len(statements) >= 6
    for statement in statements:
        # The demo has no trip reports; test_disclosure.py runs those queries on some.
        assert len(query(demo, statement)) > 0 or "marts.hawaii" in statement, statement


@pytest.mark.parametrize("name", ["warehouse.duckdb", "renamed copy.duckdb"])
def test_a_duckdb_1_client_reads_every_table_and_view(demo, tables, query, tmp_path, name):
    client = os.environ.get("BOTTOMFISH_TEST_DUCKDB1")
    if not client:
        pytest.skip(
            "set BOTTOMFISH_TEST_DUCKDB1 to a folder made by `pip install --target DIR duckdb==1.1.3`"
        )
    copy = shutil.copy(demo.database, tmp_path / name)
    done = subprocess.run([sys.executable, "-c", OLD_CLIENT, client, copy], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    version, rows = json.loads(done.stdout)
    assert version.startswith("1.")
    counts = query(
        demo, " union all ".join(f"select '{table}' as name, count(*) as n from {table}" for table in tables)
    )
    assert rows == dict(zip(counts["name"], counts["n"], strict=True))
