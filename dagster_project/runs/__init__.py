"""Making and keeping runs: what is stale, running it, storing it and repeating it."""
