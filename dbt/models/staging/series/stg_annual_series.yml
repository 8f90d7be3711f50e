models:
  - name: stg_annual_series
    description: One row per dataset, series and year in force.
    columns:
      - {name: dataset, description: "{{ doc('series_dataset') }}"}
      - {name: series, description: "{{ doc('series_name') }}"}
      - {name: year, description: "{{ doc('series_year') }}"}
      - {name: value, description: "{{ doc('series_value') }}"}
      - {name: se, description: "{{ doc('series_se') }}"}
      - {name: unit, description: "{{ doc('series_unit') }}"}
      - {name: synthetic, description: "{{ doc('series_synthetic') }}"}
      - {name: file_id, description: "The file, as in `ledger.files`."}
      - {name: line, description: The line of that file.}
