"""Chooses the indices of abundance, or makes them from catch and effort."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

from analysis.errors import DataError
from bottomfish.any_stock import words
from bottomfish.any_stock.choices import Answer, Choices, Doubt
from bottomfish.any_stock.series import Kind, Series, called, names, of_kind, pair, picked, quoted
from bottomfish.any_stock.totals import Sums, is_named_total, subject

_NOT_WHOSE = words.EFFORT_UNITS | words.CAPACITY | words.PER | words.NOMINAL | words.STANDARDISED
_STRUCTURAL = ("blank", "counts the rows", "a time within the year", "of another stock", "as you asked")
_MOST_SEASONS = 3


@dataclass
class Index:
    series: Series
    effort: Series | None = None
    """What `series`, which is then a catch, is divided by."""
    errors: Series | None = None
    scale: str = "log"
    """Of the errors: `log`, `absolute` or `percent`."""
    error_factor: float = 1.0

    @property
    def name(self) -> str:
        one = self.series
        if self.effort:
            return "_".join([*sorted(subject(one) | (subject(self.effort) - _NOT_WHOSE)), "catch_per_effort"])
        if one.keys and not one.column.heading.without(words.VALUE | words.INDEX):
            labels = "_".join(key.label for key in one.keys)
            return labels.lower() if one.table.row_labels is None else labels
        return one.name


@dataclass
class IndexChooser:
    series: list[Series]
    """All those of the table that holds the indices."""
    catches: list[Series]
    se_series: Sequence[Series]
    """Those of a separate table of standard errors, whose headings vouch for the indices."""
    choices: Choices
    catch_table: list[Series]
    kept: list[Series] = field(default_factory=list)

    @property
    def label(self) -> str:
        return self.series[0].table.label

    @property
    def is_own_table(self) -> bool:
        return self.series is not self.catch_table

    def choose(self) -> list[Index]:
        said = (*self.choices.se_columns, *self.choices.effort_columns)
        taken = {
            one
            for name in said
            if not self.se_series
            for one in called(self.series, pair(name, self.series)[1])
        }
        free = [one for one in self.series if one not in self.catches and one not in taken]
        if self.choices.index_columns:
            self.kept = picked(self.series, self.choices.index_columns, "an index")
            if twice := [one for one in self.kept if one in self.catches]:
                raise DataError(
                    f"{self.label}: {quoted(twice)} cannot be both catch and an index. Name it once."
                )
        elif not self.choices.effort_columns:
            self._judge(free)
        for one in of_kind(free, Kind.INDEX, Kind.NAMED):
            if one not in self.kept:
                one.leave_out("not named as catch or as an index")
        indices = [Index(one) for one in self.kept]
        if self.choices.effort_columns or not indices:
            indices += self._from_effort()
        if not indices and not self.is_own_table:
            self._ask_before_going_without(free)
        if self.is_own_table and not indices:
            filled = [one for one in self.series if len(one.values)]
            raise Doubt(
                f"{self.label} has no index values. Give a column for each index, beside the year.",
                [self._only(f"`{one.name}` is an index", [one]) for one in filled[:3]],
            )
        return indices

    def _only(self, meaning: str, indices: Sequence[Series]) -> Answer:
        return Answer(meaning, {"index_columns": names(indices)})

    def _without(self, dropped: Sequence[Series], meaning: str) -> Answer:
        rest = [one for one in self.kept if one not in dropped]
        if rest and any(called(self.catches, one.name) for one in dropped):
            return self._only(meaning, rest)
        return Answer(meaning, {"ignore_columns": names(dropped)})

    def _is_vouched_for(self, one: Series) -> bool:
        """JABBA heads each index's errors with the index's own name."""
        if one.kind is Kind.OTHER and one.detail in _STRUCTURAL:
            return False
        return any(
            errors.values.between(0, 2).all() and not errors.values.equals(one.values)
            for errors in self.se_series
            if errors.name.lower() == one.name.lower()
        )

    def _judge(self, free: list[Series]) -> None:
        vouched = [one for one in free if self.is_own_table and self._is_vouched_for(one)]
        likely = of_kind(free, Kind.INDEX, Kind.NAMED, Kind.DOUBTFUL)
        if not self.is_own_table and self.choices.catch_columns:
            has_index = bool(of_kind(free, Kind.INDEX, Kind.EFFORT))
            fleets = [one for one in likely if one.words & (words.GEAR | words.TOTAL) or one.stated.is_weight]
            likely = [one for one in likely if one.kind is Kind.INDEX or not (has_index or one in fleets)]
        self.kept = [one for one in free if one in likely or one in vouched]
        if len(self.kept) == len(self.se_series) or (self.is_own_table and len(self.series) == 1):
            vouched = [one for one in self.kept if one.detail != "is the same in every year"]
        unsure = [one for one in of_kind(self.kept, Kind.DOUBTFUL) if one not in vouched]
        self._ask(unsure, ": " + "; ".join(f"`{one.name}` {one.detail}" for one in unsure))
        named = [one for one in of_kind(self.kept, Kind.NAMED) if one not in vouched]
        is_generic = [one for one in self.kept if not subject(one) and not is_named_total(one)]
        beside_catch = self.is_own_table and of_kind(free, Kind.CATCH) and of_kind(free, Kind.EFFORT)
        if is_generic or beside_catch or not self.is_own_table:
            self._ask([one for one in named if subject(one) - words.NOMINAL or not self.is_own_table], "")
        self._drop_repeats([one for one in self.kept if one not in vouched])
        if len(seasons := [one for one in self.kept if one.is_seasonal]) > _MOST_SEASONS:
            raise Doubt(
                f"{self.label} has several index values a year, and the model is annual. As {len(seasons)} separate "
                "indices they would count too much. Give a yearly index, or choose a season.",
                [
                    self._only(
                        f"`{seasons[0].name}` is to be used", [o for o in self.kept if o not in seasons[1:]]
                    ),
                    self._only("they are independent surveys", self.kept),
                ],
            )

    def _ask_before_going_without(self, free: list[Series]) -> None:
        for one in of_kind(free, Kind.OTHER):
            if one.heading.has(words.INDEX) and one.values.nunique() > 1 and one.detail not in _STRUCTURAL:
                raise Doubt(
                    f"{self.label} has no index, unless it is `{one.name}`, which seems to be {one.detail}.",
                    [self._only("it is an index", [one]), self._without([one], "it is not")],
                )

    def _ask(self, unsure: list[Series], reasons: str) -> None:
        if unsure:
            them = quoted(unsure) + (" is" if len(unsure) == 1 else " are")
            what = "indices" if unsure[1:] else "an index"
            answers = [self._without(unsure, f"{them} not needed"), self._only(f"{them} {what}", self.kept)]
            raise Doubt(
                f"{self.label}: cannot tell whether {them} {what} of abundance{reasons}.",
                answers if len(unsure) < len(self.kept) else answers[::-1],
            )

    def _drop(self, one: Series, reason: str) -> None:
        one.leave_out(reason)
        self.kept.remove(one)

    def _drop_repeats(self, series: list[Series]) -> None:
        """A nominal or rescaled form of an index, or a sum of indices, would count its evidence twice."""
        for first, second in combinations(series, 2):
            one, other = sorted((first, second), key=lambda each: bool(each.words & words.NOMINAL))
            forms = words.NOMINAL | words.STANDARDISED | words.COUNT | words.VALUE | words.PER
            if not {one, other} <= set(self.kept) or subject(one) - forms != subject(other) - forms:
                continue
            if other.words & words.NOMINAL and not one.words & words.NOMINAL:
                self._drop(other, f"another form of `{one.name}`")
            elif one.words - forms == other.words - forms and one.column.heading is not other.column.heading:
                raise Doubt(
                    f"{self.label}: `{one.name}` and `{other.name}` may be two measures of the same index.",
                    [
                        self._without([other], f"`{one.name}` is to be used"),
                        self._without([one], f"`{other.name}` is to be used"),
                        self._only("they are independent", self.kept),
                    ],
                )
        for one in [one for one in series if one in self.kept and len(self.kept) > 2]:
            sums = Sums(self.kept)
            parts = sums.parts_of(one, self.kept)
            if parts and parts[1:] and (is_named_total(one) or not sums.in_fixed_shares(one, parts)):
                self._drop(one, f"the sum of {quoted(parts, 4)}")
            elif not subject(one) - {"avg", "average"} and one.words & (
                words.TOTAL | {"mean", "avg", "average"}
            ):
                self._ask([one], ", or made from the others")
        for one in self.kept:
            if one.words & {"log", "ln"} and one in series:
                raise Doubt(
                    f"{self.label}: `{one.name}` seems to be a logarithm. Give the index itself.",
                    [self._only("it is no logarithm", self.kept)],
                )

    def _from_effort(self) -> list[Index]:
        both = list(dict.fromkeys(self.series + self.catch_table))
        numerators = (of_kind(self.series, Kind.CATCH) if self.is_own_table else []) or self.catches
        if self.choices.effort_columns:
            said = [pair(text, both) for text in self.choices.effort_columns]
            return [
                Index(
                    picked(both, [owner], "catch")[0] if owner else self._catch_of(effort, numerators), effort
                )
                for owner, name in said
                for effort in picked(both, [name], "effort")
            ]
        efforts = of_kind(self.series, Kind.EFFORT)
        efforts = [one for one in efforts if not is_named_total(one)] or efforts
        chosen = []
        for whose in dict.fromkeys(subject(one) - _NOT_WHOSE for one in efforts):
            own = [one for one in efforts if subject(one) - _NOT_WHOSE == whose]
            timed = [one for one in own if one.words & (words.EFFORT | words.EFFORT_UNITS) or one.stated.unit]
            best = [one for one in timed if one.words & words.EFFORT] or timed
            if len(best) != 1:
                raise Doubt(
                    f"{self.label} has no index, and cannot tell whether to divide the catch by {quoted(own)}.",
                    [
                        *(
                            Answer(f"`{one.name}` is the effort", {"effort_columns": (one.name,)})
                            for one in (best or own)[:3]
                        ),
                        Answer("there is no index", {"ignore_columns": names(efforts)}),
                    ],
                )
            chosen.append(Index(self._catch_of(best[0], numerators), best[0]))
        return chosen

    def _catch_of(self, effort: Series, catches: list[Series]) -> Series:
        whose = subject(effort) - _NOT_WHOSE
        landed = [one for one in catches if not one.words & (words.DISCARDS | words.UNREPORTED)] or catches
        totals = [one for one in self.catch_table if one.detail.startswith("the sum of") and not subject(one)]
        own = [one for one in landed + totals if subject(one) == whose]
        if len(own := own or (landed if not effort.keys and not whose else [])) == 1:
            return own[0]
        raise Doubt(
            f"{effort.table.label}: cannot tell whose catch to divide by `{effort.name}`. For that of several "
            "fleets, add a column of their total.",
            [
                *(
                    Answer(f"it is that of `{one.name}`", {"effort_columns": (f"{one.name}={effort.name}",)})
                    for one in (own or landed)[:3]
                ),
                Answer(f"`{effort.name}` is not needed", {"ignore_columns": (effort.name,)}),
            ],
        )
