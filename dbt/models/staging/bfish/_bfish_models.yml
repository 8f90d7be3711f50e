models:
  - name: stg_bfish_species
    description: >-
      One row per species code that is estimated: the loaded list, or else the bundled one.
    columns:
      - {name: species_code, description: '{{ doc("bfish_species_code") }}'}
      - {name: species, description: '{{ doc("bfish_species") }}'}
      - {name: gear_factor, description: '{{ doc("bfish_gear_factor") }}'}
      - {name: weight_a, description: '{{ doc("bfish_weight_a") }}'}
      - {name: weight_b, description: '{{ doc("bfish_weight_b") }}'}
      - {name: longest_cm, description: '{{ doc("bfish_longest_cm") }}'}

  - name: stg_bfish_cells
    description: >-
      One row per cell of the survey's grid.
    columns:
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - name: in_domain
        description: Whether the 2020 design covers the cell.
      - name: stratum_2016
        description: The stratum in the 2016 design.
      - name: stratum_2020
        description: The stratum in the 2020 design.
      - {name: depth_class, description: '{{ doc("bfish_depth_class") }}'}
      - {name: complexity_class, description: '{{ doc("bfish_complexity_class") }}'}
      - {name: hardness_class, description: '{{ doc("bfish_hardness_class") }}'}
      - {name: island, description: '{{ doc("bfish_island") }}'}
      - {name: latitude_deg, description: '{{ doc("bfish_latitude_deg") }}'}
      - {name: longitude_deg, description: '{{ doc("bfish_longitude_deg") }}'}
      - {name: file_name, description: '{{ doc("bfish_file_name") }}'}
      - {name: line, description: '{{ doc("bfish_line") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}

  - name: stg_bfish_samples
    description: >-
      One row per fishing sample or camera drop.
    columns:
      - {name: survey, description: '{{ doc("bfish_survey") }}'}
      - {name: year, description: '{{ doc("bfish_year") }}'}
      - {name: gear, description: '{{ doc("bfish_gear") }}'}
      - {name: sample_id, description: '{{ doc("bfish_sample_id") }}'}
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - {name: depth_m, description: '{{ doc("bfish_depth_m") }}'}
      - {name: file_name, description: '{{ doc("bfish_file_name") }}'}
      - {name: line, description: '{{ doc("bfish_line") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}

  - name: stg_bfish_records
    description: >-
      One row per row of the catch, camera count and camera length tables.
    columns:
      - {name: survey, description: '{{ doc("bfish_survey") }}'}
      - {name: year, description: '{{ doc("bfish_year") }}'}
      - {name: gear, description: '{{ doc("bfish_gear") }}'}
      - {name: record_type, description: '{{ doc("bfish_record_type") }}'}
      - {name: sample_id, description: '{{ doc("bfish_sample_id") }}'}
      - {name: species_code, description: '{{ doc("bfish_species_code") }}'}
      - {name: stated_count, description: '{{ doc("bfish_stated_count") }}'}
      - {name: length_cm, description: '{{ doc("bfish_length_cm") }}'}
      - {name: recorded_weight_lb, description: '{{ doc("bfish_recorded_weight_lb") }}'}
      - {name: file_id, description: '{{ doc("bfish_file_id") }}'}
      - {name: file_name, description: '{{ doc("bfish_file_name") }}'}
      - {name: line, description: '{{ doc("bfish_line") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}
