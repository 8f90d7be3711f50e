"""A text file as blocks of whole lines in UTF-8, whatever its encoding and line ends."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from warehouse.errors import Refused

BLOCK_BYTES = 1 << 20
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Byte by byte, since extracts in UTF-8 carry stray Windows-1252 bytes in names.
STRAY_BYTES = "bottomfish-windows-1252"
codecs.register_error(STRAY_BYTES, _as_windows_1252)


def encoding_of(start: bytes) -> str | None:
    """None for bytes that are not text."""
    for mark, encoding in MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 10 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    controls = sum(start.count(byte) for byte in (*range(1, 9), *range(14, 26)))
    return None if controls > len(start) / 50 or start.startswith((b"%PDF", b"\x89PNG")) else "utf-8"


def blocks(
    path: Path, name: str, encoding: str, max_line_bytes: int, notes: dict[str, str]
) -> Iterator[bytes]:
    """Each block ends with a line feed."""
    line, rest = 1, b""
    for chunk in _chunks(path, name, encoding, notes):
        text = rest + chunk
        # A carriage return at the very end may be half of a line end.
        held = b"\r" if text.endswith(b"\r") else b""
        if b"\r" in text:
            text = text.removesuffix(held).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        _check_line_lengths(text, name, line, max_line_bytes)
        end = text.rfind(b"\n") + 1
        rest = text[end:] + held
        if end:
            line += line_count(text)
            yield text[:end]
    if last := rest.rstrip(b"\r\0\x1a"):
        yield last + b"\n"


def line_count(text: bytes) -> int:
    """Several times quicker than `bytes.count`."""
    return int(np.count_nonzero(np.frombuffer(text, np.uint8) == ord("\n")))


def _chunks(path: Path, name: str, encoding: str, notes: dict[str, str]) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)(STRAY_BYTES if "utf-8" in encoding else "strict")
    with path.open("rb") as file:
        try:
            while chunk := file.read(BLOCK_BYTES):
                plain = encoding == "utf-8" and chunk.isascii() and not decoder.getstate()[0]
                size = len(chunk) + len(decoder.getstate()[0])
                text = chunk if plain else decoder.decode(chunk).encode()
                # Only a stray byte makes UTF-8 longer.
                if encoding == "utf-8" and len(text) > size:
                    notes["encoding"] = (
                        "letters that are not UTF-8 were read as Windows-1252. "
                        "If names look garbled, save the file as UTF-8."
                    )
                yield text
            yield decoder.decode(b"", final=True).encode()
        except UnicodeError as error:
            raise Refused(
                f"{name} is damaged or cut short: it is not valid {encoding.upper()}. Save it again as CSV."
            ) from error


def _check_line_lengths(text: bytes, name: str, first_line: int, limit: int) -> None:
    start = 0
    while len(text) - start > limit:
        end = text.rfind(b"\n", start, start + limit + 1)
        if end < 0:
            line = first_line + text.count(b"\n", 0, start)
            raise Refused(
                f"{name}, line {line}: the line is longer than {limit:,} bytes. If this is a table, "
                "raise max_line_bytes under [intake] in bottomfish.toml."
            )
        start = end + 1
