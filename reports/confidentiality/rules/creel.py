"""What may be published of the territories' creel surveys and purchase records."""

from reports.confidentiality.rule import Follows, Rule, Sum

MARTS = {
    "creel_series": Rule(
        sums=(Sum(("territory", "survey", "year"), ("landings_lb",), {"component": ("all",)}),),
        averaged_within=("territory", "survey", "component"),
    ),
    "creel_species_catch": Rule(
        follows=(Follows("creel_series", ("territory", "year", "component")),),
        sums=(Sum(("territory", "year", "component"), ("catch_lb",)),),
    ),
}
