"""The parts of a survey assessment's page."""
