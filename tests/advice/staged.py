"""The projection stage of a made-up posterior."""

import numpy as np

from analysis.advice.settings import AdviceSettings
from analysis.production.settings import ProjectionSettings
from methods.method import RunOptions
from methods.production.projection_stage import projection_stage
from tests.production.stocks import made_up


def staged(posterior, projection=None, others=None, **advice):
    settings = ProjectionSettings(**projection or {})
    return projection_stage(posterior, settings, RunOptions(seed=1), AdviceSettings(**advice), others)


def spread_about(p, k=1000, size=1000, **options):
    r, ks, ps = np.random.default_rng(0).lognormal(0, 0.15, (3, size)) * [[0.4], [k], [p]]
    return made_up(r, ks, ps, sigma2=0.005, **options)
