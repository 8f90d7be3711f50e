"""Judges what each series appears to be, by its heading and its values together.

Some words settle it wherever they stand. Others could be part of a fleet's name, as in `LL_SE`, `Upper_Gulf` or
`F1`. Those count only where the rest of the heading is empty or names another column.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations

import numpy as np
import pandas as pd

from bottomfish.any_stock import words
from bottomfish.any_stock.series import Kind, Series
from bottomfish.any_stock.words import Words, stem

Verdict = tuple[Kind, str]

# What a column is, with the words that settle it and those that may be part of a name.
_NEITHER = [
    (reason, frozenset(sure.split()), frozenset(unsure.split()))
    for reason, sure, unsure in (
        ("money", "revenue revenues price prices usd dollars $ € £ cost costs income profit earnings exvessel "
         "fuel ingresos precio prix", "eur euro euros gbp nok aud nzd cad sales"),
        ("a quota or a reference point", "tac tacs tacc quota quotas cuota acl abc ofl msy bmsy fmsy blim bpa btrigger "
         "advice advised agreed allowed allowable allocation", "limit target act cap trigger ref"),
        ("a share or a running sum", "% pct percent percentage proportion share ratio fraction cumulative cum cumsum "
         "anomaly", "prop perc change diff running"),
        ("a model's output", "fbar mortality exploitation recruitment recruits predicted fitted expected residual "
         "residuals resid catchability likelihood vuln supr depletion",
         "exp pred fit dev like q calc eff rate hr pressure"),
        ("a relative weight or a variance", "stdevfac variance weighting lambda", "var"),
        ("a sample size", "nobs nsamp nsamples neff samples sampled stations interviews records observations",
         "sample size nsets ntows nhauls positive"),
        ("a measure of the fish or the sea", "length depth temperature temp sst salinity chlorophyll latitude "
         "longitude enso nao pdo oni soi rainfall", "lat lon age"),
    )
]  # fmt: skip
_COMPASS = {"se": words.REGION - {"se"}, "n": {"s", "south"}, "e": {"w", "west"}}
_QUALIFIERS = words.RELATIVE | words.COUNT | words.TOTAL | words.NOMINAL | words.STANDARDISED | words.AVERAGE
_FEWEST_TO_TELL = 5
_LARGEST_RELATIVE_ERROR = 2


def judge(series: Sequence[Series]) -> None:
    """Sets `kind` and `detail` for all the series of one table."""
    for one in series:
        one.kind, one.detail = _Judge(one, [other for other in series if other is not one]).verdict()
    _doubt_quotients(series)


@dataclass
class _Judge:
    series: Series
    others: list[Series]

    def __post_init__(self) -> None:
        self.heading, self.values = self.series.heading, self.series.values

    def verdict(self) -> Verdict:
        if not self.series.column.text[self.series.rows].any():
            return Kind.OTHER, "blank"
        tests = (
            self._counter,
            self._error,
            self._bound,
            self._neither,
            self._money,
            self._rate,
            self._effort,
            self._letter,
        )
        return next(filter(None, (test() for test in tests)), None) or self._measure()

    def _is_plainly(self, vocabulary: Words | set[str]) -> bool:
        rest = stem(self.heading.without(vocabulary | _QUALIFIERS)) - {"95", "90", "80", "%"}
        named = (stem(other.heading.words) - _QUALIFIERS for other in self.others)
        return self.heading.has(vocabulary) and (not rest or rest in named)

    def _is_a_direction(self, word: str) -> bool:
        """`LL_SE` beside `LL_NW`."""
        own = self.heading.words
        at = len(own) - 1 - own[::-1].index(word)
        counterparts = {(*own[:at], other, *own[at + 1 :]) for other in _COMPASS[word]}
        return any(other.heading.words in counterparts for other in self.others)

    def _counter(self) -> Verdict | None:
        cells = self.series.column.numbers[self.series.rows]
        steps, own = np.diff(cells), {word for word in self.heading.words if not word.isdigit()}
        if not len(steps) or (cells % 1 != 0).any():
            return None
        unnamed = own <= {"unnamed", "x"} and self.series.column.at == 0 and len(set(cells)) == len(cells)
        numbered = (
            own <= words.ROW_NUMBER | words.COUNT | {"obs", "i", "t"} and (steps == 1).all() and cells[0] < 2
        )
        says_more = self.heading.has(words.CATCH | words.GEAR | words.EFFORT | (words.INDEX - {"index"}))
        counts = (
            len(cells) >= _FEWEST_TO_TELL
            and abs(steps[0]) == 1
            and (steps == steps[0]).all()
            and not says_more
        )
        is_index = (
            own == {"index"}
            and self.series.column.at == 0
            and (steps > 0).all()
            and (steps == 1).mean() > 0.5
        )
        if self.others and (unnamed or counts or is_index or (numbered and not self.heading.has(words.GEAR))):
            return Kind.OTHER, "counts the rows"
        return None

    def _error(self) -> Verdict | None:
        heading = self.heading
        if heading.has({"std"}) and self._is_plainly({"std"}) and not heading.has(words.ERROR):
            if heading.only({"std"}):
                return Kind.ERROR, ""
            if any(set(other.heading.words) == set(heading.words) - {"std"} for other in self.others):
                return Kind.DOUBTFUL, "may be standardised or a standard deviation"
        if not heading.has(words.ERROR) or (heading.has({"se"}) and self._is_a_direction("se")):
            return None
        is_small = self.values.median() < _LARGEST_RELATIVE_ERROR
        measured = any(other.heading.has(words.CATCH | words.INDEX | words.VALUE) for other in self.others)
        beside_index = any(other.heading.has(words.INDEX) for other in self.others)
        if self._is_plainly(words.ERROR | {"2", "pct", "percent"}):
            return (Kind.ERROR, "") if is_small or measured else (Kind.DOUBTFUL, "may be a standard error")
        if heading.has(words.ERROR - {"se", "sd", "cv", "err"}) or heading.has(words.INDEX | {"log"}):
            return Kind.ERROR, ""
        return (Kind.DOUBTFUL, "may be a standard error") if is_small or beside_index else None

    def _bound(self) -> Verdict | None:
        heading, found = self.heading, (Kind.OTHER, "a bound of an interval")
        partner = any(other.heading.has({"ub", "ul"}) for other in self.others)
        is_lower = heading.has({"ll"}) or (heading.stated.unit == "lb" and self._same_but_for("ub"))
        if heading.has(words.INTERVAL - {"ci", "cl", "ul", "ub"}) or (
            self._is_plainly(words.INTERVAL | words.LOWER | words.UPPER) and heading.has(words.INTERVAL)
        ):
            return found
        if partner and is_lower and (not heading.has({"ll"}) or self._is_plainly({"ll"})):
            return found
        side = words.LOWER if heading.has(words.LOWER) else words.UPPER
        if not heading.has(side):
            return None
        bounded = [other for other in self.others if self._bounds(other, below=side is words.LOWER)]
        facing = any(other.heading.has((words.LOWER | words.UPPER) - side) for other in self.others)
        if not self._is_plainly(side):
            return (Kind.DOUBTFUL, "may be a bound") if bounded and facing else None
        measured = words.CATCH | words.INDEX | words.VALUE
        is_paired = facing and self._beside_measures
        if bounded and (heading.without(side) or is_paired or any(o.heading.has(measured) for o in bounded)):
            return found
        return (Kind.DOUBTFUL, "may be a bound") if bounded or heading.without(side) else None

    def _same_but_for(self, word: str) -> bool:
        return any(other.heading.words == (*self.heading.words, word) for other in self.others)

    def _bounds(self, other: Series, below: bool) -> bool:
        gap = (other.values - self.values).dropna() * (1 if below else -1)
        is_bound = other.heading.has(words.LOWER | words.UPPER | words.ERROR)
        near = 0.1 < self.values.abs().median() / (other.values.abs().median() or np.nan) < 10
        return len(gap) > 1 and bool((gap >= 0).all()) and not is_bound and near

    def _money(self) -> Verdict | None:
        heading = self.heading
        if heading.stated.unit in ("usd", "cent", "another currency"):
            return Kind.OTHER, "money"
        if not heading.has({"value"}) or heading.has(words.INDEX) or self.series.keys:
            return None
        weighed = any(other.heading.has(words.CATCH) or other.stated.is_weight for other in self.others)
        if weighed and heading.has(words.CATCH):
            return Kind.OTHER, "money"
        fleets = any(other.heading.has(words.GEAR | words.REGION) for other in self.others)
        return (Kind.DOUBTFUL, "may be money") if weighed or fleets else None

    def _neither(self) -> Verdict | None:
        heading = self.heading
        if heading.stated.unit == "%":
            return Kind.OTHER, "a percentage"
        is_mean_size = heading.has(words.AVERAGE) and heading.has({"weight", "wt", "size"})
        if is_mean_size and not heading.is_rate:
            return Kind.OTHER, "a measure of the fish or the sea"
        for reason, sure, unsure in _NEITHER:
            if heading.has(sure):
                # `Quota_fleet`, `Non_quota` and `Recruitment_survey` could be real series.
                is_named = heading.has(words.GEAR | {"non", "survey", "cpue"}) and not self._is_plainly(
                    sure | unsure
                )
                return (Kind.DOUBTFUL, f"may be {reason}") if is_named else (Kind.OTHER, reason)
            if heading.has(unsure) and self._is_plainly(unsure | {"log", "s"}) and not heading.is_rate:
                is_code = (
                    heading.only({"eur", "aud", "cad", "act", "cap", "lat", "hr", "q"})
                    and not self._beside_measures
                )
                return (Kind.DOUBTFUL, f"may be {reason}") if is_code else (Kind.OTHER, reason)
        if self._is_plainly(words.WITHIN_YEAR | words.YEAR) and not heading.has(words.CATCH):
            return Kind.OTHER, "a time within the year"
        return None

    @property
    def _beside_measures(self) -> bool:
        measured = words.CATCH | words.INDEX | words.VALUE
        return any(o.heading.has(measured) or o.column.heading.has(measured) for o in self.others)

    def _rate(self) -> Verdict | None:
        return (Kind.INDEX, "") if self.heading.is_rate or self.heading.has({"cpue", "lpue"}) else None

    def _effort(self) -> Verdict | None:
        heading = self.heading
        if heading.has(words.EFFORT) or heading.stated.unit in ("hour", "day"):
            return Kind.EFFORT, ""
        if heading.has(words.CATCH | words.INDEX) or heading.stated.is_weight:
            return None
        if self._is_plainly(
            words.EFFORT_UNITS | words.CAPACITY | {"boat", "vessel", "angler", "hook", "trawl"}
        ):
            if heading.only({"hooks"}) and self.others and not self._beside_measures:
                return Kind.DOUBTFUL, "may be effort"
            if heading.has(words.EFFORT_UNITS | words.CAPACITY):
                return Kind.EFFORT, ""
        return (Kind.DOUBTFUL, "may be effort") if heading.has(words.EFFORT_UNITS) else None

    def _letter(self) -> Verdict | None:
        """Headings of one letter, and counts."""
        heading, values = self.heading, self.values
        if heading.has({"n"}) and self._is_a_direction("n"):
            return None
        is_count = self._is_plainly(words.COUNT) and (values % 1 == 0).all() and not heading.has(words.CATCH)
        if is_count and (heading.has({"n"}) or not heading.has(words.INDEX)):
            if heading.has({"n"}) or self._beside_measures:
                return Kind.OTHER, "a count or a sample size"
            return Kind.DOUBTFUL, "may be a sample size"
        if self._is_plainly({"f", "z", "m"}) and values.max() < 5 and self._beside_measures:
            return Kind.OTHER, "a mortality rate"
        is_east = heading.only({"e"}) and self._is_a_direction("e")
        if heading.only({"e", "f"}) and not is_east and self._beside_measures:
            return Kind.DOUBTFUL, "may be effort"
        return None

    def _measure(self) -> Verdict:
        heading, values = self.heading, self.values
        is_constant = len(values) > 2 and values.nunique() == 1
        if heading.has(words.CATCH) and not heading.has(words.INDEX - {"survey"}):
            if heading.has(words.AVERAGE) and self.others:
                return Kind.DOUBTFUL, "may be an average of other catches"
            return Kind.CATCH, ""
        if is_constant and self.others:
            if heading.has(words.INDEX | words.CODE | words.UNIT | words.VALUE) or not values.iloc[0]:
                return Kind.OTHER, "the same in every year"
            if not heading.has(words.GEAR) and not heading.stated.is_weight:
                return Kind.DOUBTFUL, "is the same in every year"
        if heading.has({"ssb", "tsb", "spawning"}) or heading.words == ("stock", "size"):
            return Kind.DOUBTFUL, "may be a model's output"
        if heading.has(words.INDEX):
            return Kind.INDEX, ""
        has_few_values = 2 * _FEWEST_TO_TELL <= len(values) >= 4 * values.nunique() and values.min() > 0
        is_coded = has_few_values and (values % 1 == 0).all() and not heading.has(words.GEAR)
        if heading.only(words.CODE | words.STOCK) or (
            is_coded and self.others and not heading.stated.is_weight
        ):
            return Kind.DOUBTFUL, "may be a code or a month"
        if self.others and (values < 0).mean() > 0.2:
            return Kind.DOUBTFUL, "is often negative"
        return Kind.NAMED, ""


def _doubt_quotients(series: Sequence[Series]) -> None:
    """Catch, effort and their quotient, or weight, price and value, are not three fleets or three indices."""
    kinds = (Kind.NAMED, Kind.CATCH, Kind.INDEX, Kind.EFFORT)
    logs = {one: np.log(one.values[one.values > 0]) for one in series if one.kind in kinds}
    logs = {one: values for one, values in logs.items() if values.std() > 0.05}
    if len(logs) > 8 or not any(one.kind is Kind.NAMED for one in logs):
        return
    table = pd.DataFrame(dict(enumerate(logs.values())))
    found = list(logs)
    for product, first, second in permutations(table, 3):
        rest = (table[product] - table[first] - table[second]).dropna()
        if first < second and len(rest) >= _FEWEST_TO_TELL and rest.std() < 0.005:
            three = [found[at] for at in (product, first, second)]
            relation = f"`{three[0].name}` is `{three[1].name}` times `{three[2].name}`"
            for one in three:
                if one.kind is Kind.NAMED:
                    one.kind, one.detail = Kind.DOUBTFUL, f"may be a rate or effort, since {relation}"
