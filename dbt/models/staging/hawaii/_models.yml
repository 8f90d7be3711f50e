models:
  - name: stg_hawaii_areas
    description: One row per range of areas, from the loaded list or else the built-in one.
    columns:
      - {name: first_area, description: "{{ doc('hawaii_first_area') }}"}
      - {name: last_area, description: "{{ doc('hawaii_last_area') }}"}
      - {name: subarea, description: "{{ doc('hawaii_subarea') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: island_group, description: "{{ doc('hawaii_island_group') }}"}

  - name: stg_hawaii_reports
    description: One row per report row in force, without the fisher's name. Confidential.
    columns:
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: line, description: "{{ doc('hawaii_line') }}"}
      - {name: row_hash, description: "{{ doc('hawaii_row_hash') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: subarea, description: "{{ doc('hawaii_subarea') }}"}
      - {name: gear, description: "{{ doc('hawaii_gear') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: kept_lb, description: "Pounds kept."}
      - {name: sold_lb, description: "{{ doc('hawaii_sold_lb') }}"}
      - {name: fish_count, description: "{{ doc('hawaii_fish_count') }}"}
      - {name: hours_fished, description: "{{ doc('hawaii_hours_fished') }}"}
      - {name: port, description: "{{ doc('hawaii_port') }}"}
      - {name: value_usd, description: "{{ doc('hawaii_value_usd') }}"}
      - {name: vessel_number, description: "{{ doc('hawaii_vessel_number') }}"}
      - {name: vessel_name, description: "{{ doc('hawaii_vessel_name') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}

  - name: stg_hawaii_set_aside
    description: One row per report row that is set aside and not yet fixed.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: reason, description: "Why the row was set aside."}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}

  - name: stg_hawaii_species
    description: One row per bottomfish species code, from the loaded list or else the built-in one.
    columns:
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: category, description: "{{ doc('hawaii_category') }}"}

  - name: stg_hawaii_unreported_ratios
    description: >-
      One row per species and year with a stated ratio, from the loaded list or else the built-in one.
    columns:
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: unreported_ratio, description: "{{ doc('hawaii_unreported_ratio') }}"}
