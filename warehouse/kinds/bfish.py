"""The tables of the Bottomfish Fishery-Independent Survey in Hawaii, as NOAA exports them."""

from dataclasses import replace

from warehouse.file_kind import Computed, Field, FieldType, FileKind, Rule


def _identifier(name: str, type: FieldType, description: str, header: str) -> Field:
    return Field(name, type, description, (header,), required=True, needs_value=True)


def _measure(name: str, description: str, header: str) -> Field:
    """A fish or a sample still counts where one of its measures is unreadable, so its row is kept."""
    return Field(name, "number", description, (header,), required=True, lenient=True)


SURVEY = _identifier("survey", "code", "The survey, such as `BFISH_2020_F`.", "BFISH")
PSU = _identifier("psu", "integer", "The primary sampling unit: a cell of 500 by 500 m.", "PSU")
SAMPLE = _identifier("sample_id", "code", "The fishing sample.", "SAMPLE_ID")
DROP = _identifier("sample_id", "code", "The camera drop.", "DROP_CD")
SPECIES = Field("species_code", "code", "The species' four-letter code.", ("SPECIES_CD",), required=True)
RECORD = Field("record_number", "text", "The row's number in the survey's database.", ("SEQUENCE_NR",))
YEAR = Computed(
    "year",
    "integer",
    "The calendar year in the survey's name. Null if it has none.",
    r"try_cast(regexp_extract(survey, '(19|20)\d\d') as integer)",
)


def _samples(name: str, description: str, sample: Field, depth_header: str) -> FileKind:
    return FileKind(
        name=name,
        domain="bfish",
        description=description,
        fields=(
            SURVEY,
            sample,
            PSU,
            replace(_measure("depth_m", "The observed depth.", depth_header), repeats=True),
            RECORD,
        ),
        computed=(YEAR,),
        key=("sample_id",),
        ignored=(RECORD.name,),
        scope=("survey",),
        year="year",
    )


def _records(name: str, description: str, sample: Field, *measures: Field) -> FileKind:
    """These have no key: two fish of one length in one sample are two fish."""
    batch = Computed(
        "batch",
        "varchar",
        "What `--replace` supersedes as one: the survey, or the sample where the file names no survey.",
        "coalesce(survey, sample_id)",
    )
    return FileKind(
        name=name,
        domain="bfish",
        description=description,
        fields=(replace(SURVEY, required=False, needs_value=False), sample, SPECIES, *measures, RECORD),
        computed=(YEAR, batch),
        # Any code outside the species list is left out as another species, so a garbled one must be named.
        doubts=(
            Rule(
                "a species code that is not four letters", "not regexp_full_match(species_code, '[A-Z]{4}')"
            ),
        ),
        ignored=(RECORD.name,),
        scope=("batch",),
        year="year",
    )


FRAME = FileKind(
    name="bfish_frame",
    domain="bfish",
    description="One row per cell of the survey's grid (psu_frame).",
    fields=(
        PSU,
        Field("latitude_deg", "number", "Degrees north.", ("lat_deg",), required=True, lenient=True),
        Field("longitude_deg", "number", "Degrees east.", ("lon_deg",), required=True, lenient=True),
        Field("island", "text", "The island or island group."),
        Field("in_domain", "flag", "Whether the 2020 design covers the cell.", ("inDomain",)),
        Field("stratum_2016", "code", "The stratum in the 2016 design.", ("STRATA",)),
        Field("stratum_2020", "code", "The stratum in the 2020 design.", ("STRATA_2020",)),
        Field("depth_class", "code", "The class of charted depth, `D1` to `D5`.", ("depthstrat",)),
        Field("complexity_class", "code", "The class of bottom complexity.", ("acrstrat",)),
        Field("hardness_class", "code", "The class of bottom hardness.", ("hbstrat",)),
    ),
    doubts=(
        Rule(
            "no inDomain, which the 2020 design takes as N", "in_domain is null and stratum_2020 is not null"
        ),
    ),
    key=("psu",),
    # A lost cell would shrink every total.
    strict=True,
)

SPECIES_LIST = FileKind(
    name="bfish_species",
    domain="bfish",
    description="One row per species code that the survey estimates. It replaces the bundled list.",
    fields=(
        _identifier("species_code", "code", "The code in the survey's tables.", "species_code"),
        _identifier("species", "text", "The name in the results.", "species"),
        _identifier("gear_factor", "number", "Fish caught per fish that the camera counts.", "gear_factor"),
        _identifier("weight_a", "number", "Weight in kg = a x (fork length in cm)^b.", "weight_a"),
        _identifier("weight_b", "number", "The power of that curve.", "weight_b"),
        _identifier("longest_cm", "number", "The longest believable fork length.", "longest_cm"),
    ),
    rules=(
        Rule("a factor, a or length that is not above 0", "least(gear_factor, weight_a, longest_cm) <= 0"),
        Rule("weight_b outside 1 to 5; a and b may be swapped", "weight_b not between 1 and 5"),
        Rule("the name `total`, which is kept for the sum", "lower(species) = 'total'"),
    ),
    key=("species_code",),
    reference=True,
    strict=True,
)

KINDS = (
    FRAME,
    SPECIES_LIST,
    _samples(
        "bfish_fishing_samples", "One row per fishing sample (CRF_SAMPLE).", SAMPLE, "SAMPLE_MEAN_DEPTH_M"
    ),
    _samples("bfish_camera_drops", "One row per camera drop (CAM_SAMPLE).", DROP, "OFFICIAL_DEPTH_M"),
    _records(
        "bfish_fishing_catch",
        "One row per fish caught, or `NONE` for no catch (CRF_CATCH).",
        SAMPLE,
        _measure("length_cm", "Fork length.", "LENGTH_CM"),
        Field("weight_lb", "number", "The fish's weight, where it is given.", lenient=True),
        Field("stated_count", "number", "The file's count. A row is one fish.", ("N",), lenient=True),
    ),
    _records(
        "bfish_camera_counts",
        "One row per species seen on a drop; `NONE` for no fish, `DARK` for an unusable drop (CAM_MAXN).",
        DROP,
        _measure("max_n", "The most fish of the species in one video frame.", "MAXN"),
    ),
    _records(
        "bfish_camera_lengths",
        "One row per fish measured on video (CAM_LENGTHS).",
        DROP,
        _measure("length_mm", "Fork length, as the mean of repeated measurements.", "MEAN_MM"),
    ),
)
