sources:
  - name: raw
    tables:
      - name: creel_calendar
      - name: creel_sample_days
      - name: creel_coverage
      - name: creel_trailer_counts
      - name: creel_reference
      - name: creel_boat_log
      - name: creel_interviews
      - name: creel_catch
      - name: creel_flat_file
      - name: creel_purchases
      - name: creel_species_codes
  - name: settings
    tables:
      - name: creel
