"""Sets a new file beside those already loaded, and says where it looks like a correction of them."""

from __future__ import annotations

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.intake import ledger, remedies
from warehouse.intake.differences import Difference, difference, identity_of, worth_comparing
from warehouse.intake.months import month_sql
from warehouse.intake.remedies import line_ranges
from warehouse.intake.removals import row_noun
from warehouse.intake.schema import LIVE_ROW, loaded_table, series_sql
from warehouse.intake.step import Incoming, RowName
from warehouse.intake.superseded import ORIGIN, matched_by
from warehouse.kinds.records import RECORDS
from warehouse.reading.sheet import counted

WHOLESALE_ROWS = 10
"""With this many near matches, and most of the overlap, two files are versions of the same records."""
STAMPED_ROWS = 3
"""With this many rows that differ only in unused columns, and fewer that do not, those columns tell nothing."""
LEFT_OVER_SHARE = 0.25
"""A file that keeps no more than this for each row superseded was probably meant to go whole."""


def compare_with_loaded(con: DuckDBPyConnection, incoming: Incoming) -> list[str]:
    """Notes on loaded rows that still count though the new file seems to correct or drop them."""
    others = _neighbours(con, incoming)
    notes: list[str] = []
    close = worth_comparing(con, incoming.kind, incoming.file_id, [old.file_id for old in others])
    for old in others:
        if old.file_id not in close:
            continue
        found = _difference(con, incoming, old)
        size = min(found.new_rows, found.old_rows)
        if _unused_columns_mislead(con, old, found):
            ledger.give_own_layout(con, incoming.file_id)
            notes.append(
                f"it differs from {old.name} only in unused columns in {counted(found.annotated, 'row')}, counted once."
            )
            found = _difference(con, incoming, old)
        pair = _Pair(con, incoming, old, found, alone=len(others) == 1)
        # Two logbooks may rightly agree in all but their numbers, so one is only warned of.
        if (
            not incoming.kind.key
            and incoming.kind is not RECORDS
            and found.revised >= max(WHOLESALE_ROWS, size / 2)
        ):
            raise Refused(pair.refusal())
        notes += pair.notes()
    return notes + _left_over(con, incoming)


def _unused_columns_mislead(con: DuckDBPyConnection, old: ledger.File, found: Difference) -> bool:
    """They do if they differ in most repeated rows, or if the first release read them, which took `.` for a value."""
    if not found.annotated:
        return False
    [(step_format,)] = con.execute(
        "select format from ledger.loads where load_id = ?", [old.load_id]
    ).fetchall()
    return step_format == 1 or found.annotated >= max(STAMPED_ROWS, found.equal + 1)


def _neighbours(con: DuckDBPyConnection, incoming: Incoming) -> list[ledger.File]:
    """The earlier files with rows in the new one's partitions, whose months meet its own."""
    table, month = loaded_table(incoming.kind), month_sql(incoming.kind) or "null::varchar"
    sharing = con.execute(
        """select distinct old.file_id from ledger.file_partitions as old
        join ledger.file_partitions as new using (kind, "partition") where new.file_id = $1 and old.file_id < $1""",
        [incoming.file_id],
    ).fetchall()
    if not sharing:
        return []
    found = con.execute(
        f"""with spans as (
            select file_id, min({month}) as first, max({month}) as last, count(*) > count({month}) as undated
            from {table} where {LIVE_ROW} and (file_id = $new or file_id in (select unnest($old::integer[])))
            group by all
        )
        select old.file_id from spans as old, spans as new
        where new.file_id = $new and old.file_id < $new
            and ((old.undated and new.undated) or (old.first <= new.last and new.first <= old.last))
            -- A corrected row is not a revision of the rows that it was set aside from, nor of those corrected with it.
            and old.file_id not in (
                with origins as (select {ORIGIN} from {table} where file_id = $new and fixes is not null)
                select file_id from ledger.files where tag in (from origins)
                union select file_id from {table} where fixes is not null and {ORIGIN} in (from origins)
            )""",
        {"new": incoming.file_id, "old": [file_id for (file_id,) in sharing]},
    ).fetchall()
    return ledger.files(con, [file_id for (file_id,) in found])


def _difference(con: DuckDBPyConnection, incoming: Incoming, old: ledger.File) -> Difference:
    [(layouts,)] = con.execute(
        "select count(distinct layout) from ledger.files where file_id in (?, ?)",
        [incoming.file_id, old.file_id],
    ).fetchall()
    return difference(con, incoming.kind, incoming.file_id, old.file_id, layouts == 1)


@dataclass(frozen=True)
class _Pair:
    con: DuckDBPyConnection
    incoming: Incoming
    old: ledger.File
    found: Difference
    alone: bool
    """Whether no other file has rows in the new one's months."""

    def refusal(self) -> str:
        if self.old.load_id == self.incoming.step.load_id:
            remedy = "Load only the right one."
        elif self._is_new_version:
            remedy = f"If it is the right one, {self._in_place()}"
        elif matched_by(self.incoming.kind):
            command = remedies.ingest(self.con, self.incoming, "--replace-rows")
            remedy = f"If its rows are the right ones, {command} puts them in place of those, and leaves all others."
        else:
            command = self._withdraw(self.found.corrected, "corrected in")
            remedy = f"If its rows are the right ones, first take out the old ones with {command}."
        return (
            f"{self.incoming.sheet.name} looks like a revision of {self.old.name}: {self.found.revised:,} rows, the "
            f"first on line {self.found.near_lines[0]}, have the same {', '.join(identity_of(self.incoming.kind))} "
            f"but other values, and would count twice. {remedy}"
        )

    def notes(self) -> list[str]:
        found, name, noun = self.found, self.old.name, row_noun(self.incoming.kind)
        # Two values for one key refuse the load.
        corrected = [] if self.incoming.kind.key else found.corrected
        if not corrected and not found.missing:
            return []
        facts = []
        if corrected:
            facts.append(
                f"{counted(len(found.near_lines), 'row')}, the first on line {found.near_lines[0]}, may correct "
                f"{name}, {line_ranges(line for line, _ in corrected)}; both versions count."
            )
        if found.missing:
            facts.append(
                f"{'It also' if facts else 'it'} repeats {name} but for {counted(len(found.missing), noun)}, missing "
                f"from this file and still counted ({line_ranges(line for line, _ in found.missing)})."
            )
        certain = corrected if len(corrected) <= len(found.near_lines) else []
        _doubt(self.con, self.incoming, self.old, certain, "corrected_row")
        _doubt(self.con, self.incoming, self.old, found.missing, "missing_row")
        if self._is_new_version:
            remedy = f"If this file is the right one, {self._in_place()}"
        elif certain == corrected:
            command = self._withdraw(
                [*corrected, *found.missing], "corrected in" if corrected else "missing from"
            )
            remedy = f"If this file is right, {command} drops what is old."
        else:
            remedy = (
                "If it does, take out the wrong one with `bottomfish withdraw`, naming its file and line."
            )
        return [f"warning: {' '.join(facts)} {remedy}"]

    @property
    def _is_new_version(self) -> bool:
        """Whether `--in-place-of` would drop the rows in question and no others, and leave no copy of them."""
        found, step = self.found, self.incoming.step
        if not found.covers_all or len(found.corrected) > len(found.near_lines) + found.equal:
            return False
        [(entangled,)] = self.con.execute(
            f"""select exists (
                from {loaded_table(self.incoming.kind)} where file_id < $new and {LIVE_ROW} and (
                    (not in_force and "partition" in (select "partition" from ledger.file_partitions where file_id = $old))
                    or {ORIGIN} = (select tag from ledger.files where file_id = $old)
                )
            )""",
            {"new": self.incoming.file_id, "old": self.old.file_id},
        ).fetchall()
        return not entangled and not step.replace and found.old_rows > 1

    def _in_place(self) -> str:
        command = remedies.ingest(self.con, self.incoming, "--in-place-of", ledger.handle(self.con, self.old))
        month = month_sql(self.incoming.kind) or "null"
        [(same_months,)] = self.con.execute(
            f"""select count(distinct file_id) = 2 and min(files) = 2 from (
                select file_id, count(distinct file_id) over (partition by {month}) as files
                from {loaded_table(self.incoming.kind)} where file_id in (?, ?) and {month} is not null
            )""",
            [self.incoming.file_id, self.old.file_id],
        ).fetchall()
        return f"{command} supersedes {self.old.name}{', as --replace would' if self.alone and same_months else ''}."

    def _withdraw(self, rows: list[RowName], why: str) -> str:
        return remedies.withdraw(self.con, self.old, rows, f"{why} {self.incoming.sheet.name}")


def _left_over(con: DuckDBPyConnection, incoming: Incoming) -> list[str]:
    """The last few rows of a file that this load has otherwise superseded, such as one whose date was mistyped."""
    step, kind = incoming.step, incoming.kind
    last = con.execute(
        "select max(file_id) from ledger.files where load_id = ? and kind = ?", [step.load_id, kind.name]
    ).fetchall()
    if not (step.replace or step.replace_rows) or last != [(incoming.file_id,)]:
        return []
    notes = []
    for file_id, rows in con.execute(
        f"""with nearly_gone as (
            select file_id from {loaded_table(kind)} group by all
            having count(*) filter ({LIVE_ROW}) <= {LEFT_OVER_SHARE} * count(*) filter (superseded_by = $1)
        )
        select file_id, list((line, {series_sql(kind)}) order by line)
        from {loaded_table(kind)} semi join nearly_gone using (file_id)
        where in_force and {LIVE_ROW} and file_id not in (
            select file_id from ledger.doubted_rows join (select file_id as later_file_id, load_id from ledger.files)
            using (later_file_id) where load_id = $1
        ) group by all order by all""",
        [step.load_id],
    ).fetchall():
        old = ledger.file(con, file_id)
        # Most of a file's months may rightly be replaced, and the rest stay.
        if rows[WHOLESALE_ROWS:] and step.replace:
            notes.append(
                f"{counted(len(rows), row_noun(kind))} of {old.name} lie outside it, and still count."
            )
            continue
        command = remedies.withdraw(con, old, rows, f"missing from {incoming.sheet.name}")
        notes.append(
            f"it supersedes {old.name} but for {counted(len(rows), row_noun(kind))}, still counted "
            f"({line_ranges(line for line, _ in rows)}). If that is wrong, {command} drops what is left."
        )
    return notes


def _doubt(
    con: DuckDBPyConnection, incoming: Incoming, old: ledger.File, rows: list[RowName], topic: str
) -> None:
    """`status` goes on asking about these rows for as long as they count."""
    con.execute(
        "insert into ledger.doubted_rows by name select ? as file_id, ? as later_file_id, ? as topic, "
        "unnest(?::integer[]) as line, unnest(?::varchar[]) as series",
        [old.file_id, incoming.file_id, topic, [line for line, _ in rows], [series for _, series in rows]],
    ).fetchall()
