models:
  - name: int_hawaii_screened_reports
    description: One row per report row of a CPUE gear. `rule` is null where the row can be part of a trip.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: vessel_number, description: "{{ doc('hawaii_vessel_number') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: category, description: "{{ doc('hawaii_category') }}"}
      - {name: hours_fished, description: "{{ doc('hawaii_hours_fished') }}"}
      - {name: port, description: "{{ doc('hawaii_port') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: rule, description: "{{ doc('hawaii_rule') }}"}

  - name: int_hawaii_screened_trips
    description: One row per trip, with the rule that drops it, or `cpue_trip`.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: quarter, description: "{{ doc('hawaii_quarter') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: row_count, description: "{{ doc('hawaii_row_count') }}"}
      - {name: deep7_lb, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: primary_lb, description: "{{ doc('hawaii_primary_lb') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
      - {name: rule, description: "{{ doc('hawaii_rule') }}"}

  - name: int_hawaii_trips
    description: One row per licence and date with a CPUE gear in a known area of the main islands.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: quarter, description: "{{ doc('hawaii_quarter') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: row_count, description: "{{ doc('hawaii_row_count') }}"}
      - {name: deep7_lb, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: primary_lb, description: "{{ doc('hawaii_primary_lb') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}
