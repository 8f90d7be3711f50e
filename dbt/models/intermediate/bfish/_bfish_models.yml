models:
  - name: int_bfish_design_cells
    description: >-
      One row per cell, with its stratum if the design covers it.
    columns:
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - {name: stratum, description: '{{ doc("bfish_stratum") }}'}
      - {name: depth_class, description: '{{ doc("bfish_depth_class") }}'}
      - {name: complexity_class, description: '{{ doc("bfish_complexity_class") }}'}
      - {name: hardness_class, description: '{{ doc("bfish_hardness_class") }}'}
      - name: class_stratum
        description: The stratum of most cells with these three classes. Null in the 2016 design.
      - {name: island, description: '{{ doc("bfish_island") }}'}
      - {name: latitude_deg, description: '{{ doc("bfish_latitude_deg") }}'}
      - {name: longitude_deg, description: '{{ doc("bfish_longitude_deg") }}'}
      - {name: rule, description: '{{ doc("bfish_rule") }}'}
      - {name: file_name, description: '{{ doc("bfish_file_name") }}'}
      - {name: line, description: '{{ doc("bfish_line") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}

  - name: int_bfish_usable_samples
    description: >-
      One row per sample, marked if it is dark or was never read.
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
      - {name: has_rows, description: '{{ doc("bfish_has_rows") }}'}
      - {name: left_out, description: '{{ doc("bfish_left_out") }}'}

  - name: int_bfish_sample_strata
    description: >-
      One row per sample, with its stratum or the reason that it has none. In the 2020 design the stratum
      follows from observed depth and the cell's bottom.
    columns:
      - {name: survey, description: '{{ doc("bfish_survey") }}'}
      - name: named_survey
        description: "The survey as the file names it, before pooling."
      - {name: year, description: '{{ doc("bfish_year") }}'}
      - {name: gear, description: '{{ doc("bfish_gear") }}'}
      - {name: sample_id, description: '{{ doc("bfish_sample_id") }}'}
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - name: depth_m
        description: "The depth that decides the stratum. For a drop, the mean over the PSU's usable drops."
      - {name: stratum, description: '{{ doc("bfish_stratum") }}'}
      - {name: has_rows, description: '{{ doc("bfish_has_rows") }}'}
      - {name: left_out, description: '{{ doc("bfish_left_out") }}'}
      - {name: file_name, description: '{{ doc("bfish_file_name") }}'}
      - {name: line, description: '{{ doc("bfish_line") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}

  - name: int_bfish_matched_records
    description: >-
      One row per row of catch, counts or lengths, matched to its sample and species.
    columns:
      - {name: survey, description: '{{ doc("bfish_survey") }}'}
      - {name: year, description: '{{ doc("bfish_year") }}'}
      - {name: gear, description: '{{ doc("bfish_gear") }}'}
      - {name: record_type, description: '{{ doc("bfish_record_type") }}'}
      - {name: sample_id, description: '{{ doc("bfish_sample_id") }}'}
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - {name: stratum, description: '{{ doc("bfish_stratum") }}'}
      - {name: species_code, description: '{{ doc("bfish_species_code") }}'}
      - {name: species, description: '{{ doc("bfish_species") }}'}
      - {name: stated_count, description: '{{ doc("bfish_stated_count") }}'}
      - {name: length_cm, description: '{{ doc("bfish_length_cm") }}'}
      - {name: recorded_weight_lb, description: '{{ doc("bfish_recorded_weight_lb") }}'}
      - {name: left_out, description: '{{ doc("bfish_left_out") }}'}
      - {name: file_id, description: '{{ doc("bfish_file_id") }}'}
      - {name: file_name, description: '{{ doc("bfish_file_name") }}'}
      - {name: line, description: '{{ doc("bfish_line") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}

  - name: int_bfish_calibrated_counts
    description: >-
      One row per survey, gear, PSU, stratum and species: the mean count over samples, zeros included. Fishing
      counts are divided by the gear factor.
    columns:
      - {name: survey, description: '{{ doc("bfish_survey") }}'}
      - {name: year, description: '{{ doc("bfish_year") }}'}
      - {name: gear, description: '{{ doc("bfish_gear") }}'}
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - {name: stratum, description: '{{ doc("bfish_stratum") }}'}
      - {name: species, description: '{{ doc("bfish_species") }}'}
      - {name: fish_per_unit, description: '{{ doc("bfish_fish_per_unit") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}

  - name: int_bfish_fish_weights
    description: >-
      One row per fish caught or measured on video, with its weight if its length is believable.
    columns:
      - {name: survey, description: '{{ doc("bfish_survey") }}'}
      - {name: year, description: '{{ doc("bfish_year") }}'}
      - {name: gear, description: '{{ doc("bfish_gear") }}'}
      - {name: sample_id, description: '{{ doc("bfish_sample_id") }}'}
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - {name: stratum, description: '{{ doc("bfish_stratum") }}'}
      - {name: species, description: '{{ doc("bfish_species") }}'}
      - {name: length_cm, description: '{{ doc("bfish_length_cm") }}'}
      - name: length_fault
        description: The rule by which the fish counts as not measured. Null if the length is used.
      - {name: weight_kg, description: '{{ doc("bfish_weight_kg") }}'}
      - {name: recorded_weight_lb, description: '{{ doc("bfish_recorded_weight_lb") }}'}
      - {name: file_name, description: '{{ doc("bfish_file_name") }}'}
      - {name: line, description: '{{ doc("bfish_line") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}

  - name: int_bfish_gear_biomass
    description: >-
      One row per survey, gear, PSU, stratum and species: the count times the mean weight of the fish measured
      there, with short fish weighing nothing.
    columns:
      - {name: survey, description: '{{ doc("bfish_survey") }}'}
      - {name: year, description: '{{ doc("bfish_year") }}'}
      - {name: gear, description: '{{ doc("bfish_gear") }}'}
      - {name: psu, description: '{{ doc("bfish_psu") }}'}
      - {name: stratum, description: '{{ doc("bfish_stratum") }}'}
      - {name: species, description: '{{ doc("bfish_species") }}'}
      - {name: fish_per_unit, description: '{{ doc("bfish_fish_per_unit") }}'}
      - name: measured_count
        description: The fish with a believable length.
      - {name: biomass_kg_per_unit, description: '{{ doc("bfish_biomass_kg_per_unit") }}'}
      - {name: min_length_cm, description: '{{ doc("bfish_min_length_cm") }}'}
      - {name: synthetic, description: '{{ doc("bfish_synthetic") }}'}
