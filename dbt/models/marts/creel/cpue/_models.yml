models:
  - name: creel_cpue_interviews
    description: One row per faultless interview of a bottomfishing trip, whatever it caught. Confidential.
    columns:
      - {name: territory, data_type: varchar, description: "{{ doc('creel_territory') }}"}
      - {name: interview_id, data_type: varchar, description: "{{ doc('creel_interview_id') }}"}
      - {name: year, data_type: integer, description: "{{ doc('creel_year') }}"}
      - {name: quarter, data_type: integer, description: "The quarter of the calendar year, from 1."}
      - {name: sample_date, data_type: date, description: "{{ doc('creel_sample_date') }}"}
      - {name: day_type, data_type: varchar, description: "{{ doc('creel_day_type') }}"}
      - {name: port, data_type: varchar, description: "{{ doc('creel_port') }}"}
      - {name: area, data_type: varchar, description: "{{ doc('creel_area') }}"}
      - {name: is_charter, data_type: boolean, description: "{{ doc('creel_is_charter') }}"}
      - name: boat_id
        data_type: integer
        description: "The boat, numbered in the order of the territory's first interviews. Null where none is given."
      - {name: hours_fished, data_type: double, description: "{{ doc('creel_hours_fished') }}"}
      - {name: gear_count, data_type: double, description: "{{ doc('creel_gear_count') }}"}
      - {name: deep_lb, data_type: double, description: "Pounds of deep BMUS, with their share of groups."}
      - {name: shallow_lb, data_type: double, description: "Pounds of shallow BMUS, likewise."}
      - {name: synthetic, data_type: boolean, description: "{{ doc('creel_synthetic') }}"}

  - name: creel_interview_catch
    description: One row per interview of `creel_cpue_interviews` and species that it caught. Confidential.
    columns:
      - {name: territory, data_type: varchar, description: "{{ doc('creel_territory') }}"}
      - {name: interview_id, data_type: varchar, description: "{{ doc('creel_interview_id') }}"}
      - {name: species, data_type: varchar, description: "{{ doc('creel_species') }}"}
      - {name: weight_lb, data_type: double, description: "Pounds, with the species' share of groups."}
      - {name: synthetic, data_type: boolean, description: "{{ doc('creel_synthetic') }}"}

unit_tests:
  - name: every_faultless_bottomfishing_interview_is_kept_and_boats_become_numbers
    model: creel_cpue_interviews
    given:
      - input: ref('int_creel_interview_weights')
        format: csv
        rows: |
          territory,interview_id,sample_date,is_bottomfishing,deep_lb,fault
          guam,a,2020-01-01,true,0,
          guam,b,2020-04-01,true,5,
          guam,c,2020-07-01,true,5,
          guam,d,2020-10-01,true,5,
          guam,e,2020-10-01,true,5,no_effort
          guam,f,2020-10-01,false,5,
      - input: ref('stg_creel_interviews')
        format: csv
        rows: |
          territory,interview_id,area,vessel
          guam,a,10,Z
          guam,b,,
          guam,c,12,A
          guam,e,12,A
          guam,f,12,A
      - input: ref('stg_creel_flat_file')
        format: csv
        rows: |
          territory,interview_id,area,vessel
          guam,d,14,Z
          guam,d,14,Z
    expect:
      format: csv
      rows: |
        interview_id,quarter,area,boat_id
        a,1,10,1
        b,2,,
        c,3,12,2
        d,4,14,1
