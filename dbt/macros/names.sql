{# `marts`, where dbt would write `main_marts`. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}

{# A view that named its catalog would stop answering in a renamed copy of the database. #}
{% macro ref(name) -%}
    {{ return(builtins.ref(name).include(database=false)) }}
{%- endmacro %}

{% macro source(source_name, table_name) -%}
    {{ return(builtins.source(source_name, table_name).include(database=false)) }}
{%- endmacro %}
