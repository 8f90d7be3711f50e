"""From the bytes of a file to typed rows. It knows nothing of the ledger or the database."""
