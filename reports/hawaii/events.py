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
    "The rules that PIFSC has used since 2018 start from the report rows with the CPUE gear, a licence, a date and "
    "a known area of the main islands. Each such row is listed under the first rule that it meets. An event is a "
    "trip, or the part of a trip with one area and number of hours. The rules choose what gives CPUE, and take "
    "nothing from the catch."
)


def sections(run: Run) -> list[Section]:
    if not run.has("event_funnel"):
        return []
    funnel = run.table("event_funnel")
    table = Table(
        "Report rows of all loaded years by the first of the 2018 rules that they meet.",
        funnel[[*_HEADINGS, "suppressed"]].rename(columns=_HEADINGS),
        dict.fromkeys(list(_HEADINGS.values())[1:], formats.whole),
        note="The dates, codes and thresholds are under [hawaii_events] in bottomfish.toml.",
        highlight=funnel.index[funnel["event_count"] > 0].to_list(),
    )
    return [Section("Fishing events", [Paragraph(_SUMMARY), table])]
