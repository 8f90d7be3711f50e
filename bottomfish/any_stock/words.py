"""The words by which a heading tells what its column holds."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

from warehouse.reading.units import Stated, stated_in

Words = frozenset[str]


def _words(text: str) -> Words:
    return frozenset(text.split())


YEAR = _words("year years yr yrs fy fyear fyr yyyy annee année ano año anno jahr jaar år")
TIME = YEAR | _words("time times timing date period season")
WITHIN_YEAR = _words(
    "month months mon mo mth mm seas subseas season seasons quarter qtr trimester semester week day doy yday julian "
    "date time timing period mes mois dtc dte"
)
STOCK = _words("stock stocks stockid fishstock assessid species spp sp taxon scientific population especie")
FLEET = _words("fleet fleets flt gear gears metier métier sector flag country nation")
SURVEY = _words("survey index indices")
VARIABLE = _words("series variable var quantity measure metric indicator parameter")
CODE = _words(
    "id code key no nr name label area region zone division subarea stratum type source category group sex "
    "flag status version run scenario model method fishery"
)
REMARK = _words("note notes comment comments remark remarks reference synthetic")
UNIT = _words("unit units")
ROW_NUMBER = _words("unnamed x v row rows rownames rowid rownum record line level index id no nr num seq")

LANDINGS = _words(
    "landing landings landed land lan retained kept sold desembarques debarquements débarquements"
)
DISCARDS = _words("discard discards discarded disc dis bycatch released dead")
UNREPORTED = _words("unrep unreported unrecorded unallocated misreported iuu illegal")
WHOLE_CATCH = _words(
    "catch catches caught ct yield harvest removal removals captura capturas capture captures fang fangst production"
)
CATCH = WHOLE_CATCH | LANDINGS | DISCARDS | UNREPORTED | {"reported"}
TOTAL = _words("total totals tot sub grand sum all overall combined")
VERSION = _words(
    "official ices fao wg sau est estimate estimated revised old new original previous updated reconstructed "
    "adjusted corrected raised raw smoothed gutted dressed whole live round alt alternative base final preliminary"
)
COUNT = _words("n no num number numbers nos fish individuals pieces count counts")
INDEX = _words("cpue lpue npue wpue cpua index indices idx abundance biomass bt survey density")
VALUE = _words("value values val obs observed observation estimate est mean median amount quantity weight wt")
NOMINAL = _words(
    "nominal nom raw unstandardised unstandardized scaled rescaled normalised normalized norm relative rel "
    "smoothed smooth log ln"
)
STANDARDISED = _words("standardised standardized stand std stdz glm gam")
EFFORT = _words("effort esfuerzo esforço aufwand kwdays")
EFFORT_UNITS = _words("hooks days hours hrs trips sets hauls tows das")
CAPACITY = _words("vessels boats fishers fishermen anglers crew licences licenses permits")
PER = _words("effort hook day hour hr h trip set haul tow angler boat vessel trap pot km nm") | EFFORT_UNITS
ERROR = _words("se sd cv rse pse sem stderr stdev stddev sigma error errors err")
RELATIVE = _words("cv rse pse log ln")
LOWER = _words("lower low lo lwr min minimum")
UPPER = _words("upper high hi upr up max maximum")
INTERVAL = _words("ci cl lcl ucl lci uci lcb ucb ub ul bound bounds conf confidence hpd quantile percentile")
GEAR = _words(
    "trawl trawls trawler trawlers otter beam line lines longline longlines longliners ll handline hl hook seine "
    "seiners purse ps gillnet gillnets gn net nets trap traps pot pots troll trolling pole baitboat bb dredge "
    "spear dive jig harpoon commercial comm com recreational rec sport charter artisanal industrial subsistence "
    "customary noncommercial foreign domestic inshore offshore coastal fleet fleets fishery gear other others oth"
)
REGION = _words("north south east west northern southern eastern western central ne nw se sw")
SPECIES = _words(
    "cod haddock whiting saithe pollock hake ling plaice sole halibut flounder turbot herring sprat sardine anchovy "
    "mackerel capelin snapper grouper emperor bream seabass mullet albacore bigeye yellowfin skipjack bluefin "
    "swordfish marlin wahoo mahimahi salmon redfish rockfish sablefish monkfish lobster crab shrimp prawn squid "
    "octopus opakapaka onaga ehu kalekale gindai lehi hapuupuu uku"
)
AVERAGE = _words("mean avg average moving rolling")
FILLER = _words("of the in at by for and annual yearly data series input standard fishing fished sea kw")

_ROOTS = re.compile(
    r"(bycatch|catchability|catch(?:es)?|landings?|discard(?:s|ed)?|[cl]pue|effort|index|biomass|totals?|quota|"
    r"revenue|survey|unreported|stdevfac)"
)
_RESPELLED = (
    (r"^(obs|time|stdevfac) ?([cie])(?![a-z])", r"\1 _\2"),  # SPiCT
    (r"\b(obs )?_c\b|^c$", "catch"),
    (r"\b(obs )?_i(?![a-z])|^it?(?= ?\d*$)", "index"),
    (r"\b(obs )?_e\b", "effort"),
    (r"\bs e\b|\b(std|standard|st) (err(or)?s?)\b", "se"),
    (r"\bs d\b|\b(std|standard|st) dev(iation)?s?\b", "sd"),
    (r"\bc v\b|\bcoef\w* of variation\b", "cv"),
    (r"\b(log|ln)(se|sd)\b", r"\1 \2"),
    (r"\b(se|sd)(log|ln)\b", r"\1 \2"),
    (r"\bcatch rates?\b", "cpue"),
    (r"\bby catch\b", "bycatch"),
    (r"\b(un|non) (reported|commercial)\b", r"\1\2"),
    (r"\bnonreported\b", "unreported"),
    (r"\b([qp] (0 )?(975|97 5|95|90)|u (95|90|80)|(x )?97 5( %)?|(95|90) %)$", "upper"),
    (r"\b([qp] (0 )?0?25|[qp] (0 )?0?5|[qp] 10|l (95|90|80)|(x )?2 5( %)?|(5|10) %)$", "lower"),
)


@dataclass(frozen=True)
class Heading:
    words: tuple[str, ...]
    """In lower case, without the unit."""
    stated: Stated
    is_rate: bool

    def has(self, words: Words | set[str]) -> bool:
        return not words.isdisjoint(self.words)

    def without(self, words: Words | set[str]) -> Words:
        return frozenset(self.words) - words - FILLER

    def only(self, words: Words | set[str]) -> bool:
        return self.has(words) and not self.without(words)


@cache
def heading_of(text: str) -> Heading:
    stated = stated_in(re.sub(r"(?i)pound(?=[\W_]?net)", "", text))
    name = " ".join(_ROOTS.sub(r" \1 ", stated.name).split())
    for pattern, replacement in _RESPELLED:
        name = re.sub(pattern, replacement, name)
    words = tuple(name.split())
    # R writes `kg/hour` as `kg.hour`.
    over = re.search(r"(?:/|(?<![a-z])(?:kg|lbs?|t)[._ ])[\d ]*([a-z]+)\W*$", text.lower())
    return Heading(words, stated, stated.per is not None or bool(over and over[1] in PER))


def stem(words: tuple[str, ...] | Words) -> Words:
    """The words that name a fleet or a survey, and not what was measured of it."""
    return frozenset(words) - CATCH - INDEX - EFFORT - VALUE - FILLER
