"""The page of a surplus-production assessment."""

from reports.blocks import Section
from reports.production.page import advice, evidence
from reports.run import Run


def sections(run: Run) -> list[Section]:
    return [*advice(run), *evidence(run)]
