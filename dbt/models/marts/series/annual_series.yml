models:
  - name: annual_series
    description: One row per dataset, series and year, with the file and line that gave it.
    columns:
      - {name: dataset, data_type: varchar, description: "{{ doc('series_dataset') }}"}
      - {name: series, data_type: varchar, description: "{{ doc('series_name') }}"}
      - {name: year, data_type: integer, description: "{{ doc('series_year') }}"}
      - {name: value, data_type: double, description: "{{ doc('series_value') }}"}
      - {name: se, data_type: double, description: "{{ doc('series_se') }}"}
      - {name: unit, data_type: varchar, description: "{{ doc('series_unit') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('series_synthetic') }}"}
      - name: source
        data_type: varchar
        description: The file and line that gave the value.
        data_tests: [not_null]
      - {name: file_checksum, data_type: varchar, description: "That file's SHA-256, its name in archive/."}

unit_tests:
  - name: a_blank_stays_blank_and_keeps_its_line
    model: annual_series
    given:
      - input: ref('stg_annual_series')
        rows:
          - {dataset: d, series: catch, year: 2000, value: 0, file_id: 1, line: 2}
          - {dataset: d, series: catch, year: 2001, value: null, file_id: 1, line: 3}
      - input: source('ledger', 'files')
        rows:
          - {file_id: 1, name: d.csv}
    expect:
      rows:
        - {year: 2000, value: 0, source: "d.csv, line 2"}
        - {year: 2001, value: null, source: "d.csv, line 3"}
