"""Options of the commands that change what is loaded."""

import re

import click

MAX_LINES = 1_000_000


def _lines(context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]) -> list[int]:
    lines: set[int] = set()
    for part in (part.strip() for text in texts for part in text.split(",")):
        found = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
        if not 0 < len(span) <= MAX_LINES:
            raise click.BadParameter(f"{part!r} is neither a line, such as 4, nor a range, such as 7-9.")
        lines.update(span)
    return sorted(lines)


def _reason(context: click.Context, parameter: click.Parameter, text: str) -> str:
    if not text.strip():
        raise click.BadParameter("say why, in a few words.")
    return text


line_option = click.option(
    "--line",
    "lines",
    metavar="N",
    multiple=True,
    callback=_lines,
    help="A line of the file, counting the header, or several, such as 4,7-9.",
)
where_option = click.option(
    "--where",
    metavar="COLUMN=VALUE",
    multiple=True,
    help="Only the rows with this value, such as LICENSE=1234. May be repeated.",
)
reason_option = click.option(
    "--reason", metavar="TEXT", required=True, callback=_reason, help="Why. The ledger keeps it."
)
dry_run_option = click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
