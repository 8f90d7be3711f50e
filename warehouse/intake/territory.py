"""Which territory the rows of a creel file belong to."""

from __future__ import annotations

import pyarrow as pa
import pyarrow.compute as pc

from warehouse.errors import Refused
from warehouse.file_kind import TERRITORIES
from warehouse.intake.step import Incoming
from warehouse.reading.cells import text_of
from warehouse.reading.headers import Layout, plain
from warehouse.reading.sheet import Batch, shown

SPELLINGS = {plain(name): name for name in TERRITORIES} | {"gu": "guam", "as": "american_samoa", "mp": "cnmi"}


def territories_of(incoming: Incoming, layout: Layout, batch: Batch, given: str | None) -> pa.Array:
    """From the TERRITORY column, the option or the kind, which must agree. Null where none of them tells."""
    name, allowed = incoming.sheet.name, incoming.kind.territories
    if incoming.step.territory:
        if given not in allowed:
            raise Refused(
                f"{name} is of the kind {incoming.kind.name}, which is for {' or '.join(allowed)}, not {given}. "
                "Load each territory's files with their own --territory."
            )
        allowed = (incoming.step.territory,)
    default = allowed[0] if len(allowed) == 1 else given if given in allowed else None
    if layout.territory is None:
        if default is None and (default := incoming.kind.default_territory):
            incoming.sheet.notes["territory"] = (
                f"taken to be from {default}. For another territory, give --territory."
            )
        if default is None:
            raise Refused(
                f"{name} ({incoming.kind.name}) does not tell its territory. "
                f"Give --territory {' or '.join(allowed)}, or add a TERRITORY column."
            )
        return pa.repeat(default, len(batch.lines))
    written = text_of(incoming.sheet, batch, layout.territory)
    distinct = written.drop_null().unique()
    meant = [SPELLINGS.get(plain(text)) for text in distinct.to_pylist()]
    for text, territory in zip(distinct, meant, strict=True):
        if territory not in allowed:
            line = batch.lines[pc.index(written, text).as_py()]
            raise Refused(
                f"{name}, line {line}: TERRITORY is {shown(text.as_py())}, where {' or '.join(allowed)} "
                "is expected. Correct the cell or --territory."
            )
    found = pa.array(meant, pa.string()).take(pc.index_in(written, distinct))
    return found.fill_null(default) if default else found
