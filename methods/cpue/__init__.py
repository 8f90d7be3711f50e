"""CPUE standardisation, as a source of indices for the production method."""

# The sources here build on that method's `Source`, and its settings list them, so it must load first.
from methods import production  # noqa: F401
