{# A code list: the workspace's own where one is loaded, otherwise the built-in seed. #}
{% macro own_or_built_in(own, built_in, columns) -%}
    select {{ columns }} from {{ own }}
    union all
    select {{ columns }} from {{ built_in }}
    where not exists (select 1 from {{ own }})
{%- endmacro %}


{#
Models that pass over every report are built a fishing year at a time. Each row carries its year's version.
The hook deletes the years whose version is out of date, and the model appends those that are then absent.
#}
{% macro hawaii_delete_stale_years() -%}
    {% if is_incremental() -%}
        delete from {{ this }}
        where version not in (select version from {{ ref('int_hawaii_year_versions') }})
    {%- endif %}
{%- endmacro %}


{% macro hawaii_years_to_build() -%}
    select fishing_year, version from {{ ref('int_hawaii_year_versions') }}
    {% if is_incremental() -%}
        where version not in (select distinct version from {{ this }})
    {%- endif %}
{%- endmacro %}


{# Rows with no licence still come from somebody, and a count of 0 would let their figures be shown. #}
{% macro hawaii_fishers(condition='true') -%}
cast(greatest(
    count(distinct license) filter (where {{ condition }}), sign(count(*) filter (where {{ condition }}))
) as integer)
{%- endmacro %}


{# The distinct dates of a group that lies within one year. A bit for each needs far less memory than a
   distinct count, and whole numbers, unlike `bitstring_agg`, can spill to disk. #}
{% macro hawaii_day_count(day) -%}
    {%- set bit = "((" ~ day ~ " - date '0001-01-01') % 372)" -%}
    {%- set flag = "cast(1 as bigint) << (" ~ bit ~ " % 62)" -%}
    {%- for word in range(6) -%}
        cast(bit_count(bit_or(if({{ bit }} // 62 = {{ word }}, {{ flag }}, 0))) as integer)
        {{- ' + ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}


{% macro hawaii_quarter(day) -%}
    cast((month({{ day }}) + 5) % 12 // 3 + 1 as integer)
{%- endmacro %}


{# A name in lower case, without full stops or stray spaces, and with one apostrophe for every okina. #}
{% macro hawaii_plain_name(name) -%}
    trim(regexp_replace(
        regexp_replace(replace(lower({{ name }}), '.', ''), '[\x{2018}\x{2019}\x{02BB}`]', '''', 'g'),
        '[\s\x{00A0}]+', ' ', 'g'
    ))
{%- endmacro %}


{# The fewest licences or people behind a group's rows, its Deep 7 pounds or its other pounds. #}
{% macro hawaii_fewest_fishers() -%}
least(
    {% for who in ['license', 'fisher_id'] -%}
        count(distinct {{ who }}),
        nullif(count(distinct {{ who }}) filter (where deep7_lb > 0), 0),
        nullif(count(distinct {{ who }}) filter (where weight_lb > deep7_lb), 0){{ ',' if not loop.last }}
    {% endfor %}
)
{%- endmacro %}
