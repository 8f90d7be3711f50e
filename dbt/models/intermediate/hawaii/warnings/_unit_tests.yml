unit_tests:
  - name: a_stray_report_does_not_fill_a_month
    model: int_hawaii_months
    given:
      - input: ref('int_hawaii_month_totals')
        format: csv
        rows: |
          fishing_year,month,row_count
          2013,2012-07-01,100
          2013,2012-08-01,5
          2013,2013-06-01,4
      - input: source('settings', 'hawaii')
        rows:
          - {missing_month_share: 0.05}
    expect:
      format: csv
      rows: |
        month,is_missing
        2012-07-01,false
        2012-08-01,false
        2012-09-01,true
        2012-10-01,true
        2012-11-01,true
        2012-12-01,true
        2013-01-01,true
        2013-02-01,true
        2013-03-01,true
        2013-04-01,true
        2013-05-01,true
        2013-06-01,true

  - name: light_weights_are_flagged_but_a_lighter_mix_of_species_or_a_noisy_file_is_not
    model: int_hawaii_light_files
    given:
      - input: ref('int_hawaii_code_totals')
        format: csv
        rows: |
          fishing_year,file_id,species_code,weighed_row_count,log_weight_sum,log_weight_square_sum
          2011,1,3,90,450,2340
          2011,1,19,10,10,20
          2012,2,3,10,50,260
          2012,2,19,90,90,180
          2013,3,3,50,210,932
          2013,4,3,5,0,0
          2013,5,3,20,88,407.2
          2013,6,3,50,210,932
      - input: ref('int_hawaii_file_totals')
        rows:
          - {fishing_year: 2013, file_id: 6, rows_per_trip: 5}
      - input: source('settings', 'hawaii')
        rows:
          - {light_weight_ratio: 0.6, light_weight_years: 3, light_weight_min_rows: 20, light_weight_errors: 3}
    expect:
      rows:
        - {fishing_year: 2013, file_id: 3}

  - name: a_code_is_new_in_its_first_year_unless_that_is_the_first_loaded
    model: int_hawaii_new_codes
    given:
      - input: ref('int_hawaii_code_totals')
        format: csv
        rows: |
          fishing_year,species_code,area
          2012,19,320
          2013,19,219
          2013,22,320
          2013,19,
      - input: ref('stg_hawaii_species')
        rows:
          - {species_code: 22}
      - input: ref('int_hawaii_areas')
        rows:
          - {area: 320, zone: mhi}
      - input: source('settings', 'hawaii')
        rows:
          - {new_code_years: 3}
    expect:
      format: csv
      rows: |
        fishing_year,list,code,is_listed
        2013,species,22,true
        2013,area,219,false

  - name: a_landing_in_two_files_is_disputed
    model: int_hawaii_disputed_landings
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          fishing_year,file_id,license,fished_date,species_code
          2013,1,7,2013-01-01,19
          2013,2,7,2013-01-01,19
          2013,1,7,2013-01-01,22
          2013,1,7,2013-01-01,22
          2013,2,8,2013-01-01,22
    expect:
      rows:
        - {first_file_id: 1, last_file_id: 2, landing_count: 1}

  - name: two_huge_weights_do_not_hide_each_other_and_another_gear_has_its_own_range
    model: int_hawaii_odd_weights
    given:
      - input: ref('int_hawaii_weight_counts')
        format: csv
        rows: |
          fishing_year,species_code,gear,weight_class,row_count,least_lb,greatest_lb
          2012,19,3,16,30,40,50
          2013,19,3,29,1,900,900
          2013,19,3,43,2,20000,25000
          2013,19,3,-14,1,0.04,0.04
          2013,19,9,43,12,20000,25000
      - input: ref('stg_hawaii_reports')
        format: csv
        rows: |
          fishing_year,line,species_code,gear,kept_lb
          2013,2,19,3,900
          2013,3,19,3,20000
          2013,4,19,3,25000
          2013,5,19,3,0.04
          2013,6,19,3,0
          2013,7,19,9,25000
      - input: source('settings', 'hawaii')
        rows:
          - {odd_weight_factor: 20, odd_weight_min_rows: 10}
    expect:
      rows:
        - {line: 3}
        - {line: 4}
        - {line: 5}

  - name: gaps_unknown_areas_and_missing_ratios_each_give_a_warning
    model: hawaii_warnings
    given:
      - input: ref('hawaii_years')
        rows:
          - {fishing_year: 2010, is_partial: false}
          - {fishing_year: 2013, is_partial: true}
      - input: ref('int_hawaii_months')
        rows:
          - {fishing_year: 2013, month: 2013-06-01, is_missing: true}
      - input: ref('int_hawaii_light_files')
        rows: []
      - input: ref('int_hawaii_odd_weights')
        rows: []
      - input: ref('int_hawaii_new_codes')
        rows: []
      - input: ref('int_hawaii_disputed_landings')
        rows: []
      - input: ref('hawaii_catch')
        rows:
          - {fishing_year: 2010, species: ehu, is_deep7: true, reported_lb: 10, prorated_lb: 3}
      - input: ref('stg_hawaii_unreported_ratios')
        rows:
          - {species: onaga, fishing_year: 1997}
      - input: ref('stg_hawaii_species')
        rows:
          - {species: ehu}
      - input: source('ledger', 'files')
        rows: []
      - input: source('settings', 'hawaii')
        rows:
          - {unknown_area_warning_share: 0.2}
    expect:
      format: csv
      rows: |
        year,topic
        1997,unused_ratio
        2010,unknown_area
        2010,no_unreported_ratio
        2011,missing_year
        2013,partial_year
        2013,missing_month
