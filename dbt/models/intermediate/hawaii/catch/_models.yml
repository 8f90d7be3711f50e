models:
  - name: int_hawaii_prorated_catch
    description: >-
      One row per fishing year, zone and species, with the catch of unknown area shared among zones.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: is_deep7, description: "{{ doc('hawaii_is_deep7') }}"}
      - {name: reported_lb, description: "{{ doc('hawaii_reported_lb') }}"}
      - {name: prorated_lb, description: "{{ doc('hawaii_prorated_lb') }}"}
      - {name: fisher_count, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}

  - name: int_hawaii_reported_catch
    description: One row per fishing year, zone as reported and bottomfish species.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: is_deep7, description: "{{ doc('hawaii_is_deep7') }}"}
      - {name: weight_lb, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: fisher_count, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: synthetic, description: "{{ doc('hawaii_synthetic') }}"}

  - name: int_hawaii_unreported_ratios
    description: >-
      One row per fishing year and species with a ratio, linear between stated years and level beyond them.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: species, description: "{{ doc('hawaii_species') }}"}
      - {name: unreported_ratio, description: "{{ doc('hawaii_unreported_ratio') }}"}

  - name: int_hawaii_zone_shares
    description: One row per fishing year and zone that takes a share of the catch of unknown area.
    columns:
      - {name: fishing_year, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: zone, description: "{{ doc('hawaii_zone') }}"}
      - {name: share, description: "The zone's share of the year's Deep 7 catch of known area."}
