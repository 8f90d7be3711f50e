"""Building the marts: load, transform with dbt, check, publish."""
