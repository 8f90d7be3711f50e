"""Chooses the series whose sum is the catch, so that none of it is counted twice."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from bottomfish.any_stock import words
from bottomfish.any_stock.choices import Answer, Choices, Doubt
from bottomfish.any_stock.series import Kind, Series, called, names, of_kind, picked, quoted
from bottomfish.any_stock.totals import Sums, is_named_total, subject
from bottomfish.any_stock.weights import comparable

_UNIT_RATIOS = (1, 2.20462, 1000, 2204.62, 1e6)


@dataclass
class CatchChooser:
    series: list[Series]
    """All those of the catch table."""
    choices: Choices
    holds_indices: bool
    """Whether indices are sought in this table too."""
    index_series: Sequence[Series] = ()
    """Those of a separate table of indices, which JABBA often heads with the same fleets."""
    kept: list[Series] = field(default_factory=list)
    parts: set[Series] = field(default_factory=set)
    """Known to be catch, since a total includes them."""

    @property
    def label(self) -> str:
        return self.series[0].table.label

    def choose(self) -> list[Series]:
        if self.choices.catch_columns:
            self.kept = picked(self.series, self.choices.catch_columns, "catch")
            self._drop_totals(named_only=True)
            for one in of_kind(self.series, Kind.CATCH):
                if one not in self.kept:
                    one.leave_out("not named as catch")
            return self.kept
        self.kept = self._candidates()
        if len(self.kept) > 1:
            totals = self._drop_totals()
            self._ask_about_doubtful()
            self._drop_second_measures()
            self._check_totals(totals)
            self._ask_about_wholes()
            self._ask_about_twins()
        elif self.kept[0].kind is Kind.DOUBTFUL and len(self.series) > 1:
            self._ask_about_doubtful()
        return self.kept

    def _candidates(self) -> list[Series]:
        choices = self.choices
        said = (
            (*choices.index_columns, *choices.se_columns, *choices.effort_columns)
            if self.holds_indices
            else ()
        )
        taken = {one for name in said for one in called(self.series, name.rpartition("=")[2])}
        free = [one for one in self.series if one not in taken]
        has_whole = any(one.kind is Kind.CATCH and not subject(one) for one in free)
        for one in of_kind(free, Kind.INDEX):
            if not self.holds_indices and not has_whole and one.heading.has({"survey", "index"}):
                one.kind, one.detail = Kind.DOUBTFUL, "may be an index"
        theirs = {one.name.lower(): one.values for one in self.index_series}
        for one in of_kind(free, Kind.DOUBTFUL):
            is_shared = one.name.lower() in theirs and not one.values.equals(theirs[one.name.lower()])
            if is_shared and not has_whole and (one.values.nunique() > len(one.values) / 2):
                one.kind, one.detail = Kind.NAMED, ""
        if found := of_kind(free, Kind.CATCH, Kind.NAMED, Kind.DOUBTFUL):
            return found
        filled = [one for one in free if len(one.values)]
        raise Doubt(
            f"{self.label} seems to have no column of catch. Its series are {quoted(self.series)}.",
            [Answer(f"`{one.name}` is the catch", {"catch_columns": (one.name,)}) for one in filled[:3]],
        )

    def _drop(self, one: Series, reason: str) -> None:
        one.leave_out(reason)
        self.kept.remove(one)

    def _only(self, meaning: str, catch: Sequence[Series]) -> Answer:
        return Answer(meaning, {"catch_columns": names(catch)})

    def _without(self, dropped: Sequence[Series], meaning: str) -> Answer:
        """Leaves the other columns to be judged again, unless the name is also an index's."""
        if self.holds_indices:
            return Answer(meaning, {"ignore_columns": names(dropped)})
        return self._only(meaning, [one for one in self.kept if one not in dropped])

    def _drop_totals(self, named_only: bool = False) -> list[Series]:
        """Returns the totals of the whole catch."""
        sums, grand = Sums(self.kept), []
        for one in sorted(self.kept, key=lambda one: (not is_named_total(one), -sums.values[one].sum())):
            named = is_named_total(one)
            if one not in self.kept or (not named and (named_only or one.is_seasonal)):
                continue
            if not (parts := sums.parts_of(one, self.kept)) or (len(parts) == 1 and named_only):
                continue
            by_name = named or all(subject(one) <= subject(part) for part in parts)
            if not by_name and sums.in_fixed_shares(one, parts):
                if one in self.parts or one.words & words.GEAR:
                    continue
                raise Doubt(
                    f"{self.label}: `{one.name}` is the sum of {quoted(parts)}, but may be a fleet of its own.",
                    [self._without([one], "it is their total"), self._only("it is a fleet", self.kept)],
                )
            self.parts.update(parts)
            if self._stands_in(one, parts):
                continue
            grand += [one] if not subject(one) else []
            self._drop(one, f"the sum of {quoted(parts, 4)}" if parts[1:] else f"the same as {quoted(parts)}")
        return grand

    def _stands_in(self, total: Series, parts: list[Series]) -> bool:
        """A total is used in place of parts that have blanks, since it may go back further than they do."""
        years, known = set(total.values.index), [set(one.values.index) for one in parts]
        if not any(years - own for own in known):
            return False
        if any(own - years for own in known):
            if years - set().union(*known):
                raise self._which_of(total, parts, "covers other years than")
            return False
        for one in parts:
            self._drop(one, f"part of `{total.name}`, which is used since its parts have blanks")
        return True

    def _check_totals(self, grand: list[Series]) -> None:
        """What is kept must add up to the table's own total."""
        for one in self.kept:
            rest = [other for other in self.kept if other is not one and subject(one) <= subject(other)]
            if is_named_total(one) and (rest := [other for other in rest if not _complement(one, other)]):
                raise self._which_of(one, rest, "is not the sum of")
        for total in grand[:1]:
            again = [one for one in self.kept if one not in self.parts]
            if again and again != self.kept and Sums([total, *again]).adds_up(total, again):
                for one in again:
                    self._drop(one, f"part of a second breakdown of `{total.name}`")
            same = [one for one in self.kept if not _complement(total, one)]
            if not Sums([total, *same]).adds_up(total, same):
                extra = [one for one in same if one not in self.parts] or same
                raise Doubt(
                    f"{self.label}: `{total.name}` seems to be the whole catch, but does not include {quoted(extra)}.",
                    [
                        self._only("it is the whole catch", [total]),
                        self._only("there is more catch", self.kept),
                    ],
                )

    def _which_of(self, whole: Series, rest: list[Series], relation: str) -> Doubt:
        return Doubt(
            f"{self.label}: `{whole.name}` {relation} {quoted(rest)}, and adding them might count catch twice.",
            [
                self._without(rest, f"`{whole.name}` includes {quoted(rest)}"),
                self._without([whole], f"`{whole.name}` is not needed"),
                self._only("they are separate catches, to be added", self.kept),
            ],
        )

    def _ask_about_doubtful(self) -> None:
        unsure = [one for one in of_kind(self.kept, Kind.DOUBTFUL) if one not in self.parts]
        reasons = "; ".join(f"`{one.name}` {one.detail}" for one in unsure)
        is_biomass = all("model's output" in one.detail for one in unsure) and not self._has_index
        self._ask(unsure, reasons, likeliest="index" if is_biomass else "neither")
        named = [one for one in of_kind(self.kept, Kind.NAMED) if one not in self.parts and subject(one)]
        named = [one for one in named if not is_named_total(one)]
        unknown = [one for one in named if not one.words & (words.GEAR | words.REGION | words.SPECIES)]
        if of_kind(self.kept, Kind.CATCH) and self.holds_indices:
            self._ask([one for one in named if one in unknown or not one.stated.is_weight], "", "index")
        elif of_kind(self.kept, Kind.CATCH):
            self._ask([one for one in unknown if not one.stated.is_weight], "", "neither")
        elif self.holds_indices:
            self._ask_about_mere_names(named, unknown)

    def _ask_about_mere_names(self, named: list[Series], unknown: list[Series]) -> None:
        """No heading says catch, and there is no table of indices."""
        largest = max(one.values.median() for one in self.kept)
        small = [one for one in named if one.values.median() < largest / 20 and (one.values > 0).all()]
        if not self._has_index:
            self._ask(
                [one for one in small if not one.stated.is_weight and (one.values % 1).any()], "", "index"
            )
        unknown = [one for one in unknown if not one.stated.is_weight]
        are_countries = all(len(one.name) == 3 and one.name.isalpha() for one in unknown)
        if (self._has_index or len(self.kept) == 2) and not are_countries:
            self._ask([one for one in unknown if one is not self.kept[0]], "", "catch")

    @property
    def _has_index(self) -> bool:
        return bool(self.choices.index_columns or of_kind(self.series, Kind.INDEX))

    def _ask(self, unsure: list[Series], reasons: str, likeliest: str) -> None:
        if not unsure:
            return
        them, answers = quoted(unsure) + (" is" if len(unsure) == 1 else " are"), {}
        if self.holds_indices:
            indices = self.choices.index_columns or names(of_kind(self.series, Kind.INDEX))
            meaning = f"{them} {'indices' if unsure[1:] else 'an index'}"
            answers["index"] = Answer(meaning, {"index_columns": (*indices, *names(unsure))})
        answers["catch"] = self._only(f"{them} catch, to be added", self.kept)
        if len(unsure) < len(self.kept):
            answers["neither"] = self._without(unsure, f"{them} not needed")
        options = "catch, an index or neither" if self.holds_indices else "catch"
        raise Doubt(
            f"{self.label}: cannot tell whether {them} {options}{f': {reasons}' if reasons else ''}.",
            [answers[role] for role in sorted(answers, key=lambda role: role != likeliest)],
        )

    def _drop_second_measures(self) -> None:
        """Of one fleet: numbers beside weight, another unit, or landings and discards beside catch."""
        for one, other in combinations(list(self.kept), 2):
            if (
                {one, other} <= set(self.kept)
                and subject(one) == subject(other)
                and not _complement(one, other)
            ):
                self._keep_one(*sorted((one, other), key=_preference))

    def _keep_one(self, better: Series, other: Series) -> None:
        values = comparable([better, other])
        ratio = (values[other] / values[better]).replace(np.inf, np.nan).dropna()
        is_part = _measure(better) == "catch" and _measure(other) == "landings"
        has_landings = any(
            _measure(one) == "landings" and subject(one) == subject(other) for one in self.series
        )
        covers = set(other.values.index) <= set(better.values.index)
        if _is_in_numbers(other) and not _is_in_numbers(better):
            self._drop(other, f"the same catch as `{better.name}`, in numbers")
        elif covers and len(ratio) and (abs(ratio - 1) < 0.01).all() and not other.keys:
            self._drop(other, f"the same catch as `{better.name}`")
        elif (
            covers and (is_part or (has_landings and _measure(other) == "discards")) and (ratio <= 1.01).all()
        ):
            self._drop(other, f"part of `{better.name}`")
        elif _measure(other) == "discards":
            raise self._which_of(better, [other], "may already include")
        else:
            raise Doubt(
                f"{self.label}: `{better.name}` and `{other.name}` may be two measures of the same catch.",
                [
                    self._without([other], f"`{better.name}` is to be used"),
                    self._without([better], f"`{other.name}` is to be used"),
                    self._only("they are separate catches, to be added", self.kept),
                ],
            )

    def _ask_about_wholes(self) -> None:
        """`catch` beside `trawl`, or `north` beside `north_trawl`, which it may include."""
        for one in self.kept:
            if one in self.parts or (subject(one) and one.kind is not Kind.CATCH):
                continue
            rest = [
                other for other in self.kept if subject(one) < subject(other) and not _complement(one, other)
            ]
            if rest and _measure(one) in ("catch", "landings", None):
                raise self._which_of(one, rest, "may already include")

    def _ask_about_twins(self) -> None:
        """The same figures twice, or in two units that the headings do not name."""
        values = comparable(self.kept)
        for one, other in combinations(self.kept, 2):
            ratio = (values[one] / values[other]).replace([0, np.inf], np.nan).dropna()
            are_fleets = all(
                each.words & (words.GEAR | words.REGION) or each in self.parts for each in (one, other)
            )
            if len(ratio) < 3 or (are_fleets and not any(each.keys for each in (one, other))):
                continue
            ratio = ratio if ratio.median() >= 1 else 1 / ratio
            if any(
                (abs(ratio / factor - 1) < (0.03 if factor == 1 else 0.002)).all() for factor in _UNIT_RATIOS
            ):
                shorter = min(other, one, key=lambda each: len(each.values))
                raise Doubt(
                    f"{self.label}: `{one.name}` and `{other.name}` seem to hold the same catch twice.",
                    [
                        self._only("they are separate catches, to be added", self.kept),
                        self._without([shorter], f"`{shorter.name}` repeats the other"),
                    ][:: 1 if one.is_seasonal or are_fleets else -1],
                )


def _measure(one: Series) -> str | None:
    kinds = {
        "unreported": words.UNREPORTED,
        "discards": words.DISCARDS,
        "landings": words.LANDINGS | {"reported"},
        "catch": words.WHOLE_CATCH,
    }
    return next((name for name, vocabulary in kinds.items() if one.words & vocabulary), None)


def _complement(one: Series, other: Series) -> bool:
    """Whether one is catch that the other by its nature lacks."""
    pair = {_measure(one), _measure(other)}
    is_whole = any(is_named_total(each) and _measure(each) in ("catch", None) for each in (one, other))
    apart = ("unreported" in pair and len(pair) == 2) or pair == {"landings", "discards"}
    return apart and not is_whole


def _is_in_numbers(one: Series) -> bool:
    return bool(one.words & words.COUNT) or one.stated.unit in words.COUNT


def _preference(one: Series) -> tuple[bool, int, int]:
    order = ["catch", "landings", None, "discards", "unreported"]
    return _is_in_numbers(one), order.index(_measure(one)), -len(one.values)


def use_as_catch(catches: Sequence[Series]) -> None:
    unreported = [one for one in catches if _measure(one) == "unreported"]
    for one in catches:
        is_unreported = one in unreported and len(unreported) < len(catches)
        one.use_as(
            "unreported catch" if is_unreported else "catch",
            "added to the other catch" if catches[1:] else "",
        )
