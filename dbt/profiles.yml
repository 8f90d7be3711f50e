bottomfish:
  target: workspace
  outputs:
    workspace:
      type: duckdb
      # The private copy of a transaction, never the published file.
      path: "{{ env_var('BOTTOMFISH_DATABASE') }}"
      threads: 1
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
        storage_compatibility_version: v1.0.0
        memory_limit: "{{ env_var('BOTTOMFISH_DATABASE_MEMORY_MB', '1100') }}MB"
