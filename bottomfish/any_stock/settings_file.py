"""The settings file that `fit` writes, and never overwrites once someone has edited it."""

from __future__ import annotations

import re
from collections.abc import Mapping

from bottomfish.any_stock.choices import Choices
from bottomfish.any_stock.layout import divide, explain_unused, fit_to_catch, use_catch
from bottomfish.any_stock.rows import Divided
from bottomfish.any_stock.series import Series, called
from bottomfish.any_stock.table import Table
from methods.assessment import Assessment
from methods.production.column_roles import LEFT_OUT, uses
from methods.production.settings import ProductionSettings
from warehouse import checksums
from warehouse.errors import Refused


def stamped(text: str) -> str:
    return f"# Written by `bottomfish fit`; the rest of this file had checksum {checksums.of_text(text)[:12]}.\n{text}"


def is_unedited(text: str) -> bool:
    return text == stamped(text.partition("\n")[2])


def preset_of(text: str) -> str | None:
    return found[1] if (found := re.search(r"^# Preset: (\w+)$", text, re.MULTILINE)) else None


def check_edited(
    assessment: Assessment, datasets: set[str], curve: str | None, preset: str | None
) -> ProductionSettings:
    """Refuse a command that an edited file contradicts."""
    settings, file = assessment.settings, assessment.file
    read = uses(settings.all_sources) if isinstance(settings, ProductionSettings) else {}
    if not isinstance(settings, ProductionSettings) or not any(dataset in datasets for dataset, _ in read):
        raise Refused(
            f"{file.name} is another assessment, which would not read these files. Choose another NAME."
        )
    if curve and curve != settings.model.curve:
        raise Refused(
            f"{file.where(('model', 'curve'))}: the curve is {settings.model.curve}, and the file has your edits, "
            f"so --model {curve} will not overwrite it. Change `curve` there, or choose another NAME."
        )
    if preset and preset != preset_of(file.text):
        raise Refused(
            f"{file.name} has your edits, so --preset {preset} will not overwrite it. Delete it, or choose another NAME."
        )
    return settings


def read_as_edited(
    settings: ProductionSettings, file: str, tables: Mapping[str, Table], choices: Choices, name: str
) -> tuple[list[Divided], list[str]]:
    """The tables with the roles that the settings give their series, and notes on where the two differ."""
    divided = {one.table.dataset.lower(): one for one in divide(tables, choices, name).values()}
    read, roles = uses(settings.all_sources), {}
    for (dataset, series), use in read.items():
        if dataset in divided:
            roles[_find(divided[dataset], series, file)] = use.role
    in_base = uses(settings.sources)
    catches = [
        one
        for one, role in roles.items()
        if "catch" in role and (one.table.dataset.lower(), one.name) in in_base
    ]
    years = use_catch(catches, choices) if catches else None
    for one, role in roles.items():
        one.use_as(role, one.detail if one in catches else "")
        if role == "index" and years and len(settings.catch) == 1:
            fit_to_catch(one, catches, years)
    _refuse_other_roles(list(divided.values()), choices, file)
    unread = [
        one for table in divided.values() for one in table.series if one not in roles and not one.detail
    ]
    for one in unread:
        one.detail = "the settings file does not read it"
    explain_unused(list(divided.values()))
    return list(divided.values()), [
        f"{file} has your edits, and is kept as it is. Delete it to get the defaults again.",
        *(f"{one.table.label}: column `{one.name}` is not read by those settings." for one in unread),
        *(
            f"Dataset `{d}` is read as it was loaded before."
            for d in sorted({d for d, _ in read} - divided.keys())
        ),
    ]


def _find(divided: Divided, name: str, file: str) -> Series:
    """`ingest` leads a series' name with every column of text, as in `cod/catch`."""
    labels = {cell.lower() for column in divided.roles for cell in column.distinct(divided.rows)}
    for one in sorted(divided.series, key=lambda one: one.name != name):
        own, parts = set(one.name.split("/")), name.split("/")
        if one.name == name or (one.name.split("/")[-1] == parts[-1] and own <= set(parts) <= own | labels):
            one.loaded_as = name
            return one
    raise Refused(
        f"{divided.table.label} has no series `{name}`, which {file} reads. Restore the column, or correct that file."
    )


def _refuse_other_roles(divided: list[Divided], choices: Choices, file: str) -> None:
    said = {
        "catch": choices.catch_columns,
        "index": choices.index_columns,
        "standard error": choices.se_columns,
        "effort": choices.effort_columns,
    }
    for role, names in said.items():
        for name in names:
            found = [one for table in divided for one in called(table.series, name.rpartition("=")[2])]
            if not any(one.role.endswith(role) and one.role != LEFT_OUT for one in found):
                raise Refused(
                    f"{file} has your edits, and does not read `{name}` as {role}. Name it there, or delete that file."
                )
