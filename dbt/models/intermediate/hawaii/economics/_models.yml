models:
  - name: int_hawaii_deflators
    description: One row per year of the loaded price index, provided that it holds the base year.
    columns:
      - {name: year, description: "{{ doc('hawaii_year') }}"}
      - {name: price_base_year, description: "{{ doc('hawaii_price_base_year') }}"}
      - {name: deflator, description: "Turns the year's dollars into those of the base year."}

  - name: int_hawaii_management_months
    description: One row per month of the loaded fishing years that lies in a calendar or management year.
    columns:
      - {name: year, description: "{{ doc('hawaii_year') }}"}
      - {name: year_start, description: "{{ doc('hawaii_year_start') }}"}
      - {name: month, description: "{{ doc('hawaii_month') }}"}
      - {name: last_date, description: "{{ doc('hawaii_last_date') }}"}
      - {name: is_missing, description: "{{ doc('hawaii_is_missing') }}"}

  - name: int_hawaii_mhi_landings
    description: One row per landing of bottomfish in the main islands or in an unknown area.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: fished_date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: month, description: "{{ doc('hawaii_month') }}"}
      - {name: license, description: "{{ doc('hawaii_license') }}"}
      - name: vessel
        description: The vessel's number, or else its name, or else the licence. Confidential.
      - {name: is_deep7, description: "{{ doc('hawaii_is_deep7') }}"}
      - name: mhi_lb
        description: The row's pounds, or the main islands' share of them where the area is unknown.
      - {name: sold_lb, description: "{{ doc('hawaii_sold_lb') }}"}
      - {name: value_usd, description: "{{ doc('hawaii_value_usd') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}

  - name: int_hawaii_vessel_years
    description: One row per year, on the vessels that landed Deep 7.
    columns:
      - {name: year, description: "{{ doc('hawaii_year') }}"}
      - {name: vessel_count, description: "{{ doc('hawaii_vessel_count') }}"}
      - {name: trips_per_vessel, description: "{{ doc('hawaii_trips_per_vessel') }}"}
      - {name: vessel_revenue_gini, description: "{{ doc('hawaii_vessel_revenue_gini') }}"}
