"""Formulas as R and lme4 write them. formulaic expands the operators; nothing here reads any records."""

from __future__ import annotations

import re
from dataclasses import dataclass

from formulaic import Formula
from formulaic.errors import FormulaicError
from formulaic.parser.algos.tokenize import tokenize

from analysis.cpue.expression import Expression, column, expression

_RANDOM = re.compile(r"\(\s*1\s*\|((?:`[^`]*`|\([^()|]*\)|[^()|`])+)\)")
_STAND_IN = "_random_intercept_"
MOST_CHARACTERS, MOST_PRODUCTS = 2_000, 10  # each `*` can double the number of terms


@dataclass(frozen=True)
class WrittenTerm:
    variables: tuple[Expression, ...]
    random: bool = False


def parse(formula: str) -> tuple[WrittenTerm, ...]:
    """The terms in the order written, without the intercept. Raises ValueError with what to change."""
    if len(formula) > MOST_CHARACTERS:
        raise ValueError(f"a formula has over {MOST_CHARACTERS:,} characters. Shorten it")
    try:
        return tuple(_with_random_intercepts(formula))
    except (FormulaicError, SyntaxError, RecursionError, MemoryError) as error:
        reason = str(error).partition("\n")[0].rstrip(". ")
        raise ValueError(f"the formula '{formula}' cannot be read: {reason}") from None
    except ValueError as error:
        raise ValueError(f"in the formula '{formula}', {error}") from None


def columns_of(formula: str) -> set[str]:
    return {name for term in parse(formula) for variable in term.variables for name in variable.columns}


def _with_random_intercepts(formula: str) -> list[WrittenTerm]:
    groupings = {f"{_STAND_IN}{at}": text for at, text in enumerate(_RANDOM.findall(formula))}
    stand_ins = iter(groupings)
    terms = []
    for variables in _expanded(_RANDOM.sub(lambda _: f" {next(stand_ins)} ", formula)):
        if not any(_STAND_IN in variable.text for variable in variables):
            terms.append(WrittenTerm(variables))
        elif len(variables) == 1 and variables[0].text in groupings:
            terms += [WrittenTerm(group, random=True) for group in _expanded(groupings[variables[0].text])]
        else:
            raise ValueError("a random intercept is part of another term. Join it to the others with +")
    return terms


def _expanded(text: str) -> list[tuple[Expression, ...]]:
    _check_operators(text)
    terms = []
    for term in Formula(text, _ordering="none"):
        kinds = {factor.expr: factor.eval_method.name for factor in term.factors}
        if kinds != {"1": "LITERAL"}:
            terms.append(
                tuple(column(name) if kind == "LOOKUP" else expression(name) for name, kind in kinds.items())
            )
    return terms


def _check_operators(text: str) -> None:
    tokens = list(tokenize(text))
    words = ["", *(token.token for token in tokens), ""]
    operators = {at: t.token for at, t in enumerate(tokens, start=1) if t.kind and t.kind.name == "OPERATOR"}
    written = " ".join(operators.values())
    if "~" in written:
        raise ValueError("there is a `~`. Give only the terms to its right, since the catch is named apart")
    if "|" in written:
        raise ValueError("`|` is not in a random intercept. Write (1|column); random slopes are not fitted")
    powers = [at for at, word in operators.items() if "**" in word or "^" in word]
    if len(powers) > 1 or any(words[at - 1] != ")" or words[at + 1] not in ("2", "3") for at in powers):
        raise ValueError(
            "a power stands outside a function. Write I(x**2) for a square, or (a + b + c)**2 once for "
            "all pairs of terms"
        )
    if written.count("*") > MOST_PRODUCTS:
        raise ValueError(f"there are more than {MOST_PRODUCTS} of `*`. Name the interactions with `:`")
