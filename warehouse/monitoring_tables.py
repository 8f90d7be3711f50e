"""The `monitoring` schema: the figures of the last `bottomfish monitor`."""

from warehouse.tables import Column, Table

_SEASON = Column("year", "integer", "The year in which the Deep 7 season starts.")
_ACL = Column("acl_lb", "double", "The adopted annual catch limit.")
_ACT = Column("act_lb", "double", "The adopted annual catch target.")
_SYNTHETIC = Column("synthetic", "boolean", "Whether the row rests on invented data.")
_LOAD = Column("load_id", "integer", "The latest load when `monitor` ran. After a later one, run it again.")

MONITORING_TABLES = [
    Table(
        "seasons",
        "One row per Deep 7 season, with its reported catch against its limits.",
        (
            _SEASON,
            Column("first_date", "date", "The season's first day."),
            Column("as_of", "date", "The latest report of any fishery in the season."),
            Column("catch_lb", "double", "Reported Deep 7 catch in the main islands, to `as_of`."),
            Column(
                "is_complete",
                "boolean",
                "Whether each month so far has reports. If not, the catch is higher.",
            ),
            _ACL,
            _ACT,
            Column("overage_lb", "double", "The catch above the ACL, which can come off the next season's."),
            Column("closed_on", "date", "The first day on which the season was closed."),
            Column("lends_shape", "boolean", "Whether the forecast of the latest season uses this one."),
            Column("fisher_count", "integer", "The fishers of the month that had most."),
            _SYNTHETIC,
            _LOAD,
        ),
    ),
    Table(
        "forecast",
        "One row per month end of the latest season from its latest report on, if fishing stays open.",
        (
            _SEASON,
            Column("date", "date", "The month's last day."),
            Column("q10_lb", "double", "The 10% quantile of the season's catch to that day."),
            Column("median_lb", "double", "Its median."),
            Column("q90_lb", "double", "Its 90% quantile."),
            _SYNTHETIC,
            _LOAD,
        ),
    ),
    Table(
        "closure",
        "One row per limit of the latest season, with when the catch is forecast to reach it.",
        (
            _SEASON,
            Column("measure", "varchar", "`acl` or `act`."),
            Column("limit_lb", "double", "The limit."),
            Column("reached_on", "date", "The day on which reported catch reached it. Null until then."),
            Column(
                "p_reached", "double", "The chance that it is reached in the season. Null without a forecast."
            ),
            Column("early_date", "date", "The day by which it is reached with a chance of 10%."),
            Column(
                "median_date", "date", "With a chance of 50%. Each date is null where the season ends first."
            ),
            Column("late_date", "date", "With a chance of 90%."),
            Column("notice_date", "date", "The last day to give notice of a closure on `median_date`."),
            _SYNTHETIC,
            _LOAD,
        ),
    ),
    Table(
        "territories",
        "One row per territory and year, with the three-year mean catch against the limit.",
        (
            Column("territory", "varchar", "`guam`, `american_samoa` or `cnmi`."),
            Column("year", "integer", "The calendar year."),
            Column("origin", "varchar", "Where the catch is from: `official`, `creel` or `purchase`."),
            Column("catch_lb", "double", "The year's catch."),
            Column("is_complete", "boolean", "Whether that is a whole year's catch."),
            Column(
                "mean_lb", "double", "The mean catch of this year and the two before. Null if one is missing."
            ),
            Column(
                "mean_is_complete",
                "boolean",
                "Whether all three years are whole. If not, the mean is higher.",
            ),
            _ACL,
            _ACT,
            Column("overage_lb", "double", "The mean less the ACL, or 0."),
            Column(
                "next_acl_lb", "double", "The next year's ACL, or failing one this year's, less the overage."
            ),
            Column("next_act_lb", "double", "The ACT likewise."),
            Column(
                "fisher_count",
                "integer",
                "The interviews or sellers behind the catch. Null for an official one.",
            ),
            _SYNTHETIC,
            _LOAD,
        ),
    ),
    Table(
        "data_state",
        "One row per thing that is missing, late, set aside or assumed.",
        (
            Column("subject", "varchar", "The stock, or the kind of file."),
            Column("topic", "varchar", "`missing`, `late`, `set aside` or `assumed`."),
            Column("message", "varchar", "What it is, and what it does to the figures. It quotes no catch."),
            _LOAD,
        ),
    ),
]
