"""The workspace: reading files, the load ledger, migrations, publishing and run history."""
