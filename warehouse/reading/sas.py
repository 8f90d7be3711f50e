"""A SAS data set (sas7bdat) as a sheet."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from warehouse.errors import Refused
from warehouse.reading.sheet import Batch, Sheet, refuse_unpacking
from warehouse.reading.typed_values import batch_of, mixed_column
from warehouse.reading.units import stated_in
from warehouse.reading.units_in_prose import weights_in

MAGIC = bytes(12) + bytes.fromhex("c2ea8160b31411cfbd92080009c7318c181f1011")
BATCH_CELLS = 4_000_000


def read_sas(path: Path, name: str, stem: str, max_bytes: int) -> Sheet:
    """The first observation is line 2, as in the same table saved as CSV."""
    import pyreadstat

    damaged = (
        f"{name} cannot be read as a SAS data set; it may be cut short. Copy it again, or export it as CSV."
    )

    def read(**options: Any) -> tuple[dict[str, Any], Any]:
        try:
            try:
                with path.open("rb") as file:
                    return pyreadstat.read_sas7bdat(file, output_format="dict", **options)
            except (UnicodeDecodeError, pyreadstat.ReadstatError):
                # Names with stray bytes are common, and every byte is a letter in Latin-1.
                with path.open("rb") as file:
                    return pyreadstat.read_sas7bdat(file, output_format="dict", encoding="latin1", **options)
        except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, OverflowError, ValueError) as error:
            raise Refused(f"{damaged} ({error})") from error

    _, about = read(metadataonly=True)
    if not about.column_names:
        raise Refused(damaged)
    count, step = about.number_rows or 0, max(1, BATCH_CELLS // len(about.column_names))
    refuse_unpacking(name, count * len(about.column_names), max_bytes)
    # A variable given fewer than 8 bytes has lost the last digits of a long key.
    exact_below = {
        v: 2.0 ** (8 * min(max(size, 3), 8) - 11) for v, size in about.variable_storage_width.items()
    }

    def batches() -> Iterator[Batch]:
        line = 2
        for start in range(0, count, step):
            part, _ = read(row_offset=start, row_limit=step)
            rows = len(part[about.column_names[0]])
            if rows:
                yield batch_of(
                    range(line, line + rows), [mixed_column(list(part[v]), exact_below[v]) for v in part]
                )
            line += rows
        if line - 2 != count:
            raise Refused(damaged)

    header = [
        _heading(variable, label if about.readstat_variable_types[variable] != "string" else None)
        for variable, label in zip(about.column_names, about.column_labels, strict=True)
    ]
    return Sheet(name, stem, header, 1, batches, day_numbers="sas")


def _heading(variable: str, label: str | None) -> str:
    """SAS keeps a unit in the variable's label."""
    own = stated_in(variable)
    for words, stated in weights_in(label or ""):
        if (stated.unit, stated.scale) != (own.unit, own.scale):
            return f"{variable} ({words})"
    return variable
