"""Run history: a folder for each run in runs/, and the `history` and `results` tables made from them."""
