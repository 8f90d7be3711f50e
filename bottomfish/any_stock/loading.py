"""Loads a stock's files into a workspace and sets up its assessment."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from bottomfish.any_stock import settings_file
from bottomfish.any_stock.defaults import input_frames, settings_toml
from bottomfish.any_stock.layout import SeriesTable, lay_out
from bottomfish.console import progress, say
from dagster_project.marts import launch
from methods.assessment import Assessment, assessment_names, check_name
from methods.production.inputs import model_data
from warehouse.atomic import write_text
from warehouse.config.read import section
from warehouse.config.sections import intake
from warehouse.config.toml_files import TomlFile
from warehouse.errors import Refused
from warehouse.load_request import LoadRequest
from warehouse.reading.series import series_in
from warehouse.workspace import Workspace


def set_up(workspace: Workspace, name: str, files: Mapping[str, Path], curve: str | None) -> None:
    """`files` has `catch`, and may have `cpue` and `se`. What is refused is refused before anything is written."""
    _check_new_name(workspace, name)
    by_path: dict[Path, SeriesTable] = {}
    for role, path in files.items():
        if path.resolve() not in by_path:
            by_path[path.resolve()] = _read_table(workspace, path, f"{name}_{role}")
    tables = {role: by_path[path.resolve()] for role, path in files.items()}
    target = workspace.assessments / f"{name}.toml"
    old = TomlFile.read(target, f"assessments/{target.name}") if target.exists() else None
    if old and not settings_file.is_unedited(old.text):
        text, notes = old.text, settings_file.check_edited(Assessment.of(name, old), by_path.values(), curve)
    else:
        text, notes = _default_settings(
            name, tables, curve or (old.values["model"]["curve"] if old else "schaefer")
        )
    request = LoadRequest(
        files=[str(path) for path in by_path],
        datasets=[table.dataset for table in by_path.values()],
        replace=True,
    )
    with progress() as show:
        outcome = launch.load(workspace, request, show).outcome
    for message in (*outcome.messages, *(f"Note: {note}" for note in notes)):
        say(message)
    if old is None or text != old.text:
        write_text(target, text)
        say(
            f"{'Rewrote' if old else 'Wrote'} {target}, with default priors. Review them before giving advice."
        )


def _check_new_name(workspace: Workspace, name: str) -> None:
    check_name(name)
    for other in assessment_names(workspace):
        if other != name and other.lower() == name.lower():
            raise Refused(
                f"`{name}` and `{other}` differ only in case, and would share data. Choose another NAME."
            )


def _read_table(workspace: Workspace, path: Path, dataset: str) -> SeriesTable:
    rows = series_in(path, section(workspace, intake.Settings))
    rows["source"] = f"{path.name}, line " + rows["line"].astype(str)
    series = {str(name): own.sort_values("year") for name, own in rows.groupby("series", sort=False)}
    return SeriesTable(path.name, dataset, series)


def _default_settings(name: str, tables: Mapping[str, SeriesTable], curve: str) -> tuple[str, list[str]]:
    layout = lay_out(tables["catch"], tables.get("cpue"), tables.get("se"))
    frames = input_frames(layout, tables.values())
    model_data(frames)  # refuses what the model could not use
    return settings_file.stamped(settings_toml(name, layout, frames["catch"], curve)), layout.notes
