models:
  - name: int_hawaii_areas
    description: One row per listed area and subarea, taken from the narrowest range that holds it.
    columns:
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: subarea, description: "{{ doc('hawaii_subarea') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: island_group, description: "{{ doc('hawaii_island_group') }}"}

  - name: int_hawaii_bottomfish_reports
    description: One row per report row of a bottomfish species or of a CPUE gear, with its species' name.
    columns:
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: subarea, description: "{{ doc('hawaii_subarea') }}"}
      - {name: gear, description: "{{ doc('hawaii_gear') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: sold_lb, description: "{{ doc('hawaii_sold_lb') }}"}
      - {name: fish_count, description: "{{ doc('hawaii_fish_count') }}"}
      - {name: hours_fished, description: "{{ doc('hawaii_hours_fished') }}"}
      - {name: port, description: "{{ doc('hawaii_port') }}"}
      - {name: value_usd, description: "{{ doc('hawaii_value_usd') }}"}
      - {name: vessel_number, description: "{{ doc('hawaii_vessel_number') }}"}
      - {name: vessel_name, description: "{{ doc('hawaii_vessel_name') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: category, description: "{{ doc('hawaii_category') }}"}
      - {name: is_cpue_gear, description: "{{ doc('hawaii_is_cpue_gear') }}"}

  - name: int_hawaii_duplicates
    description: One row per report row that repeats an earlier one, and so does not count.
    columns:
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: line, description: "{{ doc('hawaii_line') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: version, description: "{{ doc('hawaii_version') }}"}

  - name: int_hawaii_located_reports
    description: >-
      One row per report row of a bottomfish species or of a CPUE gear, with its zone and island group.
    columns:
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: gear, description: "{{ doc('hawaii_gear') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: sold_lb, description: "{{ doc('hawaii_sold_lb') }}"}
      - {name: fish_count, description: "{{ doc('hawaii_fish_count') }}"}
      - {name: hours_fished, description: "{{ doc('hawaii_hours_fished') }}"}
      - {name: port, description: "{{ doc('hawaii_port') }}"}
      - {name: value_usd, description: "{{ doc('hawaii_value_usd') }}"}
      - {name: vessel_number, description: "{{ doc('hawaii_vessel_number') }}"}
      - {name: vessel_name, description: "{{ doc('hawaii_vessel_name') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: category, description: "{{ doc('hawaii_category') }}"}
      - {name: is_cpue_gear, description: "{{ doc('hawaii_is_cpue_gear') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: island_group, description: "{{ doc('hawaii_island_group') }}"}
      - {name: version, description: "{{ doc('hawaii_version') }}"}

  - name: int_hawaii_unique_reports
    description: One row per report row that counts.
    columns:
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: subarea, description: "{{ doc('hawaii_subarea') }}"}
      - {name: gear, description: "{{ doc('hawaii_gear') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: sold_lb, description: "{{ doc('hawaii_sold_lb') }}"}
      - {name: fish_count, description: "{{ doc('hawaii_fish_count') }}"}
      - {name: hours_fished, description: "{{ doc('hawaii_hours_fished') }}"}
      - {name: port, description: "{{ doc('hawaii_port') }}"}
      - {name: value_usd, description: "{{ doc('hawaii_value_usd') }}"}
      - {name: vessel_number, description: "{{ doc('hawaii_vessel_number') }}"}
      - {name: vessel_name, description: "{{ doc('hawaii_vessel_name') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}

  - name: int_hawaii_weighed_reports
    description: One row per report row, weighing the greater of pounds kept and pounds sold.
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
      - {name: sold_lb, description: "{{ doc('hawaii_sold_lb') }}"}
      - {name: fish_count, description: "{{ doc('hawaii_fish_count') }}"}
      - {name: hours_fished, description: "{{ doc('hawaii_hours_fished') }}"}
      - {name: port, description: "{{ doc('hawaii_port') }}"}
      - {name: value_usd, description: "{{ doc('hawaii_value_usd') }}"}
      - {name: vessel_number, description: "{{ doc('hawaii_vessel_number') }}"}
      - {name: vessel_name, description: "{{ doc('hawaii_vessel_name') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}

  - name: int_hawaii_year_totals
    description: One row per fishing year, with totals over the reports of every fishery.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: row_count, description: "{{ doc('hawaii_row_count') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: trip_count, description: "{{ doc('hawaii_trip_count') }}"}
      - {name: fisher_count, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: other_gear_row_count, description: "Rows whose gear gives no CPUE."}
      - {name: other_gear_lb, description: "The pounds of those rows."}
      - {name: other_gear_fisher_count, description: "The fishers of those rows."}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: version, description: "{{ doc('hawaii_version') }}"}

  - name: int_hawaii_year_versions
    description: >-
      One row per fishing year with reports. A new version makes the incremental models build the year again.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: version, description: "{{ doc('hawaii_version') }}"}
