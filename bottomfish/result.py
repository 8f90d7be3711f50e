"""What `bottomfish.fit` returns."""

from __future__ import annotations

import html
import os
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock.running import Finished
from warehouse.atomic import write_text
from warehouse.runs.schema import result_tables


class Assessment:
    """What `fit` returns. Print it for the findings; in a notebook it shows its page."""

    def __init__(self, run: Finished, settings: dict[str, Any]) -> None:
        self._run = run
        self.converged: bool = run.record.status == "accepted"
        """Whether the fit passed the convergence gate. If not, it has no catch limits."""
        self.notes: list[str] = list(run.record.notes)
        """What was assumed about the data."""
        self.settings: dict[str, Any] = settings
        """The settings in force, default priors included, in the form that `fit` takes."""
        self.tables: dict[str, pd.DataFrame] = {
            name: pd.concat([s.tables[name] for s in run.stages if name in s.tables], ignore_index=True)
            for name in dict.fromkeys(name for stage in run.stages for name in stage.tables)
        }
        """Every result table, by its name in a workspace's `results` schema."""

    @cached_property
    def posterior(self) -> Any:
        """The draws, as `arviz.InferenceData`."""
        return next(stage.posterior for stage in self._run.stages if stage.posterior)()

    @property
    def columns(self) -> pd.DataFrame:
        """The role and unit of every column that was given."""
        return self.tables["column_roles"]

    @property
    def estimates(self) -> pd.DataFrame:
        """Parameters, reference points and yearly status."""
        return self.tables["estimates"]

    @property
    def scorecard(self) -> pd.DataFrame:
        """Pass, warn or fail for each diagnostic."""
        return self.tables["scorecard"]

    @property
    def catch_limits(self) -> pd.DataFrame:
        """The catch limit for each risk of overfishing."""
        return self._advice("catch_limits")

    @property
    def catch_limits_by_year(self) -> pd.DataFrame:
        """The limit for each projected year and each risk."""
        return self._advice("catch_limits_by_year")

    @property
    def advice(self) -> pd.DataFrame:
        """The OFL, ABC, ACL and ACT that `settings={"advice": ...}` or a preset asks for."""
        return self._advice("advice")

    @property
    def rebuilding(self) -> pd.DataFrame:
        """The year of rebuilding under each strategy. Empty unless the stock is overfished."""
        return self._advice("rebuilding")

    def _advice(self, name: str) -> pd.DataFrame:
        if not self.converged:
            raise DataError(str(self))
        if name in self.tables:
            return self.tables[name]
        return pd.DataFrame(columns=[column.name for column in result_tables()[name].columns])

    @cached_property
    def _page(self) -> str:
        return self._run.page()

    def to_html(self) -> str:
        """The page that a workspace's report would be: one file, which needs no network."""
        return self._page

    def write_report(self, path: str | os.PathLike[str]) -> Path:
        """Write that page, and return its path."""
        target = Path(path).expanduser()
        target.parent.mkdir(parents=True, exist_ok=True)
        write_text(target, self._page)
        return target

    def _repr_html_(self) -> str:
        # In a frame, so that the page's styles and the notebook's leave each other alone.
        # Without the base, the page's links to its own sections would lead to the notebook's address.
        page = self._page.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (
            f'<pre style="white-space: pre-wrap">{html.escape(str(self))}</pre>'
            f'<iframe title="The assessment\'s report" srcdoc="{html.escape(page)}" sandbox="allow-scripts" '
            'style="width: 100%; height: 45em; border: 1px solid #ccc"></iframe>'
        )

    def __repr__(self) -> str:
        record = self._run.record
        if not self.converged:
            failure = " ".join(check.detail for check in record.checks if check.blocks)
            return f"The fit did not converge, and gives no advice. {failure}"
        synthetic = ["SYNTHETIC DATA"] if record.synthetic else []
        return "\n".join([*synthetic, *record.headline, *(f"Note: {note}" for note in self.notes)])
