"""Reading files of every kind into the raw schema, and the ledger of what was read."""
