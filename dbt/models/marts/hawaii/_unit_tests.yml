unit_tests:
  - name: only_mhi_catch_with_a_ratio_has_an_unreported_part
    model: hawaii_catch
    given:
      - input: ref('int_hawaii_prorated_catch')
        format: csv
        rows: |
          fishing_year,zone,species,reported_lb
          2013,mhi,ehu,60
          2013,mau,ehu,10
          2013,mhi,uku,5
      - input: ref('int_hawaii_unreported_ratios')
        rows:
          - {fishing_year: 2013, species: ehu, unreported_ratio: 0.25}
    expect:
      format: csv
      rows: |
        zone,species,unreported_lb,total_lb
        mhi,ehu,15,75
        mau,ehu,0,10
        mhi,uku,0,5

  - name: catch_without_an_island_group_is_shared_among_groups
    model: hawaii_island_catch
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          fishing_year,zone,category,island_group,weight_lb
          2013,mhi,deep7,oahu,30
          2013,mhi,deep7,kauai,10
          2013,mhi,primary,kauai,500
          2013,mhi,deep7,,40
      - input: ref('hawaii_catch')
        format: csv
        rows: |
          fishing_year,zone,is_deep7,reported_lb
          2013,mhi,true,100
          2013,mau,true,9
          2000,mhi,true,10
    expect:
      format: csv
      rows: |
        fishing_year,island_group,reported_lb,prorated_lb
        2013,oahu,75,45
        2013,kauai,25,15
        2000,unknown,10,10

  - name: trips_without_deep7_are_kept_for_the_delta_model
    model: hawaii_handline_trips
    given:
      - input: ref('int_hawaii_screened_trips')
        format: csv
        rows: |
          license,rule
          1,cpue_trip
          2,no_deep7
          3,low_deep7_share
          4,over_max_weight
          5,excluded_year
    expect:
      format: csv
      rows: |
        license,is_cpue_trip
        1,true
        2,false
        3,false

  - name: each_row_is_under_one_rule
    model: hawaii_audit
    given:
      - input: ref('stg_hawaii_set_aside')
        rows:
          - {fishing_year: 2013}
      - input: ref('int_hawaii_duplicates')
        rows:
          - {fishing_year: 2013, species_code: 19, weight_lb: 60}
      - input: ref('stg_hawaii_species')
        rows:
          - {species_code: 19, category: deep7}
      - input: ref('int_hawaii_year_totals')
        rows:
          - {fishing_year: 2013, other_gear_row_count: 9, other_gear_lb: 90}
      - input: ref('int_hawaii_located_reports')
        rows:
          - {fishing_year: 2013, category: deep7, is_cpue_gear: false, weight_lb: 25}
      - input: ref('int_hawaii_screened_reports')
        rows:
          - {fishing_year: 2013, rule: no_date, weight_lb: 12}
          - {fishing_year: 2013, rule: null, weight_lb: 100}
      - input: ref('int_hawaii_screened_trips')
        rows:
          - {fishing_year: 2013, rule: cpue_trip, row_count: 2, weight_lb: 100, deep7_lb: 17}
      - input: ref('hawaii_audit_rules')
        rows: []
    expect:
      format: csv
      rows: |
        rule,row_count,weight_lb,deep7_lb
        set_aside,1,,
        duplicate,1,60,60
        other_gear,9,90,25
        no_date,1,12,0
        cpue_trip,2,100,17

  - name: a_year_with_a_missing_month_is_partial
    model: hawaii_years
    given:
      - input: ref('int_hawaii_year_totals')
        rows:
          - {fishing_year: 2013}
      - input: ref('int_hawaii_months')
        rows:
          - {fishing_year: 2013, first_date: 2012-07-01, last_date: 2013-06-30, is_missing: false}
      - input: ref('int_hawaii_located_reports')
        rows: []
      - input: ref('hawaii_cpue_trips')
        rows: []
      - input: source('settings', 'hawaii')
        rows:
          - {partial_year_days: 14}
    expect:
      rows:
        - {fishing_year: 2013, month_count: 1, is_partial: true, deep7_lb: 0}

  - name: days_are_raised_from_single_handline_days_to_all_catch
    model: hawaii_zone_effort
    given:
      - input: ref('hawaii_catch')
        rows:
          - {fishing_year: 2013, zone: mhi, reported_lb: 3000}
          - {fishing_year: 2013, zone: mau, reported_lb: 10}
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          fishing_year,zone,license,fished_date,is_cpue_gear,category,weight_lb
          2013,mhi,1,2013-01-01,true,deep7,100
          2013,mhi,1,2013-01-01,true,other,50
          2013,mhi,1,2013-01-01,true,,400
          2013,mhi,1,2013-01-02,true,primary,50
          2013,mhi,2,2013-01-02,true,deep7,2000
          2013,mau,3,2013-01-02,false,deep7,10
      - input: ref('hawaii_years')
        rows:
          - {fishing_year: 2013}
      - input: source('settings', 'hawaii')
        rows:
          - {max_trip_lb: 1500}
    expect:
      format: csv
      rows: |
        zone,days,handline_lb,handline_days
        mhi,30,200,2
        mau,,0,0

  - name: weight_per_fish_needs_a_count
    model: hawaii_fish_weights
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          fishing_year,species,zone,category,weight_lb,fish_count
          2013,ehu,mhi,deep7,10,4
          2013,ehu,mhi,deep7,5,2
          2013,ehu,mhi,deep7,5,0
          2013,ehu,mau,deep7,5,2
    expect:
      rows:
        - {weight_per_fish_lb: 2.5, record_count: 2}

  - name: price_rests_on_rows_with_both_a_value_and_pounds_sold
    model: hawaii_economics
    given:
      - input: ref('int_hawaii_mhi_landings')
        format: csv
        rows: |
          month,fished_date,license,is_deep7,sold_lb,value_usd
          2013-01-01,2013-01-01,1,true,10,60
          2013-01-01,2013-01-05,2,true,90,
          2013-01-01,2013-01-10,3,true,0,0
          2013-01-01,2013-01-20,4,false,10,20
      - input: ref('int_hawaii_management_months')
        rows:
          - {month: 2013-01-01, year: 2012, is_missing: false}
      - input: ref('int_hawaii_vessel_years')
        rows:
          - {year: 2012, vessel_count: 4}
      - input: ref('int_hawaii_deflators')
        rows:
          - {year: 2012, deflator: 1.5}
    expect:
      rows:
        - landing_license_count: 3
          selling_license_count: 2
          price_usd_per_lb: 6
          price_real_usd_per_lb: 9
          other_revenue_usd: 20
          total_revenue_real_usd: 120
          revenue_per_vessel_usd: 20
          deep7_revenue_share: 0.75
          season_days: 10
          is_partial: true
          fisher_count: 1

  - name: catch_to_date_starts_afresh_each_year_and_stops_at_the_last_report
    model: hawaii_catch_to_date
    given:
      - input: ref('int_hawaii_mhi_landings')
        format: csv
        rows: |
          month,is_deep7,mhi_lb
          2012-08-01,true,7
          2012-09-01,true,10
          2012-09-01,false,99
          2012-11-01,true,20
      - input: ref('int_hawaii_management_months')
        format: csv
        rows: |
          year,year_start,month,last_date,is_missing
          2011,2011-09-01,2012-08-01,2012-08-31,false
          2012,2012-09-01,2012-09-01,2012-09-30,false
          2012,2012-09-01,2012-10-01,2012-10-31,false
          2012,2012-09-01,2012-11-01,2012-11-15,false
          2012,2012-09-01,2012-12-01,,true
      - input: ref('int_hawaii_year_totals')
        rows: []
      - input: source('settings', 'hawaii')
        rows:
          - {catch_limit_lb: 100}
    expect:
      format: csv
      rows: |
        month,cumulative_lb,catch_limit_lb,is_complete
        2012-08-01,7,,false
        2012-09-01,10,100,true
        2012-10-01,10,100,true
        2012-11-01,30,100,true

  - name: each_part_has_its_own_fishers_and_the_largest_of_them
    model: hawaii_contributions
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          zone,species,category,is_cpue_gear,license,weight_lb
          mau,ehu,deep7,true,1,30
          mau,ehu,deep7,true,1,40
          mau,ehu,deep7,false,2,50
          mau,ehu,deep7,true,3,0
      - input: ref('int_hawaii_screened_reports')
        format: csv
        rows: |
          zone,category,rule,license,vessel_number,weight_lb
          mhi,,no_license,,A,5
          mhi,,no_license,,B,6
      - input: ref('int_hawaii_screened_trips')
        rows: []
      - input: ref('int_hawaii_duplicates')
        rows: []
      - input: ref('int_hawaii_mhi_landings')
        rows:
          - {is_deep7: true, license: "1", mhi_lb: 9}
      - input: ref('stg_hawaii_species')
        rows: []
    expect:
      format: csv
      rows: |
        divided_by,part,zone,species_group,weight_lb,fisher_count,top_fisher_lb
        species,ehu,mau,deep7,120,2,70
        rule,other_gear,outside_mhi,deep7,50,1,50
        rule,no_license,any,other,11,2,6
        month,undated,mhi,deep7,9,1,9
