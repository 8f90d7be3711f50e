bottomfish:
  target: workspace
  outputs:
    workspace:
      type: duckdb
      # Attached, since dbt reads `path` as a URL, which a `#` in a folder's name cuts short.
      path: ":memory:"
      database: warehouse
      attach:
        # The private copy of a transaction, never the published file.
        - path: "{{ env_var('BOTTOMFISH_DATABASE') }}"
          alias: warehouse
      settings:
        search_path: warehouse.main
      threads: 1
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
        storage_compatibility_version: v1.0.0
        temp_directory: "{{ env_var('BOTTOMFISH_DATABASE') }}.tmp"
        memory_limit: "{{ env_var('BOTTOMFISH_DATABASE_MEMORY_MB', '1100') }}MB"
