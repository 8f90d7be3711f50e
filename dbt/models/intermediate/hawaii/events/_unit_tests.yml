unit_tests:
  - name: a_fisher_is_a_name_or_else_a_licence_numbered_by_first_trip
    model: int_hawaii_fishers
    given:
      - input: source('raw', 'hdar_reports')
        format: csv
        rows: |
          license,fished_date,gear,first_name,last_name
          9,1990-01-01,3,Z.,O'Synthetic
          8,1991-01-01,3,z,O’SYNTHETIC
          8,1991-01-01,3,,
          9,1992-01-01,3,A,Synthetic
          7,1993-01-01,3,Z,
          7,1994-01-01,3,,.
          6,1995-01-01,3,Z,
          5,1980-01-01,4,B,Synthetic
      - input: source('settings', 'hawaii')
        rows:
          - {cpue_gears: "[3]"}
    expect:
      format: csv
      rows: |
        fished_date,fisher_id
        1990-01-01,1
        1991-01-01,1
        1992-01-01,2
        1993-01-01,3
        1994-01-01,3
        1995-01-01,4

  - name: a_trip_in_days_without_deep7_is_dropped_if_it_shows_another_target
    model: int_hawaii_targeted_trips
    given:
      - input: ref('int_hawaii_screened_reports')
        format: csv
        rows: |
          license,fished_date,species_code,category,weight_lb
          1,2002-09-30,20,primary,5
          2,2002-09-30,0,,0
          3,2002-09-30,3,,5
          4,2002-09-30,114,other,5
          5,2002-09-30,20,primary,5
          5,2002-09-30,19,deep7,1
          6,2002-10-01,0,,0
      - &no_survey_trips
        input: source('raw', 'hawaii_survey_trips')
        rows: []
      - &settings
        input: source('settings', 'hawaii_events')
        format: sql
        rows: |
          select
            date '2002-10-01' as hours_from, [20] as uku_codes, [0] as no_catch_codes, [3] as pelagic_codes,
            [102] as pelagic_areas, 1985 as pelagic_areas_last_year, 50 as pelagic_areas_min_deep7_lb,
            [{'first_day': date '2008-04-17', 'last_day': date '2008-08-31'}] as closed_seasons,
            30 as nautical_miles_per_day
    expect:
      format: csv
      rows: |
        license,rule
        1,other_target
        2,other_target
        3,other_target
        4,
        5,
        6,

  - name: an_early_trip_with_little_deep7_is_dropped_for_a_pelagic_in_a_listed_area
    model: int_hawaii_targeted_trips
    given:
      - input: ref('int_hawaii_screened_reports')
        format: csv
        rows: |
          license,fishing_year,fished_date,area,species_code,category,weight_lb
          1,1985,1985-06-30,331,19,deep7,49
          1,1985,1985-06-30,102,3,,5
          2,1985,1985-06-30,102,19,deep7,50
          2,1985,1985-06-30,102,3,,5
          3,1985,1985-06-30,102,19,deep7,49
          3,1985,1985-06-30,331,3,,5
          4,1986,1985-07-01,102,19,deep7,49
          4,1986,1985-07-01,102,3,,5
      - *no_survey_trips
      - *settings
    expect:
      format: csv
      rows: |
        license,rule
        1,pelagic_area
        2,
        3,
        4,

  - name: closed_days_and_survey_trips_are_dropped
    model: int_hawaii_targeted_trips
    given:
      - input: ref('int_hawaii_screened_reports')
        format: csv
        rows: |
          license,fished_date
          1,2008-04-16
          2,2008-04-17
          3,2008-08-31
          4,2008-09-01
          5,2008-09-01
      - input: source('raw', 'hawaii_survey_trips')
        rows:
          - {license: "5", survey_trip_date: 2008-09-01}
          - {license: "4", survey_trip_date: 2008-09-02}
      - *settings
    expect:
      format: csv
      rows: |
        license,rule
        1,
        2,closed_season
        3,closed_season
        4,
        5,survey_trip

  - name: a_licences_year_in_days_is_dropped_if_what_remains_is_all_at_the_ends_of_months
    model: int_hawaii_event_trips
    given:
      - input: ref('int_hawaii_targeted_trips')
        format: csv
        rows: |
          license,fishing_year,fished_date,has_hours,deep7_lb,rule
          1,2003,2002-07-01,false,1,
          1,2003,2002-08-15,false,0,other_target
          1,2003,2002-09-30,false,1,
          1,2003,2002-10-15,true,1,
          1,2002,2002-02-28,false,1,
          1,2002,2002-03-30,false,1,
      - input: ref('int_hawaii_fishers')
        format: csv
        rows: |
          license,fished_date,fisher_id
          1,2002-07-01,1
          1,2002-08-15,1
          1,2002-09-30,1
          1,2002-10-15,1
          1,2002-02-28,1
          1,2002-03-30,1
    expect:
      format: csv
      rows: |
        fished_date,rule
        2002-07-01,monthly_reports
        2002-08-15,other_target
        2002-09-30,monthly_reports
        2002-10-15,
        2002-02-28,
        2002-03-30,

  - name: a_fisher_needs_deep7_in_a_trip_that_remains_under_any_licence
    model: int_hawaii_event_trips
    given:
      - input: ref('int_hawaii_targeted_trips')
        format: csv
        rows: |
          license,fished_date,has_hours,deep7_lb,rule
          1,2008-01-02,true,0,
          2,2008-01-03,true,5,
          3,2008-01-04,true,0,
          3,2008-05-05,true,5,closed_season
      - input: ref('int_hawaii_fishers')
        format: csv
        rows: |
          license,fished_date,fisher_id
          1,2008-01-02,1
          2,2008-01-03,1
          3,2008-01-04,2
          3,2008-05-05,2
    expect:
      format: csv
      rows: |
        fished_date,rule
        2008-01-02,
        2008-01-03,
        2008-01-04,never_deep7
        2008-05-05,closed_season

  - name: days_come_from_the_farthest_area_and_are_at_least_one
    model: int_hawaii_event_reports
    given:
      - input: ref('int_hawaii_screened_reports')
        format: csv
        rows: |
          license,fished_date,area,port,hours_fished
          1,1990-01-02,100,A,1
          1,1990-01-02,300,,2
          2,1990-01-02,200,A,
          3,1990-01-02,100,A,
          4,1990-01-02,300,B,
      - input: ref('int_hawaii_event_trips')
        format: csv
        rows: |
          license,fished_date,port,has_hours,hours_differ
          1,1990-01-02,A,false,true
          2,1990-01-02,A,false,false
          3,1990-01-02,A,false,false
          4,1990-01-02,B,false,false
      - input: source('raw', 'hawaii_distances')
        format: csv
        rows: |
          port,area,nautical_miles
          A,100,0
          A,200,60
          A,300,60.1
      - *settings
    expect:
      format: csv
      rows: |
        event_id,effort,effort_unit,lacks_distance,rule
        1,3,day,false,day_event
        1,3,day,false,day_event
        2,2,day,false,day_event
        3,1,day,false,day_event
        4,1,day,true,day_event

  - name: differing_hours_split_a_trip_and_an_event_needs_hours
    model: int_hawaii_event_reports
    given:
      - input: ref('int_hawaii_screened_reports')
        format: csv
        rows: |
          license,fished_date,area,hours_fished
          1,2010-01-02,100,6
          1,2010-01-02,300,6
          2,2010-01-02,100,4
          2,2010-01-02,100,4
          2,2010-01-02,300,4
          2,2010-01-02,300,5
          2,2010-01-02,400,
          3,2010-01-02,100,0
      - input: ref('int_hawaii_event_trips')
        format: csv
        rows: |
          license,fished_date,has_hours,hours_differ
          1,2010-01-02,true,false
          2,2010-01-02,true,true
          3,2010-01-02,true,false
      - input: source('raw', 'hawaii_distances')
        rows: []
      - *settings
    expect:
      format: csv
      rows: |
        event_id,effort,rule
        1,6,hour_event
        1,6,hour_event
        2,4,split_event
        2,4,split_event
        3,4,split_event
        4,5,split_event
        5,,no_hours
        6,0,no_hours
