"""What decides a fit's numbers, as this process loaded it."""

import hashlib
from importlib import metadata
from pathlib import Path


def _source_checksum() -> str:
    root, digest = Path(__file__).parents[1], hashlib.sha256()
    for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*.py")):
        digest.update(f"{name}\0{(root / name).read_text(encoding='utf-8')}\0".encode())
    return digest.hexdigest()[:12]


# Taken on import: a worker that outlives an upgrade still runs the code that it loaded.
FINGERPRINT = {
    "bottomfish's code": _source_checksum(),
    **{package: metadata.version(package) for package in ("nutpie", "numba", "numpy", "pymc", "scipy")},
}
