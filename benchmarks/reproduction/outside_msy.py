"""The likely cause of the territories' low r: the 2007 run seems to have left the outside MSY unlogged.

The report's code is not public, so this is inferred. Our draws are reweighted from the printed model, in which the
outside MSY is lognormal about rK/4, to one in which its value in thousands of pounds is normal about log(rK/4).
"""

from collections.abc import Mapping

import numpy as np

from analysis.production.settings import ModelSettings

UNLOGGED_SD = 10  # a precision of 0.01


def unlogged_means(draws: Mapping[str, np.ndarray], model: ModelSettings) -> dict[str, float]:
    """The reweighted means of `r`, `k` and `msy`, and `msy_sd`."""
    assert model.outside_msy
    observed, r, k = model.outside_msy.value / 1000, draws["r"].ravel(), draws["k"].ravel()
    msy = r * k / 4
    centre = np.log(msy / 1000)
    logs = (
        0.5 * ((np.log(observed) - centre) / model.outside_msy.log_sd) ** 2
        - 0.5 * ((observed - centre) / UNLOGGED_SD) ** 2
    )
    weights = np.exp(logs - logs.max())
    means = {
        name: float(np.average(values, weights=weights))
        for name, values in (("r", r), ("k", k), ("msy", msy))
    }
    return means | {"msy_sd": float(np.sqrt(np.average((msy - means["msy"]) ** 2, weights=weights)))}
