sources:
  - name: raw
    tables:
      - name: adopted_limits
        description: One row per stock and year of the loaded limits.

models:
  - name: adopted_limits
    description: One row per stock and year, with the limits that were adopted for it.
    columns:
      - {name: stock, data_type: varchar, description: "`deep7`, `guam`, `american_samoa` or `cnmi`."}
      - name: year
        data_type: integer
        description: A territory's calendar year, or the year in which a Deep 7 season starts.
      - {name: acl_lb, data_type: double, description: The annual catch limit.}
      - {name: act_lb, data_type: double, description: "The annual catch target, if there is one."}
      - {name: closed_on, data_type: date, description: The first day on which the Deep 7 season was closed.}
      - {name: catch_lb, data_type: double, description: "A territory's official catch, if one was loaded."}
      - {name: synthetic, data_type: boolean, description: Whether the row is invented.}

  - name: hawaii_daily_catch
    description: One row per day with reported Deep 7 catch in the main islands.
    columns:
      - {name: fished_date, data_type: date, description: The day fished.}
      - name: catch_lb
        data_type: double
        description: Reported pounds, with the main islands' share of those from no known area.
      - {name: fisher_count, data_type: integer, description: "{{ doc('hawaii_fisher_count') }}"}
      - {name: synthetic, data_type: boolean, description: "{{ doc('hawaii_synthetic') }}"}

unit_tests:
  - name: a_day_sums_the_deep7_and_undated_rows_have_no_day
    model: hawaii_daily_catch
    given:
      - input: ref('int_hawaii_mhi_landings')
        rows:
          - {fished_date: 2020-09-01, license: "1", is_deep7: true, mhi_lb: 10}
          - {fished_date: 2020-09-01, license: "2", is_deep7: true, mhi_lb: 5}
          - {fished_date: 2020-09-01, license: "3", is_deep7: false, mhi_lb: 100}
          - {fished_date: null, license: "1", is_deep7: true, mhi_lb: 1000}
    expect:
      rows:
        - {fished_date: 2020-09-01, catch_lb: 15, fisher_count: 2}
