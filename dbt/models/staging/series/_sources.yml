sources:
  - name: raw
    tables:
      - name: annual_series
        description: One row per dataset, series and year, from a long or a wide file.
  - name: ledger
    tables:
      - name: files
        description: One row per file loaded.
      - name: series_columns
        description: One row per column of a file that `fit` loaded.
