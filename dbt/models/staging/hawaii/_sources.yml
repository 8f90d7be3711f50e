sources:
  - name: raw
    tables:
      - name: hdar_reports
        description: One row per species on a commercial fisher's report.
      - name: set_aside
        description: One row per row that a load did not accept.
      - name: hawaii_species
        description: The workspace's own list of bottomfish species, if it has one.
      - name: hawaii_areas
        description: The workspace's own list of areas, if it has one.
      - name: hawaii_unreported_ratios
        description: The workspace's own ratios of unreported catch, if it has them.
      - name: hawaii_price_index
        description: One row per year of the loaded price index.
  - name: ledger
    tables:
      - name: partitions
        description: One row per kind of file and fishing year, with the last load that changed it.
  - name: settings
    tables:
      - name: hawaii
        description: The [hawaii] section of bottomfish.toml.
