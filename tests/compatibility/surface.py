"""What users' programs may rely on. `python -m tests.compatibility.surface WORKSPACE` adds what is new to surface.txt."""

import inspect
import sys
from pathlib import Path

import click
from pydantic import BaseModel

import bottomfish
from bottomfish.cli import main
from docs.settings_reference import models_in
from methods.assessment import methods
from warehouse import database
from warehouse.config.read import section_models
from warehouse.file_kind import all_kinds
from warehouse.workspace import Workspace

PINNED = Path(__file__).with_name("surface.txt")


def surface(workspace):
    lines = {
        *_command("bottomfish", main),
        *_api(),
        *_tables(workspace),
        *(f"kind {kind}" for kind in all_kinds()),
    }
    for name, model in section_models().items():
        lines.update(_keys(f"bottomfish.toml [{name}]", model))
    for name, method in methods().items():
        lines.update(_keys(f"method {name}", method.settings))
    return lines


def _command(path, command):
    words = []
    for parameter in command.params:
        if isinstance(parameter, click.Argument):
            words.append(parameter.name.upper())
        else:
            yield from (f"{path} {flag}" for flag in parameter.opts)
            yield from (f"{path} {parameter.opts[0]}={c}" for c in getattr(parameter.type, "choices", ()))
    yield " ".join([path, *words])
    if isinstance(command, click.Group):
        for name in command.list_commands(None):
            yield from _command(f"{path} {name}", command.get_command(None, name))


def _api():
    for name in bottomfish.__all__:
        thing = getattr(bottomfish, name)
        yield f"api {name}"
        if inspect.isfunction(thing):
            for position, parameter in enumerate(inspect.signature(thing).parameters.values()):
                place = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else position
                yield f"api {name}({parameter.name}) {place}"
        else:
            members = {*vars(thing), *getattr(thing, "__annotations__", ())}
            yield from (f"api {name}.{member}" for member in members if not member.startswith("_"))


def _tables(workspace):
    with database.read(workspace) as con:
        columns = con.execute(
            "select schema_name, table_name, column_name, data_type from duckdb_columns() "
            "where schema_name in ('marts', 'monitoring', 'results') or schema_name = 'history' and table_name not in "
            "(select table_name from duckdb_tables() where schema_name = 'results')"
        ).fetchall()
    return (f"column {schema}.{table}.{column} {kind}" for schema, table, column, kind in columns)


def _keys(path, model: type[BaseModel]):
    for key, field in model.model_fields.items():
        yield f"{path} {field.alias or key}"
        for inner in models_in(field.annotation):
            yield from _keys(f"{path} {field.alias or key}", inner)


if __name__ == "__main__":
    kept = set(PINNED.read_text().splitlines()) if PINNED.exists() else set()
    PINNED.write_text("\n".join(sorted(kept | surface(Workspace.open(sys.argv[1])))) + "\n")
