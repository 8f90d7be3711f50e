"""Keeps fishers out of the free text of notes, checks and failures."""

from __future__ import annotations

import re
from collections.abc import Callable

from duckdb import DuckDBPyConnection

# Our own messages name no fisher. This catches what one might quote from a file, such as "licence 20417".
_IDENTIFIER = re.compile(
    r"\b(licen[cs]e|vessel|seller)( (?:no\.|number))? [#'\"`]?[A-Za-z-]*\d[\w-]*['\"`]?", re.I
)


def scrubber(con: DuckDBPyConnection) -> Callable[[str], str]:
    """A function that removes identifiers, and the names of files of reports, which may be a fisher's."""
    files = dict(
        con.execute(
            "select name, '[a file of load ' || max(load_id) || ']' from ledger.files "
            "where kind <> 'annual_series' group by name"
        ).fetchall()
    )
    names = "|".join(map(re.escape, sorted(files, key=len, reverse=True)))
    whole_name = re.compile(rf"(?<!\w)(?:{names})(?!\w)")

    def scrub(text: str) -> str:
        if files:
            text = whole_name.sub(lambda found: files[found[0]], text)
        return _IDENTIFIER.sub(r"\1 [withheld]", text)

    return scrub
