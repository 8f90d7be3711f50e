"""Finds each index's standard errors, and the scale that they are on."""

from __future__ import annotations

from collections.abc import Sequence

from analysis.errors import DataError
from bottomfish.any_stock import words
from bottomfish.any_stock.choices import Answer, Choices, Doubt
from bottomfish.any_stock.indices import Index
from bottomfish.any_stock.series import Kind, Series, names, of_kind, pair, picked, quoted
from bottomfish.any_stock.words import Words, stem
from reports.frame.formats import listed

Matches = dict[Series, Series]
_PLAUSIBLE_CV = (0.02, 1.0)
"""The median CV of a real index lies here. Outside it, another scale is likelier."""
_NOT_ERRORS = ("counts the rows", "a time within the year", "a count or a sample size", "a sample size",
               "a relative weight or a variance", "a bound of an interval", "as you asked", "of another stock")  # fmt: skip
_OF_THE_ERROR = words.ERROR | words.RELATIVE | {"std", "rel", "pct", "percent", "%"}


def errors_table_series(series: Sequence[Series], index_table: Sequence[Series]) -> list[Series]:
    """The columns of a table of errors that may be errors. They are often constant, and headed as the indices."""
    theirs = {one.name.lower() for one in index_table}
    return [
        one
        for one in series
        if (one.detail not in _NOT_ERRORS and not one.heading.only(words.LOWER | words.UPPER))
        or (one.name.lower() in theirs and one.values.between(0, 1).all())
    ]


def attach_errors(
    indices: list[Index], index_table: list[Series], separate: list[Series] | None, choices: Choices
) -> list[str]:
    """`separate` has the series of a table of errors. Returns notes."""
    used = [index.series for index in indices]
    notes: list[str] = []
    if choices.se_columns:
        matches = _as_said(used, separate or index_table, choices, notes)
    elif separate is not None:
        matches = _from_table(used, index_table, separate, notes)
    else:
        matches = _from_beside([index.series for index in indices if not index.effort], index_table, notes)
    for index in indices:
        index.errors = matches.get(index.series)
        if index.errors is not None:
            _find_scale(index, index.errors, separate is not None, choices)
    for one in separate or []:
        if one not in matches.values() and one.detail not in (*_NOT_ERRORS, "blank"):
            one.leave_out("not the errors of an index in use")
    for one in of_kind(index_table, Kind.ERROR):
        if one not in matches.values():
            one.leave_out(
                f"gives way to {separate[0].table.label}" if separate else "errors that are not needed"
            )
    return notes


def _whose(one: Series) -> Words:
    doubled = {"2"} if _is_doubled(one) else set()
    return stem(one.words) - _OF_THE_ERROR - doubled


def _is_doubled(one: Series) -> bool:
    return "2se" in one.column.name.lower().replace("cpue2se", "").replace("index2se", "")


def _as_said(indices: list[Series], series: list[Series], choices: Choices, notes: list[str]) -> Matches:
    said = [pair(text, series) for text in choices.se_columns]
    matches = {
        picked(indices, [owner], "an index with errors")[0]: picked(series, [name], "standard errors")[0]
        for owner, name in said
        if owner and indices
    }
    rest = picked(series, [name for owner, name in said if not owner], "standard errors")
    unmatched = [one for one in indices if one not in matches]
    found = _by_name(unmatched, rest)
    if len(found) < len(rest):
        found = _by_position(unmatched, rest, notes) or {}
        if not found:
            raise _unmatched(unmatched, rest)
    return matches | found


def _by_name(indices: list[Series], errors: list[Series]) -> Matches:
    """The same heading, or else the same fleet. A CV is preferred to an error in the index's unit."""
    matches = {}
    for one in indices:
        same = [error for error in errors if error.name.lower() == one.name.lower()]
        alike = [error for error in errors if _whose(error) == _whose(one) and len(error.values)]
        rivals = [other for other in indices if _whose(other) == _whose(one)]
        if len(rivals) > 1:
            alike = [
                error for error in alike if one.words <= error.words and error.column.heading.has(words.INDEX)
            ]
        if found := same or sorted(alike, key=lambda error: not error.words & words.RELATIVE):
            matches[one] = found[0]
    return matches if len(set(matches.values())) == len(matches) else {}


def _by_position(indices: list[Series], errors: list[Series], notes: list[str]) -> Matches | None:
    pairs = dict(zip(indices, errors, strict=False))
    is_shuffled = any(pairs.get(one) is not error for one, error in _by_name(indices, errors).items())
    if len(indices) != len(errors) or is_shuffled or not errors:
        return None
    matches = listed(f"`{error.name}` to `{one.name}`" for one, error in pairs.items())
    label = errors[0].table.label
    notes.append(
        f"{label}: the standard errors are headed otherwise, and are matched by position: {matches}."
    )
    return pairs


def _unmatched(indices: list[Series], errors: list[Series]) -> Doubt:
    known = _by_name(indices, errors)
    spare = [error for error in errors if error not in known.values()]
    guess = known | dict(zip([one for one in indices if one not in known], spare, strict=False))

    def answer(matches: Matches) -> Answer:
        meaning = listed(f"`{error.name}` belongs to `{one.name}`" for one, error in matches.items())
        return Answer(
            meaning, {"se_columns": tuple(f"{one.name}={error.name}" for one, error in matches.items())}
        )

    answers = [answer(matches) for matches in ([known, guess] if known != guess else [guess]) if matches]
    if indices and errors[0].table is indices[0].table:
        answers.append(Answer(f"{quoted(spare)} can be left out", {"ignore_columns": names(spare)}))
    return Doubt(
        f"{errors[0].table.label}: the standard errors {quoted(errors)} match the indices {quoted(indices) or '(none)'} "
        "neither by name nor by position. Give each index a column of its own name; it may be blank.",
        answers,
    )


def _from_table(
    indices: list[Series], index_table: list[Series], errors: list[Series], notes: list[str]
) -> Matches:
    if not errors:
        raise DataError(
            "The table of standard errors has none: variances, bounds and sample sizes are not taken for them. "
            "Give each index a column of its log-scale standard errors."
        )
    if any(one.kind is Kind.ERROR for one in errors):
        # A copy of the index table, with the errors beside the values.
        errors = [
            e for e in errors if not any(len(e.values) and e.values.equals(one.values) for one in indices)
        ]
    matches = _by_name(indices, errors)
    if len(matches) == len(indices):
        return matches
    # Blank indices and those left out by choice keep their places.
    unused = [one for one in index_table if one.detail.startswith(("blank", "not named", "another form"))]
    for placed in ([one for one in index_table if one in indices or one in unused], indices):
        if pairs := _by_position(placed, errors, notes):
            return {one: error for one, error in pairs.items() if one in indices}
    raise _unmatched(indices, errors)


def _from_beside(indices: list[Series], table: list[Series], notes: list[str]) -> Matches:
    """Errors in the index's own table: by name, or else those that follow each index, or else by position."""
    others = [one for one in table if one not in indices and one.kind is not Kind.ERROR]
    errors = [error for error in of_kind(table, Kind.ERROR) if not _is_of(error, others, indices)]
    # A bare `cv` straight after the catch is the catch's.
    errors = [e for e in errors if e.words - _OF_THE_ERROR or not _follows_catch(e, table, indices)]
    matches = _by_name(indices, errors)
    for error in errors:
        before = _before(error, table)
        # In `a, b, se, se` the first `se` follows `b`, but is not its own.
        is_in_a_block = len(before) > 1 and before[-2] in indices
        is_taken = error in matches.values() or _is_of(error, indices, [])
        if before and before[-1] in indices and not is_in_a_block and not is_taken:
            matches.setdefault(before[-1], error)
    spare = [e for e in errors if e not in matches.values() and not _is_of(e, list(matches), [])]
    bare = [one for one in indices if one not in matches]
    if spare and bare:
        pairs = _by_position(bare, spare, notes)
        if pairs is None:
            raise _unmatched(indices, errors)
        matches |= pairs
    return matches


def _before(error: Series, table: list[Series]) -> list[Series]:
    return [one for one in table if one.keys == error.keys and one.column.at < error.column.at]


def _follows_catch(error: Series, table: list[Series], indices: list[Series]) -> bool:
    before = _before(error, table)
    return bool(before) and before[-1].role.endswith("catch") and not any(one in indices for one in before)


def _is_of(error: Series, owners: list[Series], rivals: list[Series]) -> bool:
    """Whether its heading, or the rows it stands in, make it the error of one of `owners`."""
    if rivals and error.words & (words.CATCH | words.EFFORT):
        return not any(one.words & (words.CATCH | words.EFFORT) for one in rivals)
    named = [one for one in owners if _whose(one) == _whose(error) and (_whose(error) or error.keys)]
    return bool(named) and not any(_whose(one) == _whose(error) for one in rivals)


def _find_scale(index: Index, errors: Series, is_separate: bool, choices: Choices) -> None:
    one, heading = index.series, errors.heading
    index.error_factor = 0.5 if _is_doubled(errors) else 1.0
    values = errors.values[errors.values > 0] * index.error_factor
    in_its_unit = 1.0
    if errors.stated.is_weight and one.stated.is_weight:
        in_its_unit = (errors.stated.factor_to(one.stated.unit) or 1.0) / one.stated.scale
    relative = (values * in_its_unit / one.values[one.values > 0]).dropna()
    if choices.se_scale:
        index.scale = choices.se_scale
    elif errors.stated.unit == "%" or heading.has({"%", "pct", "percent", "pse"}):
        index.scale = "percent"
    elif not relative.empty:
        # Stock Synthesis heads its index `obs`, and gives errors on the log scale.
        is_synthesis = one.column.is_called("obs")
        stated = "log" if is_separate or heading.has(words.RELATIVE) or is_synthesis or index.effort else None
        is_proportional = (
            len(relative) > 4 and relative.std() / relative.mean() < values.std() / values.mean() / 5
        )
        as_log, as_absolute = values.median(), relative.median()
        index.scale = _likely_scale(stated, as_log, as_absolute, is_proportional, values.nunique() == 1) or ""
        if not index.scale:
            raise _which_scale(index, errors, as_log, as_absolute)
    if index.scale == "absolute":
        index.error_factor *= in_its_unit


def _likely_scale(
    stated: str | None, as_log: float, as_absolute: float, is_proportional: bool, is_constant: bool
) -> str | None:
    low, high = _PLAUSIBLE_CV
    if stated:
        return None if as_log > high or (is_proportional and low <= as_absolute <= high) else stated
    if as_log <= high and (
        as_absolute < low or as_absolute > high or (is_constant and as_absolute < as_log / 3)
    ):
        return "log"
    return "absolute" if as_absolute <= high else None


def _which_scale(index: Index, errors: Series, as_log: float, as_absolute: float) -> Doubt:
    answers = [
        Answer(f"they are in the unit of the index (a CV of {as_absolute:.2g})", {"se_scale": "absolute"}),
        Answer(f"they are percentages (a CV of {as_log / 100:.2g})", {"se_scale": "percent"}),
    ]
    if (errors.heading.has({"cv", "rse"}) and as_log > 5) or as_absolute > _PLAUSIBLE_CV[1]:
        answers.reverse()
    why = "is too large for the log scale" if as_log > _PLAUSIBLE_CV[1] else "rises and falls with the index"
    return Doubt(
        f"{errors.table.label}: `{errors.name}`, the standard error of `{index.series.name}`, is typically "
        f"{as_log:.3g} and {why}, so its scale is in doubt.",
        [*answers, Answer("they are on the log scale, or CVs", {"se_scale": "log"})],
    )
