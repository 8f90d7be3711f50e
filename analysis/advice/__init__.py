"""From a projection to what a council sets: the measures of a period, and a plan to rebuild."""
