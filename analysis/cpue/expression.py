"""One variable of a formula, such as `log(hours + 1)`.

A formula may come from a settings file, so it is never run as Python. Its syntax tree is checked against the
lists below and then walked.
"""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from formulaic.transforms import TRANSFORMS

from analysis.errors import DataError

AS_FACTOR = ("C", "factor")
ELEMENTWISE: Mapping[str, Callable[[Any], Any]] = {
    "I": lambda values: values,
    **{
        name: getattr(np, name)
        for name in ("log", "log1p", "log2", "log10", "sqrt", "exp", "abs", "sin", "cos")
    },
}
_BOUNDS = ("lower_bound", "upper_bound")
# formulaic's transforms, with the options that each may be given, in order.
BASES = {
    "center": (),
    "scale": (),
    "poly": ("degree",),
    "bs": ("df", "knots", "degree", *_BOUNDS),
    "cr": ("df", "knots", *_BOUNDS),
    "cc": ("df", "knots", *_BOUNDS),
}
FUNCTIONS = (*AS_FACTOR, *ELEMENTWISE, *BASES)
LARGEST_BASIS = 30
_OPERATORS: Mapping[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


@dataclass(frozen=True)
class Expression:
    text: str
    """As it was written, less any `C()` around it."""
    tree: ast.expr = field(compare=False)
    columns: tuple[str, ...]
    as_factor: bool = False

    @property
    def is_column(self) -> bool:
        return isinstance(self.tree, ast.Name)

    def evaluate(self, records: pd.DataFrame) -> pd.Series | np.ndarray:
        """A value for each record, or for a spline or polynomial a row."""
        try:
            with np.errstate(all="ignore"):
                return _value(self.tree, records)
        except DataError as error:
            raise DataError(f"`{self.text}` cannot be worked out: {error}") from None
        except (ValueError, TypeError, np.linalg.LinAlgError) as error:
            raise DataError(f"`{self.text}` cannot be worked out: {error}. Correct the term.") from None


def column(name: str, as_factor: bool = False) -> Expression:
    return Expression(name, ast.Name(name), (name,), as_factor)


def expression(text: str) -> Expression:
    """Raises ValueError for anything but columns, numbers, arithmetic, comparisons and `FUNCTIONS`."""
    quoted = {f"_quoted_{at}_": name for at, name in enumerate(re.findall(r"`([^`]*)`", text))}
    stand_ins = iter(quoted)
    source = re.sub(r"`[^`]*`", lambda _: next(stand_ins), text).replace("^", "**")
    try:
        tree = ast.parse(source.strip(), mode="eval").body
    except SyntaxError:
        raise ValueError(f"`{text}` cannot be read. Check its brackets and commas") from None
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = quoted.get(node.id, node.id)
    columns = tuple(dict.fromkeys(_columns(tree, outermost=True)))
    if not columns:
        raise ValueError(f"`{text}` names no column. Remove it")
    if isinstance(tree, ast.Call) and _function(tree) in AS_FACTOR:
        return Expression(ast.unparse(tree.args[0]), tree.args[0], columns, as_factor=True)
    return Expression(text, tree, columns)


def _columns(node: ast.expr, outermost: bool = False) -> Iterator[str]:
    """The columns that a tree reads. Whatever is not listed is refused on the way."""
    match node:
        case ast.Name("pi") | ast.Constant(int() | float()):
            pass
        case ast.Name(name):
            yield name
        case ast.Compare(left, [ast.Eq() | ast.NotEq()], [ast.Constant(str())]):
            yield from _columns(left)
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]) if type(op) in _OPERATORS:
            yield from _columns(left)
            yield from _columns(right)
        case ast.UnaryOp(ast.USub(), operand):
            yield from _columns(operand)
        case ast.Call():
            name = _function(node)
            _options(node)
            if not outermost and name in (*AS_FACTOR, "poly", "bs", "cr", "cc"):
                raise ValueError(
                    f"`{name}()` cannot stand inside another function or a sum. Put it outermost"
                )
            yield from _columns(node.args[0])
        case _:
            raise ValueError(
                f"`{ast.unparse(node)}` is not allowed in a formula. Use columns, numbers, + - * / **, "
                "comparisons and the listed functions, and put an unusual column name in `backticks`"
            )


def _function(call: ast.Call) -> str:
    name = ast.unparse(call.func).removeprefix("np.")
    if name not in FUNCTIONS:
        raise ValueError(f"a formula cannot call `{ast.unparse(call.func)}`. Use only {', '.join(FUNCTIONS)}")
    return name


def _options(call: ast.Call) -> dict[str, Any]:
    name = _function(call)
    allowed = BASES.get(name, ())
    given = dict(zip(allowed, call.args[1:], strict=False)) | {str(k.arg): k.value for k in call.keywords}
    if not 1 <= len(call.args) <= 1 + len(allowed) or not set(given) <= set(allowed):
        rest = f", then any of {', '.join(allowed)}" if allowed else " and nothing else"
        raise ValueError(f"`{ast.unparse(call)}` is wrong: `{name}()` takes one column{rest}")
    options = {}
    for key, node in given.items():
        try:
            value = np.asarray(ast.literal_eval(node), dtype=float)
        except (ValueError, TypeError):
            raise ValueError(f"`{key}` in `{ast.unparse(call)}` is not a number. Write one") from None
        if key in ("df", "degree") and (value.ndim or value not in range(1, LARGEST_BASIS + 1)):
            raise ValueError(f"`{key}` in `{ast.unparse(call)}` must be a whole number, 1 to {LARGEST_BASIS}")
        options[key] = int(value) if key in ("df", "degree") else value.tolist()
    return options


def _value(node: ast.expr, records: pd.DataFrame) -> Any:
    match node:
        case ast.Name(name):
            return np.pi if name == "pi" and name not in records else records[name]
        case ast.Compare(left, [op], [ast.Constant(str() as text)]):
            values = _value(left, records)
            if not (values == text).any():
                raise DataError(f"`{ast.unparse(left)}` is never '{text}'. Check the spelling.")
            return _OPERATORS[type(op)](values, text)
        case ast.Constant(int() | float() as number):
            return np.float64(number)
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            return _OPERATORS[type(op)](_numbers(left, records), _numbers(right, records))
        case ast.UnaryOp(op, operand):
            return _OPERATORS[type(op)](_numbers(operand, records))
    assert isinstance(node, ast.Call)
    name = _function(node)
    if name == "I":
        return _value(node.args[0], records)
    values = _numbers(node.args[0], records)
    return ELEMENTWISE[name](values) if name in ELEMENTWISE else _basis(name, values, _options(node))


def _numbers(node: ast.expr, records: pd.DataFrame) -> Any:
    values = _value(node, records)
    if isinstance(values, pd.Series) and not pd.api.types.is_numeric_dtype(values):
        raise DataError(
            f"`{ast.unparse(node)}` does not hold numbers. Correct the column, or use it as a factor."
        )
    return values.astype(float) if isinstance(values, pd.Series) else values


def _basis(name: str, values: Any, options: dict[str, Any]) -> np.ndarray:
    values = np.asarray(values, dtype=float)
    if wrong := int((~np.isfinite(values)).sum()):
        raise DataError(f"what `{name}()` is given is not finite in {wrong:,} of the records. Correct them.")
    if len(np.unique(values)) <= options.get("degree" if name == "poly" else "df", 1):
        raise DataError(
            "the column has too few distinct values. Use a smaller `df` or `degree`, or a factor."
        )
    if name in ("cr", "cc"):
        options = options | {"constraints": "center"}  # or the basis would repeat the intercept
    basis = TRANSFORMS[name](values, _state={}, **options)
    return np.column_stack(list(basis.values())) if isinstance(basis, dict) else np.asarray(basis)
