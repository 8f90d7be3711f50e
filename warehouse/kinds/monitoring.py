"""The catch limits that were adopted, which `monitor` holds the catch against."""

from warehouse.file_kind import TERRITORIES, Computed, Field, FileKind, Rule

_STOCKS = ("deep7", *TERRITORIES)
_STOCK = "The stock: `deep7`, `guam`, `american_samoa` or `cnmi`."
_YEAR = "A territory's calendar year, or the year in which a Deep 7 season starts: 2024 for `2024-25`."
_FIRST_YEAR = "try_cast(left(year, 4) as integer)"

ADOPTED_LIMITS = FileKind(
    name="adopted_limits",
    domain="monitoring",
    description="One row per stock and year, with the limits that were adopted for it.",
    fields=(
        Field("stock", "text", _STOCK, required=True, needs_value=True),
        Field("year", "text", _YEAR, required=True, needs_value=True),
        Field("acl_lb", "number", "The annual catch limit.", ("acl", "acl_lb"), required=True),
        Field("act_lb", "number", "The annual catch target, if there is one.", ("act", "act_lb")),
        Field("closed_on", "date", "The first day on which the Deep 7 season was closed, if it was."),
        Field(
            "catch_lb",
            "number",
            "A territory's official catch, which then counts in place of the creel survey's estimate.",
            ("catch", "catch_lb"),
        ),
    ),
    computed=(
        Computed(
            "stock",
            "varchar",
            _STOCK,
            "replace(regexp_replace(lower(stock), '[^a-z0-9]', '', 'g'), 'americansamoa', 'american_samoa')",
        ),
        Computed(
            "year",
            "integer",
            _YEAR,
            f"if(regexp_full_match(year, '[0-9]{{4}}([-/–]([0-9]{{2}}){{1,2}})?') and (length(year) = 4 "
            f"or try_cast(right(year, 2) as integer) = ({_FIRST_YEAR} + 1) % 100), {_FIRST_YEAR}, null)",
        ),
    ),
    rules=(
        Rule(f"stock is not one of {', '.join(_STOCKS)}", f"stock not in {_STOCKS}"),
        Rule("year is not one year or one season, such as 2024 or 2024-25", "year is null"),
        Rule("a negative weight", "least(acl_lb, act_lb, catch_lb) < 0"),
        Rule("ACT above the ACL, or without one", "act_lb > coalesce(acl_lb, -1)"),
        Rule(
            "catch for deep7, whose catch comes from trip reports", "stock = 'deep7' and catch_lb is not null"
        ),
        Rule("closed_on outside its year and the next", "year(closed_on) - year not in (0, 1)"),
    ),
    key=("stock", "year"),
    scope=("stock", "year"),
    reference=True,
    strict=True,
)

KINDS = (ADOPTED_LIMITS,)
