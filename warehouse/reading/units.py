"""The unit and scale that a heading states, as in `Catch (1000 lb)` or `KG_SOLD`."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

POUND_KG = 0.45359237
SIZES = {
    "lb": ("weight", POUND_KG),
    "oz": ("weight", POUND_KG / 16),
    "short ton": ("weight", 2000 * POUND_KG),
    "long ton": ("weight", 2240 * POUND_KG),
    "g": ("weight", 0.001),
    "kg": ("weight", 1.0),
    "t": ("weight", 1000.0),
    "mm": ("length", 0.001),
    "cm": ("length", 0.01),
    "m": ("length", 1.0),
    "km": ("length", 1000.0),
    "inch": ("length", 0.0254),
    "ft": ("length", 0.3048),
    "fathom": ("length", 1.8288),
    "mile": ("length", 1609.344),
    "nmi": ("length", 1852.0),
    "minute": ("time", 1 / 60),
    "hour": ("time", 1.0),
    "usd": ("money", 1.0),
    "cent": ("money", 0.01),
}
"""What each unit measures, and its size. A `ton` may be short or metric, and a `day` of fishing has no fixed
hours, so these and other currencies convert to nothing."""
STORED_WEIGHTS = {
    ("lb", 1e3): "klb",
    ("lb", 1e6): "mlb",
    ("kg", 1e3): "t",
    ("kg", 1e6): "kt",
    ("t", 1e3): "kt",
}

_PLAIN_WORDS = {
    "lb": "lbs?|pounds?",
    "kg": "kgs?|kilos?|kilogram(me)?s?",
    "t": "tonnes?|metric(ton(ne)?s?|t)",
    "ton": "tons?",
    "short ton": "(short|us)tons?",
    "long ton": "longtons?",
    "g": "gram(me)?s?",
    "oz": "ounces?",
}
"""A weight wherever it stands in a heading."""
_CLOSING_WORDS = {"t": "m?ts?"}
"""A unit at the end of a heading, or in brackets."""
_BRACKETED_WORDS = {
    "g": "g",
    "oz": "oz",
    "mm": "mm|millimet(er|re)s?",
    "cm": "cm|centimet(er|re)s?",
    "m": "m|met(er|re)s?",
    "km": "km|kilomet(er|re)s?",
    "inch": "in|inch(es)?",
    "ft": "ft|feet",
    "fathom": "fm|fathoms?",
    "mile": "mi|miles?",
    "nmi": "nmi?|nauticalmiles?",
    "minute": "mins?|minutes?",
    "hour": "h|hrs?|hours?",
    "day": "days?",
    "usd": r"\$|usd|dollars?",
    "cent": "cents",
    "another currency": "[€£¥]|eur|euros?|gbp|jpy|yen",
    "%": "%|percent",
}
"""Too like other words to be a unit, except in brackets."""
_SCALED_WORDS = {
    "klbs?": ("lb", 1e3),
    "mm?lbs?": ("lb", 1e6),
    "kilotonnes?|ktonnes?|kmt": ("t", 1e3),
}
_SCALE_WORDS = {
    "hundreds?": 1e2,
    "thousands?|thous|thsds?|tsd": 1e3,
    "millions?|mio|mln": 1e6,
    "billions?": 1e9,
}
_SCALE_LETTERS = {"k": 1e3, "m": 1e6, "mm": 1e6, "mn": 1e6, "mil": 1e6, "mill": 1e6}
_NUMBERED = {"area", "zone", "grid", "block", "stratum", "station", "fleet", "gear", "species", "code"}
"""After these a number is a code: `area_100_lb` is not in hundreds of pounds."""
_JOINING = {"in", "of", "x", "×", "*"}
_TOKEN = re.compile(
    r"10\^-?\d+|1e[-+]?\d+|(?:\d{1,3}(?:[,. '’_]000)+|\d+)(?:['’]?s\b)?(?!\d)"
    r"|(?:metric|short|long|us)[ _-]?t(?:on(?:ne)?s?)?(?![a-z])|nautical[ _-]?miles?|[^\W\d_]+|[()\[\]/$€£¥%×*]"
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


@dataclass(frozen=True)
class Stated:
    """What a heading says of its numbers: each counts `scale` of `unit`, for each `per` if it is a rate."""

    name: str
    """The other words, in lower case."""
    unit: str | None = None
    scale: float = 1.0
    per: str | None = None
    doubt: str | None = None
    """Why the heading cannot be honoured, as the end of a sentence. Its file should then be refused."""

    @property
    def says_something(self) -> bool:
        return bool(self.unit or self.scale != 1 or self.doubt)

    @property
    def is_weight(self) -> bool:
        return self.unit in _PLAIN_WORDS and self.per is None

    def stored(self) -> tuple[str | None, float]:
        """The unit to store the numbers in, and what to multiply them by. `1000 lb` is `klb`, as written."""
        if self.unit and (named := STORED_WEIGHTS.get((self.unit, self.scale))):
            unit, factor = named, 1.0
        elif self.unit in ("oz", "short ton", "long ton", "g"):
            unit = "kg" if self.unit == "g" else "lb"
            factor = self.scale * SIZES[self.unit][1] / SIZES[unit][1]
        else:
            return self._with_per(self.unit), self.scale
        return self._with_per(unit), factor

    def _with_per(self, unit: str | None) -> str | None:
        return f"{unit} per {self.per}" if unit and self.per else unit

    def factor_to(self, unit: str | None) -> float | None:
        """What to multiply the numbers by to have them in `unit`, which they are in if none is stated."""
        if self.doubt or self.per is not None:
            return None
        if self.unit in (None, unit):
            return self.scale
        if self.unit in SIZES and unit in SIZES and SIZES[self.unit][0] == SIZES[unit][0]:
            return self.scale * SIZES[self.unit][1] / SIZES[unit][1]
        return None


def unit_in(text: str) -> Stated:
    """For text that should be a unit and nothing else, such as a cell of a `unit` column."""
    return stated_in(f"({text})")


def stated_in(heading: str) -> Stated:
    tokens = _tokens(heading)
    words = [word for word, _ in tokens]
    # Only after a unit does a slash mean per: `MHI/NWHI (lb)` is no rate.
    for at, word in enumerate(words):
        if word == "per" or (word == "/" and at and _unit_at(tokens[:at], at - 1)):
            above = _stated(tokens[:at])
            below = [word for word in words[at + 1 :] if word not in "()[]"]
            later = [token for token in tokens[at + 1 :] if token[1] and not tokens[at][1]]
            if not above.says_something and (bracketed := _stated(later)).says_something:
                above = replace(bracketed, name=above.name)
                below = [word for word, inside in tokens[at + 1 :] if not inside and word not in "()[]"]
            if below in (["year"], ["yr"], ["y"], ["annum"]):
                return above
            return replace(above, per=" ".join(below))
    return _stated(tokens)


def _tokens(heading: str) -> list[tuple[str, bool]]:
    """Words, numbers and signs, each with whether it stands in brackets."""
    text = re.sub(r"10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)", r"10^\1", heading).translate(_SUPERSCRIPTS).replace("**", "^")
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).lower()
    tokens, depth = [], 0
    for word in _TOKEN.findall(" ".join(text.split())):
        depth += (word in "([") - (word in ")]")
        tokens.append((re.sub(r"(?<=[a-z])[ _-]", "", word), depth > 0))
    return tokens


def _stated(tokens: list[tuple[str, bool]]) -> Stated:
    name, units, scales, doubt = [], set(), set(), None
    taken = set()
    for at, (word, _) in enumerate(tokens):
        if (scale := _scale_at(tokens, at)) is not None:
            scales.add(scale)
            if not scale:
                doubt = f"{word} may or may not be a scale"
        elif found := _unit_at(tokens, at):
            units.add(found[0])
            scales.add(found[1])
        else:
            continue
        taken.add(at)
    for at, (word, _) in enumerate(tokens):
        if at not in taken and word not in "()[]/" and not (word in _JOINING and {at + 1, at + 2} & taken):
            name.append(word)
    scales -= {0.0, 1.0}
    if len(units) > 1:
        doubt = f"it names both {' and '.join(sorted(units))}"
    elif len(scales) > 1:
        doubt = "it names two scales"
    return Stated(" ".join(name), min(units, default=None), max(scales, default=1.0), doubt=doubt)


def _unit_at(tokens: list[tuple[str, bool]], at: int) -> tuple[str, float] | None:
    word, bracketed = tokens[at]
    following = [word for word, _ in tokens[at + 1 :] if word not in ")]"]
    closing = bracketed or (at > 0 and not following)
    if word == "kt" and closing and not {"wind", "speed"}.intersection(word for word, _ in tokens):
        return "t", 1e3
    if word == "in" and (following or tokens[at - 1][0] not in "(["):
        return None
    for pattern, found in _SCALED_WORDS.items():
        if re.fullmatch(pattern, word):
            return found
    for words, allowed in ((_PLAIN_WORDS, True), (_CLOSING_WORDS, closing), (_BRACKETED_WORDS, bracketed)):
        for unit, pattern in words.items():
            if allowed and re.fullmatch(pattern, word):
                return unit, 1.0
    return None


def _scale_at(tokens: list[tuple[str, bool]], at: int) -> float | None:
    """None for a word that is no scale, and 0 for one that may be."""
    word, bracketed = tokens[at]
    for pattern, scale in _SCALE_WORDS.items():
        if re.fullmatch(pattern, word):
            return scale
    before = tokens[at - 1][0] if at else ""
    after = tokens[at + 1][0] if tokens[at + 1 :] else ""
    alone = before in ("(", "[") and after in (")", "]", "")
    beside = [near for near in (at + 1 + (after == "of"), at - 1) if 0 <= near < len(tokens)]
    by_unit = any(_unit_at(tokens, near) for near in beside)
    if word in _SCALE_LETTERS:
        leads = bool(after) and _unit_at(tokens, at + 1) is not None
        return _SCALE_LETTERS[word] if leads or before == "$" or (alone and word not in ("m", "mm")) else None
    if not word[0].isdigit() or before in _NUMBERED:
        return None
    if word.startswith(("10^", "1e")):
        # `lb x 10^-3` has meant both thousands and thousandths.
        exponent = int(word.removeprefix("10^").removeprefix("1e"))
        return 10.0**exponent if 0 <= exponent <= 12 else 0.0
    digits = re.sub(r"\D", "", word)
    marked = before in ("x", "×", "*") or word.endswith("s")
    if re.fullmatch(r"1?(000){1,3}", digits):
        opens = before in ("(", "[", "in")
        return 10.0 ** digits.count("0") if marked or by_unit or opens or digits[0] == "0" else 0.0
    if re.fullmatch(r"10{1,8}", digits):
        return float(digits) if marked or alone or (by_unit and bracketed) else 0.0 if by_unit else None
    return 0.0 if by_unit and before in ("(", "[") and not re.fullmatch(r"(19|20)\d\d|1", digits) else None
