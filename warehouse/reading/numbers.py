"""Numbers as people write them."""

from __future__ import annotations

import math
import re

_SIGNED = re.compile(r"(?P<sign>[-+]?)\$? ?(?P<digits>[\d.,' ]+)(?P<exponent>[eE][-+]?\d+)?", re.ASCII)
_TYPOGRAPHY = str.maketrans({"\u2212": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"})


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<mark>[{thousands}' ])\d{{3}}(?:(?P=mark)\d{{3}})*"
    return re.compile(rf"(?P<whole>{grouped}|\d*)(?:[{decimal}](?P<fraction>\d*))?")


_POINT, _COMMA = _pattern(".", ","), _pattern(",", ".")


def readings(text: str) -> tuple[float | None, float | None]:
    """The value with a decimal point, and with a decimal comma. None where it cannot be read so."""
    text = text.translate(_TYPOGRAPHY)
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    signed = _SIGNED.fullmatch(text)
    return (_read(signed, _POINT), _read(signed, _COMMA)) if signed else (None, None)


def _read(signed: re.Match[str], pattern: re.Pattern[str]) -> float | None:
    match = pattern.fullmatch(signed["digits"])
    if not match or not (match["whole"] or match["fraction"]) or (match["mark"] and signed["exponent"]):
        return None
    whole = match["whole"].replace(match["mark"], "") if match["mark"] else match["whole"]
    value = float(f"{signed['sign']}{whole}.{match['fraction'] or 0}{signed['exponent'] or ''}")
    return value if math.isfinite(value) else None


def hours(text: str) -> float | None:
    match = re.fullmatch(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?", text, re.ASCII)
    return int(match[1]) + int(match[2]) / 60 + int(match[3] or 0) / 3600 if match else None
