"""The funnel of the 2018 rules: which report rows became fishing events."""

from reports.frame import formats
from reports.frame.blocks import Paragraph, Section, Table
from reports.frame.run import Run

_HEADINGS = {
    "description": "Rule",
    "row_count": "Rows",
    "weight_lb": "All species (lb)",
    "deep7_lb": "Deep 7 (lb)",
    "event_count": "Events",
}
_SUMMARY = (
    "An index of fishing events follows the rules that PIFSC has used since 2018, and not the 2014 rules on a "
    "trip's weight and share of Deep 7. They start from the report rows with the CPUE gear, a licence, a date and "
    "a known area of the main islands. Each such row is listed under the first rule that it meets. An event is a "
    "trip, or the part of a trip with one area and number of hours. The rules take nothing from the catch."
)


def sections(run: Run) -> list[Section]:
    if not run.has("event_funnel"):
        return []
    funnel = run.table("event_funnel")
    shown = funnel[[*_HEADINGS, "suppressed"]].rename(columns=_HEADINGS).dropna(axis="columns", how="all")
    note = "The dates, codes and thresholds are under [hawaii_events] in bottomfish.toml."
    if funnel["weight_lb"].isna().all():
        note += " Pounds are withheld, since with other tables they could give away one fisher's catch."
    table = Table(
        "Report rows of all loaded years by the first of the 2018 rules that they meet.",
        shown,
        dict.fromkeys(shown.columns[1:-1], formats.whole),
        note=note,
        highlight=funnel.index[funnel["event_count"] > 0].to_list(),
    )
    return [Section("Fishing events", [Paragraph(_SUMMARY), table])]
