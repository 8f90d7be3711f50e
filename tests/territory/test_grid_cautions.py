"""The cautions on a territory's grid of priors."""

import pandas as pd
import pytest

from analysis.territory.grid.ranking import akaike_ranking
from methods.territory.cautions import of_grid

PAIRS = [(k, p1) for k in (100, 200, 300) for p1 in (0.4, 0.6, 0.8)]


def cautions(best, second=1.05, base=None, limit=100, p_overfished=0.1):
    pairs = [best, *(pair for pair in PAIRS if pair != best)]
    ranks = pd.DataFrame(pairs, columns=["prior_k_lb", "prior_p1"])
    ranks = ranks.join(akaike_ranking(pd.Series([1, second] + [1.2] * 7), year_count=20))
    ranks["scenario"] = ["base" if pair == base else str(pair) for pair in pairs]
    scenarios = {"scenario": ["base", "averaged"]}
    tables = {
        "catch_limits": pd.DataFrame(scenarios | {"risk": 0.5, "catch_limit": [limit, 100]}),
        "stock_status": pd.DataFrame(scenarios | {"p_overfished": [p_overfished, 0.1]}),
    }
    return dict(of_grid(ranks, tables))


def test_a_clear_winner_inside_the_grid_needs_no_caution():
    assert cautions((200, 0.6), base=(200, 0.6), limit=110) == {}


def test_a_tie_names_its_models():
    assert "[200, 0.6] and [100, 0.4]" in cautions((200, 0.6), second=1.002)["grid_tie"]


@pytest.mark.parametrize(
    ("best", "edge"), [((300, 0.6), "with the highest K."), ((100, 0.8), "the lowest K and the highest P1")]
)
def test_a_winner_at_the_edge_says_which(best, edge):
    assert edge in cautions(best)["grid_edge"]


def test_a_named_base_is_far_by_its_limit_or_by_its_verdict():
    topic, middle = "base_far_from_average", (200, 0.6)
    assert "170 lb, against 100 lb" in cautions(middle, base=middle, limit=170)[topic]
    assert "60%, against 10%" in cautions(middle, base=middle, p_overfished=0.6)[topic]
