"""The ledger of loads, and the decision of which stored rows count."""
