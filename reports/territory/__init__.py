"""The sections that a territory's page adds to those of the production model."""
