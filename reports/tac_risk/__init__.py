"""The page of a `tac_risk` assessment."""
