"""The settings file that `fit` writes, and never overwrites once someone has edited it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from bottomfish.any_stock.layout import SeriesTable
from methods.assessment import Assessment
from methods.production.catch_from_series import SeriesCatch
from methods.production.index_from_series import SeriesIndex
from methods.production.settings import ProductionSettings
from warehouse import checksums
from warehouse.errors import Refused


def stamped(text: str) -> str:
    return f"# Written by `bottomfish fit`; the rest of this file had checksum {checksums.of_text(text)[:12]}.\n{text}"


def is_unedited(text: str) -> bool:
    return text == stamped(text.partition("\n")[2])


def check_edited(assessment: Assessment, tables: Iterable[SeriesTable], curve: str | None) -> list[str]:
    """Refuse what an edited file contradicts. Returns notes on where it and the given tables differ."""
    settings, file = assessment.settings, assessment.file
    given = {table.dataset.lower(): table for table in tables}
    read = set(_series_read(settings)) if isinstance(settings, ProductionSettings) else set()
    datasets = {dataset for dataset, _ in read}
    if not isinstance(settings, ProductionSettings) or not datasets & given.keys():
        raise Refused(
            f"{file.name} is another assessment, which would not read these files. Choose another NAME."
        )
    if curve and curve != settings.model.curve:
        raise Refused(
            f"{file.where(('model', 'curve'))}: the curve is {settings.model.curve}, and the file has your edits, "
            f"so --model {curve} will not overwrite it. Change `curve` there, or choose another NAME."
        )
    for dataset, series in sorted(read):
        if dataset in given and series not in given[dataset].series:
            raise Refused(
                f"{given[dataset].label} has no column `{series}`, which {file.name} reads. "
                "Restore the column, or correct that file."
            )
    return [
        f"{file.name} has your edits, and is kept as it is. Delete it to get the defaults again.",
        *(
            f"{table.label}: column `{series}` is not read by those settings."
            for dataset, table in given.items()
            for series in table.series
            if (dataset, series) not in read
        ),
        *(
            f"Dataset `{dataset}` is read as it was loaded before."
            for dataset in sorted(datasets - given.keys())
        ),
    ]


def _series_read(settings: ProductionSettings) -> Iterator[tuple[str, str]]:
    for source in settings.all_sources:
        if isinstance(source, SeriesCatch):
            yield from (
                (source.dataset.lower(), name.lower()) for name in source.reported + source.unreported
            )
        elif isinstance(source, SeriesIndex):
            yield source.dataset.lower(), source.series.lower()
            if errors := source.se or source.cv:
                yield (source.se_dataset or source.dataset).lower(), errors.lower()
