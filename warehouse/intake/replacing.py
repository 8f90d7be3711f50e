"""Decides what a new file supersedes, and enters that in the ledger."""

from __future__ import annotations

from collections import Counter, defaultdict

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.intake import ledger
from warehouse.intake.months import UNDATED, month_or_undated, month_sql, months_from
from warehouse.intake.schema import loaded_table
from warehouse.intake.step import Incoming
from warehouse.intake.superseded import matched_by
from warehouse.reading.sheet import counted, shown

STRAY_SHARE = 0.05
"""Without months: rows this few, beside both their file and what is loaded for their partition, are strays."""
STRAY_BESIDE_BUSIEST = 0.2
STRAY_BESIDE_LOADED = 0.5
"""A file's first or last month holds strays if they are under these shares of its busiest month, and of the loaded
rows that they would bring into its span."""
NOTES_SHOWN = 10

Block = tuple[str, str]
"""A partition and a month."""


def enter(con: DuckDBPyConnection, incoming: Incoming, corrections: bool) -> list[str]:
    """Records where the file has rows and what it takes the place of, and returns notes on that."""
    step, kind = incoming.step, incoming.kind
    month = month_or_undated(kind) if step.format > 1 else f"'{UNDATED}'"
    found = con.execute(
        f'select "partition", {month}, count(*) from {loaded_table(kind)} where file_id = ? group by all',
        [incoming.file_id],
    ).fetchall()
    new = Counter({(partition, month): rows for partition, month, rows in sorted(found)})
    # A few corrected rows must never take the place of their whole month.
    whole, notes = _enter_span(con, incoming, new, month) if step.replace and not corrections else (set(), [])
    sizes = _by_partition(new)
    con.execute(
        "insert into ledger.file_partitions by name select ? as file_id, ? as kind, "
        'unnest(?::varchar[]) as "partition", unnest(?::bigint[]) as row_count, unnest(?::boolean[]) as replaces',
        [incoming.file_id, kind.name, list(sizes), list(sizes.values()), [one in whole for one in sizes]],
    ).fetchall()
    if step.replace and step.datasets and not corrections:
        _replace_rest_of_dataset(con, incoming)
    if step.replace_rows and not matched_by(kind):
        raise Refused(
            f"{incoming.sheet.name}: nothing tells which loaded row a row of {kind.name} corrects, so --replace-rows "
            "cannot be used. Load the file without it, and take out the wrong rows with `bottomfish withdraw`."
        )
    if step.replace_rows or (step.replace and kind.key and step.format > 1):
        _supersede(con, incoming, matching=True)
    for old in ledger.files(con, step.in_place_of):
        if old.kind == kind.name:
            _supersede(con, incoming, old_file_id=old.file_id)
    return notes[:NOTES_SHOWN] + (
        [f"likewise for {len(notes) - NOTES_SHOWN:,} more."] if notes[NOTES_SHOWN:] else []
    )


def _enter_span(
    con: DuckDBPyConnection, incoming: Incoming, new: Counter[Block], month: str
) -> tuple[set[str], list[str]]:
    """Enters the months that `--replace` supersedes. Returns the partitions that it takes whole, and notes."""
    step, table = incoming.step, loaded_table(incoming.kind)
    held = con.execute(
        f"""select file_id, "partition", {month}, count(*), count(*) filter (in_force) from {table}
        where load_id < ? and superseded_by is null and edited_by is null group by all""",
        [step.load_id],
    ).fetchall()
    old: Counter[Block] = Counter()
    for _, partition, name, _, in_force in held:
        old[partition, name] += in_force
    if month_sql(incoming.kind) and step.format > 1:
        spans = _spans(new, old)
    else:
        loaded = _by_partition(old)
        spans = {
            partition: None
            if step.datasets or rows >= STRAY_SHARE * min(loaded[partition], new.total())
            else []
            for partition, rows in _by_partition(new).items()
        }
    for partition, span in spans.items():
        for name in span or ():
            _supersede(con, incoming, partition=partition, month=name)
    covered = {
        (partition, name)
        for partition, name in new.keys() | old.keys()
        if partition in spans and ((span := spans[partition]) is None or name in span)
    }
    strays = {block: rows for block, rows in new.items() if block not in covered}
    if step.format > 1:
        files: dict[int, Counter[Block]] = defaultdict(Counter)
        for file_id, partition, name, rows, _ in held:
            files[file_id][partition, name] = rows
        _enter_strays(con, incoming, strays, covered, files)
    return {partition for partition, span in spans.items() if span is None}, _notes(new, old, covered)


def _spans(new: Counter[Block], old: Counter[Block]) -> dict[str, list[str] | None]:
    """By partition, the months from the file's first to its last, strays apart. None stands for the whole year."""
    few = STRAY_BESIDE_BUSIEST * max(new.values(), default=0)
    sizes, loaded = _by_partition(new), _by_partition(old)

    def is_stray(partition: str, month: str, brought_in: set[str]) -> bool:
        at_stake = sum(old[partition, name] for name in brought_in)
        return new[partition, month] < min(few, STRAY_BESIDE_LOADED * at_stake)

    spans: dict[str, list[str] | None] = {}
    for partition in sizes:
        months = sorted(month for own, month in new if own == partition and month != UNDATED)
        whole_year = (
            len(_spanned(months)) == 12 and len(months) >= 6 and 2 * sizes[partition] >= loaded[partition]
        )
        while months and not whole_year:
            for end, rest in ((months[0], months[1:]), (months[-1], months[:-1])):
                if is_stray(partition, end, set(_spanned(months)) - set(_spanned(rest))):
                    months = rest
                    break
            else:
                break
        undated = (partition, UNDATED) in new and not is_stray(partition, UNDATED, {UNDATED})
        span = _spanned(months)
        spans[partition] = None if len(span) == 12 else [*span, UNDATED] if undated else span
    return spans


def _spanned(months: list[str]) -> list[str]:
    return months_from(months[0], months[-1]) if months else []


def _enter_strays(
    con: DuckDBPyConnection,
    incoming: Incoming,
    strays: dict[Block, int],
    covered: set[Block],
    files: dict[int, Counter[Block]],
) -> None:
    """Strays supersede their own earlier versions: matching rows, and the strays of the file that is being revised."""
    revised = {
        file_id: blocks
        for file_id, blocks in files.items()
        if 2 * sum(rows for block, rows in blocks.items() if block in covered) > blocks.total()
    }
    for (partition, month), rows in strays.items():
        _supersede(con, incoming, partition=partition, month=month, matching=True)
        for file_id, blocks in revised.items():
            if 0 < blocks[partition, month] <= rows and not incoming.kind.key:
                _supersede(con, incoming, partition=partition, month=month, old_file_id=file_id)


def _notes(new: Counter[Block], old: Counter[Block], covered: set[Block]) -> list[str]:
    notes = []
    for (partition, month), rows in new.items():
        if (partition, month) not in covered:
            where = shown(partition) if month == UNDATED else f"{month} of {shown(partition)}"
            notes.append(
                f"{where} was added to, not replaced: the file has only {counted(rows, 'row')} there, "
                f"against {old[partition, month]:,} loaded."
            )
    empty = sorted(block for block in covered if old[block] and not new[block] and block[1] != UNDATED)
    if empty:
        notes.append(
            f"it spans {', '.join(month for _, month in empty[:12])}{' and more' if empty[12:] else ''} without a row "
            f"there, and so removes {counted(sum(old[block] for block in empty), 'row')}. Is the file complete?"
        )
    brought, taken = (_by_partition(Counter({b: rows[b] for b in sorted(covered)})) for rows in (new, old))
    return notes + [
        f"{counted(rows, 'row')} of {shown(partition)} take the place of {taken[partition]:,}. Is the file complete?"
        for partition, rows in brought.items()
        if rows < 0.75 * taken[partition]
    ]


def _by_partition(blocks: Counter[Block]) -> Counter[str]:
    sizes: Counter[str] = Counter()
    for (partition, _), rows in blocks.items():
        sizes[partition] += rows
    return sizes


def _supersede(
    con: DuckDBPyConnection, incoming: Incoming, matching: bool = False, **what: str | int
) -> None:
    ledger.enter_row(con, "supersessions", file_id=incoming.file_id, matching=matching, **what)


def _replace_rest_of_dataset(con: DuckDBPyConnection, incoming: Incoming) -> None:
    """The file also supersedes the years of its dataset in which it has no rows."""
    con.execute(
        f"""insert into ledger.file_partitions by name
        select $file as file_id, $kind as kind, "partition", 0 as row_count, true as replaces
        from {loaded_table(incoming.kind)} where dataset = $dataset
        group by "partition" having not bool_or(file_id = $file)""",
        {"file": incoming.file_id, "kind": incoming.kind.name, "dataset": incoming.dataset},
    ).fetchall()
