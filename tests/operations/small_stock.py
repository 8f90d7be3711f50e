"""A synthetic stock that is quick to assess."""

import numpy as np

SETTINGS = """\
method = "production"
unit = "lb"

[[catch]]
source = "series"
dataset = "small"
reported = "catch_lb"

[[index]]
source = "series"
name = "cpue"
dataset = "small"
series = "cpue"

[model]
curve = "schaefer"
observation_variance = "constant"

[model.priors]
r = { family = "lognormal", mean = 0.4, cv = 0.2 }
k = { family = "lognormal", mean = 1000, cv = 0.2 }
p1 = { family = "lognormal", mean = 0.9, cv = 0.1 }
q = { family = "uniform", lower = 1e-6, upper = 1 }
sigma2 = { family = "inverse_gamma", shape = 8, scale = 0.02 }
tau2 = { family = "inverse_gamma", shape = 4, scale = 0.03 }

[sampler]
draws = 1000

[projection]
catch_max = 400
catch_step = 2
"""


def write_series(path, last_year, *, catch_factor=1.0):
    random, biomass, lines = np.random.default_rng(1), 900.0, ["year,catch_lb,cpue"]
    for year in range(2000, last_year + 1):
        catch = 60 + 3 * (year - 2000)
        lines.append(f"{year},{catch * catch_factor:g},{0.01 * biomass * random.lognormal(0, 0.08):.3f}")
        biomass += 0.4 * biomass * (1 - biomass / 1000) - catch
    path.write_text("\n".join(lines) + "\n")
    return path


def blank_svg(figure):
    return "<svg></svg>"
