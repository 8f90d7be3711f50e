unit_tests:
  - name: an_event_takes_the_area_with_most_deep7_and_experience_counts_dates
    model: hawaii_fishing_events
    given:
      - input: ref('int_hawaii_event_reports')
        format: csv
        rows: |
          event_id,fisher_id,fished_date,area,deep7_lb,uku_lb,rule
          1,1,2010-01-01,100,9,0,no_hours
          2,1,2010-01-02,300,5,0,hour_event
          2,1,2010-01-02,200,5,7,hour_event
          3,1,2010-01-03,100,1,0,split_event
          4,1,2010-01-03,200,1,0,split_event
          5,2,2010-01-04,100,5,0,hour_event
          5,2,2010-01-04,300,3,0,hour_event
          5,2,2010-01-04,300,3,0,hour_event
          6,1,2010-01-05,100,0,0,hour_event
      - input: source('raw', 'hawaii_wind')
        rows:
          - {wind_date: 2010-01-02, area: 200, wind_kt: 12}
          - {wind_date: 2010-01-02, area: 300, wind_kt: 20}
    expect:
      format: csv
      rows: |
        event_id,area,deep7_lb,uku_lb,experience,wind_kt
        2,200,10,7,1,12
        3,100,1,0,2,
        4,200,1,0,2,
        5,300,11,0,1,
        6,100,0,0,3,
