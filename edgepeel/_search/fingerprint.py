"""Telling one claim from another across runs, so that a checkpoint resumes only its own search."""

import copyreg
import dis
import hashlib
import sys
import types
from collections.abc import Iterator
from typing import Any

from edgepeel._graph import spelled
from edgepeel._search.expression import Expression
from edgepeel._search.question import Formula

_PLAIN = (type(None), bool, float, complex, str, bytes, bytearray, range, type(...))


def fingerprint(formula: Formula | None) -> str | None:
    """An expression's text without spaces, or a digest of a callable's code and of what it refers to."""
    if formula is None:
        return None
    if isinstance(formula, Expression):
        return formula.text.replace(" ", "")
    digest = hashlib.sha256()
    seen: dict[int, tuple[int, Any]] = {}  # holding each object keeps its id from being used again
    stack: list[Any] = [formula]
    while stack:
        item = stack.pop()
        if type(item) is int or type(item) in _PLAIN:
            token = hex(item) if type(item) is int else ascii(item)
        elif id(item) in seen:
            token = f"again {seen[id(item)][0]}"
        else:
            if not isinstance(item, tuple | frozenset):  # whether equal constants are shared is chance
                seen[id(item)] = len(seen), item
            parts = _parts(item)
            token = f"{type(item).__qualname__} of {len(parts)}"
            stack += parts
        digest.update(token.encode() + b"\n")
    return f"callable:{digest.hexdigest()}"


def _parts(item: Any) -> list[Any]:
    """What decides how the object behaves. File names, line numbers and addresses do not."""
    if isinstance(item, types.ModuleType):
        return [item.__name__]
    if isinstance(item, types.CodeType):
        return [item.co_code, item.co_consts, item.co_names, item.co_exceptiontable]
    if isinstance(item, types.FunctionType):
        return _function_parts(item)
    if isinstance(item, type):
        members = [] if _is_library(item.__module__) else vars(item).items()
        own = [pair for pair in members if callable(pair[1]) or not pair[0].startswith(("__", "_abc_"))]
        return [item.__qualname__, item.__bases__, *own]
    if isinstance(item, property):
        return [item.fget]
    if isinstance(item, types.MethodType):
        return [item.__func__, item.__self__]
    if isinstance(item, tuple | list):
        return list(item)
    if isinstance(item, set | frozenset):
        return sorted(item, key=spelled)
    if type(item) is dict:
        return list(item.items())
    if "__wrapped__" in getattr(item, "__dict__", ()) or isinstance(item, staticmethod | classmethod):
        return [item.__wrapped__]
    try:
        reducer = copyreg.dispatch_table.get(type(item))
        recipe = reducer(item) if reducer else item.__reduce_ex__(4)
    except Exception:  # a lock, an open file: nothing but its type can be compared
        return []
    if isinstance(recipe, str):
        return [recipe]
    return [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _function_parts(function: types.FunctionType) -> list[Any]:
    parts: list[Any] = [function.__defaults__, function.__kwdefaults__]
    for cell in function.__closure__ or ():
        try:
            parts.append(cell.cell_contents)
        except ValueError:  # not assigned yet
            parts.append(None)
    if _is_library(function.__globals__.get("__name__")):
        return [function.__module__, function.__qualname__, *parts]
    codes = [function.__code__]
    for code in codes:
        codes += (constant for constant in code.co_consts if isinstance(constant, types.CodeType))
    loads = (step for code in codes for step in dis.get_instructions(code))
    names = sorted({step.argval for step in loads if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")})
    used = [function.__globals__.get(name) for name in names]
    # `mine.helper(g)` names the helper only as an attribute of the module.
    attributes = sorted({name for code in codes for name in code.co_names})
    for module in parts + used:
        if isinstance(module, types.ModuleType) and not _is_library(module.__name__):
            used += (vars(module).get(name) for name in attributes)
    return [function.__code__, *parts, *used]


def _is_library(module: str | None) -> bool:
    """Installed code is known by its name; the user's own is followed."""
    top = (module or "").partition(".")[0]
    path = getattr(sys.modules.get(top), "__file__", None) or ""
    return top == "edgepeel" or top in sys.stdlib_module_names or "-packages" in path
