unit_tests:
  - name: a_trip_row_needs_the_gear_a_licence_a_date_and_an_mhi_area
    model: int_hawaii_screened_reports
    given:
      - input: ref('int_hawaii_located_reports')
        format: csv
        rows: |
          area,is_cpue_gear,license,fished_date,zone
          1,true,7,2013-01-01,mhi
          2,false,7,2013-01-01,mhi
          3,true,,,unknown
          4,true,7,,mhi
          5,true,7,2013-01-01,unknown
          6,true,7,2013-01-01,mau
    expect:
      format: csv
      rows: |
        area,rule
        1,
        3,no_license
        4,no_date
        5,unknown_area
        6,outside_mhi

  - name: a_trip_takes_the_area_with_most_deep7_and_a_tie_takes_the_lower
    model: int_hawaii_trips
    given:
      - input: ref('int_hawaii_screened_reports')
        format: csv
        rows: |
          license,fished_date,area,category,weight_lb,rule
          1,2012-07-01,423,deep7,30,
          1,2012-07-01,403,deep7,30,
          2,2013-06-30,100,deep7,15,
          2,2013-06-30,100,primary,100,
          2,2013-06-30,120,deep7,10,
          2,2013-06-30,120,deep7,10,
          2,2013-06-30,120,other,1,
          2,2013-06-30,120,,2,
          2,2013-06-30,219,deep7,999,unknown_area
    expect:
      format: csv
      rows: |
        license,quarter,area,deep7_lb,primary_lb,weight_lb,row_count
        1,1,403,60,60,60,2
        2,4,120,35,135,138,6

  - name: trips_exactly_at_a_threshold_are_kept
    model: int_hawaii_screened_trips
    given:
      - input: ref('int_hawaii_trips')
        format: csv
        rows: |
          license,fishing_year,deep7_lb,primary_lb,weight_lb
          1,2013,17,17,100
          2,2013,16.9,16.9,100
          3,2013,1000,1500,1550
          4,2013,1000,1500.1,1500.1
          5,1959,70,70,70
          6,2013,0,0,0
      - input: source('settings', 'hawaii')
        rows:
          - {max_trip_lb: 1500, cpue_excluded_years: "[1959]", min_deep7_share: 0.17}
    expect:
      format: csv
      rows: |
        license,rule
        1,cpue_trip
        2,low_deep7_share
        3,cpue_trip
        4,over_max_weight
        5,excluded_year
        6,no_deep7
