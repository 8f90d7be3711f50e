"""The intake alone, on one in-memory database that is emptied between tests."""

import itertools
import re
import shlex
from dataclasses import asdict
from unittest.mock import patch

import click
import duckdb
import pytest

from bottomfish.cli import main
from warehouse.errors import Refused
from warehouse.intake import journal
from warehouse.intake.loading import apply_request
from warehouse.intake.schema import ensure_intake_tables
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


class Intake:
    def __init__(self, con, folder, workspace=None):
        self.con, self.folder, self.workspace = con, folder, workspace
        self.numbers = itertools.count(1)
        if workspace is None:
            self.start_again()

    def start_again(self):
        self.workspace = Workspace(self.folder / f"workspace{next(self.numbers)}")
        self.workspace.root.mkdir()
        self.settings(max_set_aside_share=1.0)
        self.empty_database()

    def empty_database(self):
        for schema, table in self.rows(
            "select schema_name, table_name from duckdb_tables() where estimated_size > 0"
        ):
            self.con.execute(f"delete from {schema}.{table}").fetchall()

    def settings(self, **values):
        lines = [f"{key} = {value!r}" for key, value in values.items()]
        self.workspace.settings_file.write_text("\n".join(["[intake]", *lines]))

    def write(self, content, name=None):
        path = self.folder / (name or f"file{next(self.numbers)}.csv")
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def apply(self, **options):
        outcome = apply_request(self.con, self.workspace, LoadRequest(**options), lambda message: None)
        if not options.get("dry_run"):
            journal.sync(self.con, self.workspace)
        self.said = "\n".join(outcome.messages)
        return outcome

    def load(self, *contents, name=None, **options):
        """Each is a path, or the text or bytes of a file."""
        paths = [self.write(one, name) if isinstance(one, str | bytes) else one for one in contents]
        return self.apply(files=[str(path) for path in paths], **options)

    def refusal(self, *contents, **options):
        before = self.rows("from ledger.files")
        with pytest.raises(Refused) as refused:
            self.load(*contents, **options)
        assert self.rows("from ledger.files") == before
        return str(refused.value)

    def run(self, command):
        """Carries out the text of a command, through the real parser."""
        words = shlex.split(command.removeprefix("bottomfish "))
        with patch("bottomfish.ingesting.load_and_tell", lambda _, request: self.apply(**asdict(request))):
            context = click.Context(main)
            main.get_command(context, words[0]).main(
                [*words[1:], "-w", str(self.workspace.root)], standalone_mode=False
            )
        return self.said

    def follow(self, message=None, only=None):
        """Runs the commands that a message recommends, or the one at this position."""
        commands = re.findall(r"`(bottomfish [^`]+)`", message or self.said)
        assert commands, message or self.said
        for command in commands if only is None else [commands[only]]:
            self.run(command)

    def stored(self):
        tables = self.rows(
            "select schema_name || '.' || table_name from duckdb_tables() where estimated_size > 0 and not temporary"
        )
        return {table: rows for (table,) in tables if (rows := self.rows(f"from {table} order by all"))}

    def rebuild(self):
        """Makes the database again from the archive, and sees that nothing differs."""
        before = self.stored()
        self.empty_database()
        journal.replay(self.con, self.workspace, lambda message: None)
        assert self.stored() == before

    def rows(self, sql):
        return self.con.execute(sql).fetchall()

    def column(self, name, table="hdar_reports"):
        return [value for (value,) in self.rows(f"select {name} from raw.{table} order by file_id, line")]

    @property
    def pounds(self):
        return sorted(self.column("kept_lb"))

    @property
    def set_aside(self):
        return self.rows("select line, reason from raw.set_aside order by file_id, line")

    @property
    def set_aside_file(self):
        return max(self.workspace.set_aside.iterdir())


@pytest.fixture(scope="session")
def intake_database():
    with duckdb.connect(config={"threads": 1}) as con:
        ensure_intake_tables(con)
        yield con


@pytest.fixture
def intake(intake_database, tmp_path):
    return Intake(intake_database, tmp_path)
