"""A module per method, named for it. Its `sections(run)` gives the body of the page."""
