"""The page of a `zone_msy` assessment."""
