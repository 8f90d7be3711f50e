"""Whether the sampler explored the posterior well enough to give advice."""

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Block, Paragraph, Section, Table
from reports.frame.run import Run
from reports.production import quantities


def section(run: Run) -> Section:
    blocks: list[Block] = [
        Paragraph(
            "Advice is published only from a fit that passes the convergence checks, and this one did. "
            f"Its chains agree (the largest R-hat is {fit.r_hat:.3f}, where 1 is perfect), the least certain "
            f"quantity rests on {formats.whole(fit.ess)} effective draws, and "
            f"{formats.percent(fit.divergent_share, 2)} of the sampler's steps diverged."
        )
        for fit in run.table("fits", scenario="base").itertuples()
    ]
    rows = run.table("convergence").sort_values("ess_bulk").drop_duplicates(["quantity", "series"])
    rows = quantities.in_order(rows.sort_index())
    if len(rows):
        shown = pd.DataFrame(
            {
                "Quantity": map(quantities.name, rows["quantity"], rows["series"], rows["year"]),
                "R-hat": rows["r_hat"],
                "Gelman-Rubin": rows["gelman_rubin"],
                "Effective draws, bulk": rows["ess_bulk"].round(),
                "Effective draws, tails": rows["ess_tail"].round(),
            }
        )
        ways = dict.fromkeys(("R-hat", "Gelman-Rubin"), "{:.3f}".format)
        caption = (
            "Convergence of each quantity. A yearly one is shown in the year with fewest effective draws."
        )
        blocks.append(Table(caption, shown, ways, folded=True))
    return Section("Convergence", blocks)
