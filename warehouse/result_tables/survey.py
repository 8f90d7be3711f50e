"""The results of the survey method."""

from warehouse.tables import Column, Table

SURVEY = Column("survey", "varchar", "The survey, such as `BFISH_2020_F`.")
SPECIES = Column("species", "varchar", "The species' local name, or `total`.")
STRATUM = Column("stratum", "varchar", "The stratum.")
PSU = Column("psu", "integer", "The primary sampling unit: a cell of 500 by 500 m.")
CELLS = Column("cell_count", "integer", "The cells in the stratum.")
BIOMASS = Column("biomass_lb", "double", "Biomass in the frame, of fish from the shortest length upward.")
SE = Column("se_lb", "double", "The standard error of `biomass_lb`, with the radius taken as known.")
PER_UNIT = Column("biomass_lb_per_unit", "double", "Biomass per camera unit, the area that one drop samples.")
PER_UNIT_SE = Column("biomass_se_lb_per_unit", "double", "The standard error of `biomass_lb_per_unit`.")
ABUNDANCE_SE = Column("abundance_se", "double", "The standard error of `abundance`.")
MEAN_LENGTH = Column("mean_length_cm", "double", "Mean fork length, from the shortest length upward.")
MEAN_LENGTH_SE = Column("mean_length_se_cm", "double", "The standard error of `mean_length_cm`.")
LENGTH_CLASS = Column("length_cm", "double", "The lower edge of a class of fork length, 2 cm wide.")
RADIUS = Column("radius_m", "double", "The camera's effective radius that gives this biomass.")
CORRECTED_RADIUS = Column(
    "corrected_radius_m",
    "double",
    "That radius with weights converted correctly. It differs only where kilograms were taken for pounds.",
)
LENGTH_SOURCE = Column("length_source", "varchar", "Where the mean length came from.")

TABLES = (
    Table(
        "survey_estimates",
        "One row per assessment, survey and species. Published summaries give no numbers or lengths.",
        (
            SURVEY,
            SPECIES,
            BIOMASS,
            SE,
            Column("year", "integer", "The survey's calendar year. Null if its name has none."),
            Column("cv", "double", "`se_lb` over `biomass_lb`."),
            Column("lower_lb", "double", "The lower end of the lognormal 95% interval."),
            Column("upper_lb", "double", "The upper end of that interval."),
            PER_UNIT,
            PER_UNIT_SE,
            Column("fish_per_unit", "double", "Fish of all sizes per camera unit."),
            Column("fish_se_per_unit", "double", "The standard error of `fish_per_unit`."),
            Column("abundance", "double", "Fish in the frame, from the shortest length upward."),
            ABUNDANCE_SE,
            MEAN_LENGTH,
            MEAN_LENGTH_SE,
            Column(
                "psu_count", "integer", "The PSUs that give a biomass. For the total, all that were used."
            ),
            Column(
                "unmeasured_psu_count", "integer", "PSUs with fish but no length. The total sums species."
            ),
            Column("unsampled_share", "double", "The share of the frame in strata without a sample."),
            Column("covers_frame", "boolean", "False if strata without a sample hold over 5% of the frame."),
            Column("min_length_cm", "double", "The shortest fish that counts."),
            RADIUS,
            CORRECTED_RADIUS,
        ),
    ),
    Table(
        "survey_strata",
        "One row per assessment, survey, stratum and species.",
        (
            SURVEY,
            STRATUM,
            SPECIES,
            CELLS,
            Column(
                "psu_count", "integer", "The PSUs that give a biomass. For the total, the least of these."
            ),
            PER_UNIT,
            PER_UNIT_SE,
            Column("rule", "varchar", "`borrowed_variance` with one PSU, `mean_of_other_strata` with none."),
        ),
    ),
    Table(
        "survey_lengths",
        "One row per assessment, survey, species and length class in which a fish was measured.",
        (SURVEY, SPECIES, LENGTH_CLASS, Column("abundance", "double", "Fish in the frame."), ABUNDANCE_SE),
    ),
    Table(
        "survey_radii",
        "One row per assessment, survey, species and radius in the feasible range.",
        (SURVEY, SPECIES, RADIUS, BIOMASS, SE),
    ),
    Table(
        "survey_cells",
        "One row per assessment and cell of the frame.",
        (
            PSU,
            STRATUM,
            Column("island", "varchar", "The island or island group."),
            Column("latitude_deg", "double", "Degrees north."),
            Column("longitude_deg", "double", "Degrees east."),
        ),
    ),
    Table(
        "survey_samples",
        "One row per assessment, survey, sampled PSU and stratum: all species together. Null if one that "
        "was counted there was not measured.",
        (SURVEY, PSU, STRATUM, PER_UNIT),
    ),
    Table(
        "survey_audit",
        "One row per assessment, survey and rule. `marts.bfish_audit` lists the rows themselves.",
        (
            SURVEY,
            Column("rule", "varchar", "The rule."),
            Column("row_count", "integer", "The rows that it met."),
            Column("finding", "varchar", "What it finds."),
            Column("handling", "varchar", "What is done with them."),
        ),
    ),
    Table(
        "survey_allocation",
        "One row per assessment and stratum: the Neyman allocation, from the variances of `survey`.",
        (
            SURVEY,
            SPECIES,
            STRATUM,
            CELLS,
            Column("sd_lb_per_unit", "double", "The standard deviation of biomass among the stratum's PSUs."),
            Column("last_psu_count", "integer", "The PSUs that `survey` sampled."),
            Column("psu_count", "integer", "The PSUs that the next survey should sample."),
            Column("expected_cv", "double", "The CV of the whole next survey. The same in every row."),
        ),
    ),
    Table(
        "survey_sample_sizes",
        "One row per assessment, species and target CV, from the variances of `survey`.",
        (
            SURVEY,
            SPECIES,
            Column("target_cv", "double", "The CV of biomass that is wanted."),
            Column(
                "psu_count", "integer", "The PSUs that it needs, when they are allocated for this species."
            ),
        ),
    ),
    Table(
        "survey_weight_length",
        "One row per assessment and species with weighed fish: weight in kg = a x (fork length in cm)^b.",
        (
            SPECIES,
            Column("fish_count", "integer", "The fish with both a weight and a length."),
            Column("a", "double", "The fitted scale."),
            Column("a_se", "double", "The standard error of `a`."),
            Column("b", "double", "The fitted power."),
            Column("b_se", "double", "The standard error of `b`."),
            Column("residual_sd_kg", "double", "The standard deviation of weight about the curve."),
            Column("weights_are_computed", "boolean", "The weights lie on the curve, so came from lengths."),
            Column("note", "varchar", "Why there is no fit, where there is none."),
        ),
    ),
    Table(
        "survey_calibrations",
        "One row per assessment and source of mean length: the stock whose yield equals the catch.",
        (
            SURVEY,
            SPECIES,
            LENGTH_SOURCE,
            MEAN_LENGTH,
            MEAN_LENGTH_SE,
            Column("total_mortality", "double", "Z, per year."),
            Column("fishing_mortality", "double", "F, per year: Z less natural mortality."),
            Column("biomass_lb", "double", "Mean biomass of the exploited phase: catch over F."),
            Column("abundance", "double", "Mean number of fish in the exploited phase."),
            Column("recruits", "double", "Fish of age zero that enter each year."),
            RADIUS,
            CORRECTED_RADIUS,
            Column("length_gap", "double", "The largest gap between the cumulative length frequencies."),
            Column("note", "varchar", "Why there is no radius, where there is none."),
        ),
    ),
    Table(
        "survey_calibration_lengths",
        "One row per assessment, source of mean length and length class of the exploited phase.",
        (
            LENGTH_SOURCE,
            LENGTH_CLASS,
            Column("model_share", "double", "The class's share of the cohort model's fish."),
            Column("survey_share", "double", "Its share of the survey's fish. Null without samples."),
        ),
    ),
)
