sources:
  - name: raw
    tables:
      - name: bfish_frame
      - name: bfish_species
      - name: bfish_fishing_samples
      - name: bfish_fishing_catch
      - name: bfish_camera_drops
      - name: bfish_camera_counts
      - name: bfish_camera_lengths
  - name: settings
    tables:
      - name: bfish
