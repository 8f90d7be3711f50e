"""The Bayesian state-space surplus-production model. `model.py` states it; `fit.py` is the way in."""
