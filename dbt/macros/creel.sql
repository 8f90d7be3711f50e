{# A port or species code as one spelling: spreadsheets and R write 1 as "1.0" or "01". #}
{% macro creel_code(column) -%}
    regexp_replace(lower(trim({{ column }})), '^0*(\d+)(\.0*)?$', '\1')
{%- endmacro %}

{% macro creel_pounds(kilograms) -%}
    {{ kilograms }} / 0.45359237
{%- endmacro %}

{# The variance of a mean, s^2 / n, from the sums. Null for one value. #}
{% macro creel_variance_of_mean(total, squares, size) -%}
    greatest({{ squares }} - power({{ total }}, 2) / {{ size }}, 0) / nullif({{ size }} * ({{ size }} - 1), 0)
{%- endmacro %}

{% macro creel_domain_id(port) -%}
    concat_ws('/', territory, year, {{ port }}, day_type, method, if(is_charter, 'charter', 'private'))
{%- endmacro %}
