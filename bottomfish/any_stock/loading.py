"""Loads a stock's files into a workspace and sets up its assessment."""

from __future__ import annotations

import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from bottomfish.any_stock import settings_file
from bottomfish.any_stock.asking import settled
from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.defaults import read_stock, settings_toml
from bottomfish.any_stock.mapping import series_map
from bottomfish.any_stock.rows import Divided
from bottomfish.any_stock.table import Table
from bottomfish.any_stock.times import table_in
from bottomfish.console import progress, say, table
from dagster_project.marts import launch
from methods.assessment import Assessment, assessment_names, check_name
from methods.production.column_roles import column_roles
from methods.production.settings import ProductionSettings
from warehouse import database
from warehouse.atomic import write_text
from warehouse.config.read import section
from warehouse.config.sections import intake
from warehouse.config.toml_files import TomlFile
from warehouse.errors import Refused
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class FitRequest:
    name: str
    files: Mapping[str, Path]
    """Has `catch`, and may have `cpue` and `se`."""
    curve: str | None = None
    preset: str | None = None
    choices: Choices = field(default_factory=Choices)

    def command(self, choices: Choices, workspace: Workspace) -> str:
        options = {**self.files, "model": self.curve, "preset": self.preset}
        words = [word for option, value in options.items() if value for word in (f"--{option}", str(value))]
        place = [] if workspace.root == Path.cwd().resolve() else ["-w", str(workspace.root)]
        return f"{shlex.join(['bottomfish', 'fit', self.name, *words, *place])} {choices.as_options()}"


def set_up(workspace: Workspace, request: FitRequest) -> None:
    """What is refused is refused before anything is written."""
    name = request.name
    _check_new_name(workspace, name)
    by_path: dict[Path, Table] = {}
    for role, path in request.files.items():
        if path.resolve() not in by_path:
            by_path[path.resolve()] = table_in(path, f"{name}_{role}", section(workspace, intake.Settings))
    tables = {role: by_path[path.resolve()] for role, path in request.files.items()}
    target = workspace.assessments / f"{name}.toml"
    old = TomlFile.read(target, f"assessments/{target.name}") if target.exists() else None
    text, divided, notes = _plan(workspace, request, tables, old)
    settings = TomlFile.parse(text, f"assessments/{target.name}").validate(ProductionSettings)
    load = LoadRequest(
        files=[str(path) for path in by_path],
        datasets=[one.dataset for one in by_path.values()],
        series_maps={one.table.dataset: series_map(one).model_dump_json() for one in divided},
        replace=True,
    )
    with progress() as show:
        outcome = launch.load(workspace, load, show).outcome
    for message in outcome.messages:
        say(message)
    _show_roles(workspace, settings)
    for note in (*(note for one in by_path.values() for note in one.notes), *notes):
        say(f"Note: {note}")
    if old is None or text != old.text:
        write_text(target, text)
        preset = settings_file.preset_of(text)
        priors = f"the preset `{preset}`. Review it" if preset else "default priors. Review them"
        say(f"{'Rewrote' if old else 'Wrote'} {target}, with {priors} before giving advice.")


def _plan(
    workspace: Workspace, request: FitRequest, tables: Mapping[str, Table], old: TomlFile | None
) -> tuple[str, list[Divided], list[str]]:
    """The text of the settings file, the tables as they are to be loaded, and notes."""
    name = request.name

    def spell(choices: Choices) -> str:
        return request.command(choices, workspace)

    if old and not settings_file.is_unedited(old.text):
        datasets = {one.dataset.lower() for one in tables.values()}
        kept = settings_file.check_edited(Assessment.of(name, old), datasets, request.curve, request.preset)
        divided, notes = settled(
            lambda choices: settings_file.read_as_edited(kept, old.name, tables, choices, name),
            request.choices,
            spell,
        )
        return old.text, divided, notes
    stock = settled(lambda choices: read_stock(tables, choices, name), request.choices, spell)
    curve, preset = request.curve, request.preset
    if old and preset in (None, settings_file.preset_of(old.text)):
        curve, preset = curve or old.values["model"]["curve"], settings_file.preset_of(old.text)
    text, notes = settings_toml(name, stock, curve, preset)
    return settings_file.stamped(text), stock.layout.tables, [*stock.layout.notes, *notes]


def _show_roles(workspace: Workspace, settings: ProductionSettings) -> None:
    with database.read(workspace) as con:
        rows = column_roles(con, settings)
    say("\nHow the files were read:")
    say(table(["File", "Column", "Role", "Unit", "How or why"], rows.to_numpy().tolist(), "  ") + "\n")


def _check_new_name(workspace: Workspace, name: str) -> None:
    check_name(name)
    for other in assessment_names(workspace):
        if other != name and other.lower() == name.lower():
            raise Refused(
                f"`{name}` and `{other}` differ only in case, and would share data. Choose another NAME."
            )
