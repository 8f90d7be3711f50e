"""Keeps our top-level packages apart from a user's modules of the same names.

Python looks beside a script first, so a user's `analysis.py` hides our `analysis`. Where any of our names is taken,
all of them are imported under this module instead, as `bottomfish.private_names.analysis`, and the import statements
in our code are pointed there. The user's modules stay as they are. A worker process that is sent one of our
functions imports it by that longer name, which brings it here first.

So our code uses `from package import name` or `warehouse.discovery.module`, never `import package` or `importlib`.
"""

import builtins
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import Any

PACKAGES = ("analysis", "dagster_project", "expectations", "methods", "reports", "warehouse")
_ROOT = Path(__file__).parents[1]
__path__ = [str(_ROOT)]


def _is_taken(name: str) -> bool:
    if name in sys.modules:
        origin = getattr(sys.modules[name], "__file__", None)
    else:
        origin = getattr(find_spec(name), "origin", None)
    return origin is None or Path(origin).resolve() != (_ROOT / name / "__init__.py").resolve()


def _import(
    name: str, globals: Any = None, locals: Any = None, fromlist: Sequence[str] = (), level: int = 0
) -> ModuleType:
    if level == 0 and name.partition(".")[0] in PACKAGES:
        name = f"{__name__}.{name}"
    return builtins.__import__(name, globals, locals, fromlist, level)


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = {**vars(builtins), "__import__": _import}
        super().exec_module(module)


class _Finder:
    def __init__(self, prefix: str) -> None:
        self.prefix = prefix

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        if not name.startswith(self.prefix):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Loader(name, spec.loader.path)
        return spec


def keep_apart() -> None:
    # Where nothing is taken, the longer names still serve a worker or a pickle from a process where something was.
    sys.meta_path.insert(0, _Finder("bottomfish." if any(map(_is_taken, PACKAGES)) else f"{__name__}."))
