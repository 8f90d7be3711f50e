"""Keeping to an adopted limit: the season's forecast, and the territories' three-year rule."""
