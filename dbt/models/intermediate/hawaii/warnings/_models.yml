models:
  - name: int_hawaii_code_totals
    description: One row per fishing year, file, species code and area.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: area, description: "{{ doc('hawaii_area') }}"}
      - {name: weighed_row_count, description: "Rows with a weight above zero."}
      - {name: log_weight_sum, description: "The sum of the natural logarithms of those weights in pounds."}
      - {name: log_weight_square_sum, description: "The sum of the squares of those logarithms."}
      - {name: version, description: "{{ doc('hawaii_version') }}"}

  - name: int_hawaii_disputed_landings
    description: One row per fishing year and pair of files that give the same landings with differences.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: first_file_id, description: "The earlier of the two files."}
      - {name: last_file_id, description: "The later of the two files."}
      - {name: landing_count, description: "The landings that both files give, with differences."}

  - name: int_hawaii_file_totals
    description: One row per fishing year and file with dated, licensed reports of some weight.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: rows_per_trip, description: "The mean number of those rows for one licence and day."}
      - {name: version, description: "{{ doc('hawaii_version') }}"}

  - name: int_hawaii_light_files
    description: One row per file and fishing year whose weights are low enough to be kilograms.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - name: weight_ratio
        description: The file's typical weight over that of the same species in nearby years.

  - name: int_hawaii_month_totals
    description: One row per fishing year and month with reports. Rows without a date have a null month.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: month, description: "{{ doc('hawaii_month') }}"}
      - {name: row_count, description: "{{ doc('hawaii_row_count') }}"}
      - {name: first_date, description: "{{ doc('hawaii_first_date') }}"}
      - {name: last_date, description: "{{ doc('hawaii_last_date') }}"}
      - {name: version, description: "{{ doc('hawaii_version') }}"}

  - name: int_hawaii_months
    description: One row per month of each loaded fishing year.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: month, description: "{{ doc('hawaii_month') }}"}
      - {name: first_date, description: "{{ doc('hawaii_first_date') }}"}
      - {name: last_date, description: "{{ doc('hawaii_last_date') }}"}
      - {name: is_missing, description: "{{ doc('hawaii_is_missing') }}"}

  - name: int_hawaii_new_codes
    description: One row per species or area code that first appears in one of the latest years.
    columns:
      - {name: list, description: "`species` or `area`."}
      - {name: code, description: "The species or area code."}
      - {name: is_listed, description: "Whether the code is in its code list."}
      - {name: fishing_year, description: "The first fishing year in which the code appears."}

  - name: int_hawaii_odd_weights
    description: One row per report whose weight is far outside the range of its species and gear. Confidential.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: file_id, description: "{{ doc('hawaii_file_id') }}"}
      - {name: line, description: "The line of the file on which the row begins."}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: gear, description: "The gear code."}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: is_kept_odd, description: "Whether the pounds kept are outside the range."}
      - {name: is_sold_odd, description: "Whether the pounds sold are."}
      - {name: usual_least_lb, description: "The low end of the usual range of the species and gear."}
      - {name: usual_greatest_lb, description: "Its high end."}

  - name: int_hawaii_weight_counts
    description: One row per fishing year, species code, gear and class of weight.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: species_code, description: "{{ doc('hawaii_species_code') }}"}
      - {name: gear, description: "The gear code."}
      - {name: weight_class, description: "Ten times the common logarithm of the pounds, rounded down."}
      - {name: row_count, description: "{{ doc('hawaii_row_count') }}"}
      - {name: least_lb, description: "The least weight among them."}
      - {name: greatest_lb, description: "The greatest."}
      - {name: version, description: "{{ doc('hawaii_version') }}"}
