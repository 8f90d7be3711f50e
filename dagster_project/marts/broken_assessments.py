"""Tells the data manager at once when a load leaves an assessment unable to run."""

from collections.abc import Collection, Iterator

from duckdb import DuckDBPyConnection

from analysis.errors import DataError
from methods.assessment import Assessment
from methods.method import NoData
from warehouse.errors import Refused
from warehouse.workspace import Workspace


def broken_assessments(
    con: DuckDBPyConnection, workspace: Workspace, changed_marts: Collection[str]
) -> Iterator[str]:
    """A warning for each assessment that has given advice, reads one of these marts, and would now be refused.

    The load itself stands: a year's index may rightly arrive before its catch.
    """
    for (name,) in con.execute(
        "select distinct assessment from history.runs where status = 'accepted' order by 1"
    ).fetchall():
        try:
            assessment = Assessment.read(workspace, name)
            method, settings = assessment.method, assessment.settings
            if any(mart in changed_marts for mart in method.marts(settings)):
                method.vet(method.read(con, settings))
        except (DataError, NoData) as error:
            yield f"`{name}` cannot run on the data as they now are: {error}"
        except Refused:
            continue  # a fault of its settings file, which `status` and `assess` name
