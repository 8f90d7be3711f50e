models:
  - name: hawaii_audit
    description: >-
      One row per fishing year and rule. Each report row in force or set aside is under exactly one rule, so
      the rows add up. All but `set_aside` and `duplicate` still count as catch.
    columns:
      - name: fishing_year
        data_type: integer
        description: July to June, named for its end. Null for set-aside rows whose year cannot be told.
      - {name: rule, data_type: varchar, description: "{{ doc('hawaii_rule') }}"}
      - {name: row_count, data_type: bigint, description: "{{ doc('hawaii_row_count') }}"}
      - name: weight_lb
        data_type: double
        description: >-
          The rows' pounds, of all species. Null for set-aside rows, whose weights cannot be trusted.
      - {name: step, data_type: integer, description: "{{ doc('hawaii_step') }}"}
      - {name: description, data_type: varchar, description: "{{ doc('hawaii_description') }}"}
      - {name: deep7_lb, data_type: double, description: "{{ doc('hawaii_deep7_lb') }}"}
      - name: fisher_count
        data_type: integer
        description: >-
          Distinct licences behind the rows; under `no_license`, distinct vessel numbers, at least 1. Null for
          set-aside rows.
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_catch
    description: >-
      One row per fishing year, zone and bottomfish species. The Deep 7 assessment takes the `mhi` rows with
      `is_deep7`. See `hawaii_years` for years that are partial.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: zone, data_type: varchar, description: "{{ doc('hawaii_zone') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('hawaii_species') }}"}
      - {name: reported_lb, data_type: double, description: "{{ doc('hawaii_reported_lb') }}"}
      - name: unreported_lb
        data_type: double
        description: >-
          Estimated unreported pounds: reported pounds times the species' ratio, in the main islands only.
      - {name: total_lb, data_type: double, description: "Reported and unreported pounds together."}
      - {name: is_deep7, data_type: boolean, description: "{{ doc('hawaii_is_deep7') }}"}
      - {name: prorated_lb, data_type: double, description: "{{ doc('hawaii_prorated_lb') }}"}
      - {name: fisher_count, data_type: integer, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_catch_to_date
    description: One row per month up to the latest report, with the year's Deep 7 catch so far.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('hawaii_year') }}"}
      - {name: month, data_type: date, description: "{{ doc('hawaii_month') }}"}
      - {name: last_date, data_type: date, description: "{{ doc('hawaii_last_date') }}"}
      - name: catch_lb
        data_type: double
        description: >-
          The month's reported Deep 7 pounds in the main islands. Rows without a date are in no month.
      - name: cumulative_lb
        data_type: double
        description: Pounds from the start of the year to the end of the month, or to `last_date`.
      - name: catch_limit_lb
        data_type: double
        description: The setting `catch_limit_lb`, for the latest year only.
      - name: is_complete
        data_type: boolean
        description: Whether every month of the year so far has reports. If not, `cumulative_lb` is too low.
      - {name: fisher_count, data_type: integer, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_contributions
    description: >-
      One row per fishing year, way of dividing the reported catch and part, with the fishers behind it. The
      audit of pages and public exports reads it. Confidential.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - name: divided_by
        data_type: varchar
        description: >-
          `species`, the audit's `rule`, or, for Deep 7 in the main islands, `island` or `month`.
      - name: part
        data_type: varchar
        description: The species, rule, island group, or month's first day (or `undated`).
      - name: zone
        data_type: varchar
        description: >-
          The zone as reported, `unknown` included. By rule, `outside_mhi` joins the other zones, and `any` is
          for duplicates and species other than bottomfish.
      - name: species_group
        data_type: varchar
        description: "`deep7`, the rest of the `bottomfish`, or `other`."
      - name: weight_lb
        data_type: double
        description: The part's pounds. Only months hold their share of the catch of unknown area.
      - {name: fisher_count, data_type: integer, description: "Fishers with any of those pounds."}
      - name: top_fisher_lb
        data_type: double
        description: The most of them that one fisher has. Rows without a licence count as one fisher's.
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_cpue_trips
    description: One row per trip that passed every CPUE filter. Confidential.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: quarter, data_type: integer, description: "{{ doc('hawaii_quarter') }}"}
      - {name: fished_date, data_type: date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, data_type: varchar, description: "{{ doc('hawaii_license') }}"}
      - {name: area, data_type: integer, description: "{{ doc('hawaii_area') }}"}
      - {name: deep7_lb, data_type: double, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_economics
    description: One row per year with dated Deep 7 landings in the main islands or in an unknown area.
    columns:
      - {name: year, data_type: integer, description: "{{ doc('hawaii_year') }}"}
      - {name: year_start, data_type: date, description: "{{ doc('hawaii_year_start') }}"}
      - {name: landing_license_count, data_type: integer, description: "Licences that landed Deep 7."}
      - {name: selling_license_count, data_type: integer, description: "Licences that sold Deep 7."}
      - {name: vessel_count, data_type: integer, description: "{{ doc('hawaii_vessel_count') }}"}
      - {name: trips_per_vessel, data_type: double, description: "{{ doc('hawaii_trips_per_vessel') }}"}
      - name: deep7_revenue_usd
        data_type: double
        description: Revenue from Deep 7, in dollars of the day. Null where no report gives a value.
      - name: other_revenue_usd
        data_type: double
        description: Revenue from other bottomfish, in dollars of the day.
      - name: total_revenue_usd
        data_type: double
        description: Revenue from all bottomfish, in dollars of the day.
      - name: price_usd_per_lb
        data_type: double
        description: Deep 7 revenue over pounds sold, for rows that give both, in dollars of the day.
      - name: revenue_per_vessel_usd
        data_type: double
        description: >-
          `total_revenue_usd` over `vessel_count`.
      - name: deep7_revenue_real_usd
        data_type: double
        description: >-
          `deep7_revenue_usd` in dollars of `price_base_year`.
      - name: other_revenue_real_usd
        data_type: double
        description: >-
          `other_revenue_usd` in dollars of `price_base_year`.
      - name: total_revenue_real_usd
        data_type: double
        description: >-
          `total_revenue_usd` in dollars of `price_base_year`.
      - name: price_real_usd_per_lb
        data_type: double
        description: >-
          `price_usd_per_lb` in dollars of `price_base_year`.
      - name: revenue_per_vessel_real_usd
        data_type: double
        description: >-
          `revenue_per_vessel_usd` in dollars of `price_base_year`.
      - {name: price_base_year, data_type: integer, description: "{{ doc('hawaii_price_base_year') }}"}
      - name: deep7_revenue_share
        data_type: double
        description: The Deep 7 share of bottomfish revenue, from 0 to 1.
      - {name: vessel_revenue_gini, data_type: double, description: "{{ doc('hawaii_vessel_revenue_gini') }}"}
      - name: season_days
        data_type: integer
        description: Days from the year's first Deep 7 landing to its last, both counted.
      - {name: is_partial, data_type: boolean, description: "{{ doc('hawaii_is_partial') }}"}
      - name: fisher_count
        data_type: integer
        description: >-
          The fewest fishers behind any one of the row's figures. Figures from under three are confidential.
      - name: top_fisher_share
        data_type: double
        description: The largest share, from 0 to 1, that one fisher has of Deep 7 revenue or of the rest.
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_fish_weights
    description: >-
      One row per fishing year, Deep 7 species and mean weight of a fish on a report from the main islands. A
      row may rest on one fisher, so it is confidential.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('hawaii_species') }}"}
      - name: weight_per_fish_lb
        data_type: double
        description: A report row's weight over its number of fish, to 0.01 lb.
      - {name: record_count, data_type: bigint, description: "The report rows with that weight per fish."}
      - name: year_fisher_count
        data_type: integer
        description: Fishers behind all the rows of the fishing year and species.
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_handline_trips
    description: >-
      One row per trip that passed every CPUE filter before the Deep 7 share rule, those without Deep 7
      included. Confidential.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: quarter, data_type: integer, description: "{{ doc('hawaii_quarter') }}"}
      - {name: fished_date, data_type: date, description: "{{ doc('hawaii_fished_date') }}"}
      - {name: license, data_type: varchar, description: "{{ doc('hawaii_license') }}"}
      - {name: area, data_type: integer, description: "{{ doc('hawaii_area') }}"}
      - {name: deep7_lb, data_type: double, description: "{{ doc('hawaii_deep7_lb') }}"}
      - {name: all_species_lb, data_type: double, description: "Pounds of all species in the trip's rows."}
      - name: is_cpue_trip
        data_type: boolean
        description: Whether the trip also passes the Deep 7 share rule.
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_island_catch
    description: >-
      One row per fishing year and island group, with its reported Deep 7 catch. The group is `unknown` in a
      year when no catch has a group.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: island_group, data_type: varchar, description: "{{ doc('hawaii_island_group') }}"}
      - {name: reported_lb, data_type: double, description: "{{ doc('hawaii_reported_lb') }}"}
      - {name: prorated_lb, data_type: double, description: "{{ doc('hawaii_prorated_lb') }}"}
      - {name: fisher_count, data_type: integer, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_warnings
    description: One row per thing in the trip reports that a data manager should look at.
    columns:
      - {name: year, data_type: integer, description: "The fishing year that the warning is about."}
      - name: topic
        data_type: varchar
        description: What kind of warning it is, such as `kilograms` or `partial_year`.
      - {name: message, data_type: varchar, description: "What was found, and what to do."}

  - name: hawaii_years
    description: One row per fishing year, on the reports of every fishery once duplicates are removed.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: row_count, data_type: bigint, description: "{{ doc('hawaii_row_count') }}"}
      - {name: weight_lb, data_type: double, description: "{{ doc('hawaii_weight_lb') }}"}
      - {name: trip_count, data_type: bigint, description: "{{ doc('hawaii_trip_count') }}"}
      - {name: deep7_lb, data_type: double, description: "Reported pounds of Deep 7 species in all zones."}
      - {name: cpue_trip_count, data_type: bigint, description: "Trips that passed every CPUE filter."}
      - {name: first_date, data_type: date, description: "{{ doc('hawaii_first_date') }}"}
      - {name: last_date, data_type: date, description: "{{ doc('hawaii_last_date') }}"}
      - name: month_count
        data_type: integer
        description: Months that are not missing, judged on reports of all species.
      - {name: is_partial, data_type: boolean, description: "{{ doc('hawaii_is_partial') }}"}
      - {name: fisher_count, data_type: integer, description: "{{ doc('hawaii_fisher_count') }}"}
      - name: deep7_fisher_count
        data_type: integer
        description: Fishers who landed Deep 7 in the main islands, or in an unknown area if none did.
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

  - name: hawaii_zone_effort
    description: One row per fishing year and zone, with bottomfish catch and fishing days.
    columns:
      - {name: fishing_year, data_type: integer, description: "{{ doc('hawaii_fishing_year') }}"}
      - {name: zone, data_type: varchar, description: "{{ doc('hawaii_zone') }}"}
      - name: catch_lb
        data_type: double
        description: Reported pounds of all bottomfish species, by all gears.
      - name: days
        data_type: double
        description: >-
          The handline days that `catch_lb` stands for: `catch_lb` over `handline_lb` per day. Null without
          handline days.
      - name: handline_lb
        data_type: double
        description: Pounds of bottomfish on the days of `handline_days`.
      - name: handline_days
        data_type: bigint
        description: >-
          Pairs of licence and date with bottomfish by a CPUE gear in the zone, those over `max_trip_lb` left
          out.
      - {name: fisher_count, data_type: integer, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: is_partial, data_type: boolean, description: "{{ doc('hawaii_is_partial') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}
