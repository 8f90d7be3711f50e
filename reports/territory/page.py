"""The page of a territory's assessment: the production model's advice, with the index method beside it."""

from reports.frame.blocks import Section
from reports.frame.run import Run
from reports.production.page import advice, evidence
from reports.territory import comparison, grid, index_method


def sections(run: Run) -> list[Section]:
    scorecard, *details = evidence(run)
    own = [comparison.section(run), index_method.section(run), grid.section(run)]
    return [*advice(run), scorecard, *own, *details]
