"""The `production` method: a Bayesian surplus-production assessment of any stock."""
