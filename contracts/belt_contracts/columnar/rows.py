"""Turns a block's rows into `Design` and `Problem` structs."""

from functools import cache
from typing import Any

import msgspec
from msgspec import inspect

from belt_contracts.columnar.block import Block
from belt_contracts.designs import Check, Design, Note, Step
from belt_contracts.results import Problem

_SCALARS: dict[type, type] = {
    inspect.FloatType: float,
    inspect.IntType: int,
    inspect.BoolType: bool,
    inspect.StrType: str,
    inspect.LiteralType: str,
}


@cache
def design_fields() -> dict[str, type]:
    """The dotted path and the type of each single value in `Design`, in order."""

    def walk(path: str, kind: inspect.Type) -> dict[str, type]:
        if isinstance(kind, inspect.UnionType):
            kind = next(member for member in kind.types if not isinstance(member, inspect.NoneType))
        if isinstance(kind, inspect.Metadata):
            return walk(path, kind.type)
        if isinstance(kind, inspect.StructType):
            nested = (walk(f"{path}.{field.name}".lstrip("."), field.type) for field in kind.fields)
            return {name: scalar for fields in nested for name, scalar in fields.items()}
        return {path: _SCALARS[type(kind)]} if type(kind) in _SCALARS else {}

    return walk("", inspect.type_info(Design))


@cache
def _field_at(path: str) -> tuple[str, str, type]:
    """The path of its group, its name in that, and its type."""
    parent, _, name = path.rpartition(".")
    return parent, name, design_fields().get(path, float)


def designs_in(block: Block, working: bool) -> list[Design]:
    header = block.header
    rows: list[dict[str, Any]] = [{"family": header.family, "role": header.role} for _ in range(len(block))]
    groups: dict[str, list[dict[str, Any]]] = {"": rows}

    def group(path: str) -> list[dict[str, Any]]:
        if path not in groups:
            parent, _, name = path.rpartition(".")
            groups[path] = [row.setdefault(name, {}) for row in group(parent)]
        return groups[path]

    by_row = block.values.tolist()
    for path, column in header.fields.items():
        parent, name, cast = _field_at(path)
        labels, targets = header.labels.get(column), groups.get(parent) or group(parent)
        for at, value in enumerate(by_row[column]):
            if value == value:
                if labels is None:
                    targets[at][name] = cast(value)
                else:
                    label = labels[int(value)]
                    targets[at][name] = msgspec.json.decode(label) if path in header.documents else label
    for row, failed, notes in zip(rows, failed_checks_in(block), notes_in(block), strict=True):
        row["failed_checks"], row["notes"], row["motor"] = failed, notes, row.get("motor") or None
    if working:
        for row, checks, steps in zip(rows, checks_in(block), _steps_in(block), strict=True):
            row["checks"], row["working"] = checks, steps
    return msgspec.convert(rows, list[Design])


def failed_checks_in(block: Block) -> list[list[str]]:
    failed: list[list[str]] = [[] for _ in range(len(block))]
    checks = block.header.checks
    places, rows = (block.values[[check.passed for check in checks]] == 0).nonzero()
    for place, row in zip(places.tolist(), rows.tolist(), strict=True):
        if checks[place].name not in failed[row]:
            failed[row].append(checks[place].name)
    return failed


def notes_in(block: Block) -> list[list[Note]]:
    notes: list[list[Note]] = [[] for _ in range(len(block))]
    for message in block.header.messages:
        kind: Any = message.kind
        for row, text in zip(*block.render(message), strict=True):
            notes[row].append(Note(kind, message.code, text))
    return notes


def checks_in(block: Block) -> list[list[Check]]:
    checks: list[list[Check]] = [[] for _ in range(len(block))]
    blank = [None] * len(block)
    for spec in block.header.checks:
        values, limits = (blank if column is None else block.cells(column) for column in (spec.value, spec.limit))
        for row, passed, value, limit in zip(checks, block.cells(spec.passed), values, limits, strict=True):
            if passed is not None:
                row.append(
                    Check(
                        name=spec.name,
                        label=spec.label,
                        passed=bool(passed),
                        value=value,
                        limit=limit,
                        bound=spec.bound,
                        unit=spec.unit,
                    )
                )
    return checks


def _steps_in(block: Block) -> list[list[Step]]:
    steps: list[list[Step]] = [[] for _ in range(len(block))]
    for spec in block.header.steps:
        for row, value in zip(steps, block.cells(spec.value), strict=True):
            if value is not None:
                row.append(
                    Step(
                        symbol=spec.symbol,
                        label=spec.label,
                        value=value,
                        unit=spec.unit,
                        formula=spec.formula,
                        source=spec.source,
                    )
                )
    return steps


def problems_in(block: Block) -> list[Problem]:
    """One for each row. Only a family's own failure names the family: the other problems are the drive's."""
    (message,) = block.header.messages
    family = block.header.family if block.header.role in ("no_design", "ruled_out", "error") else None
    return [Problem(message.code, text, message.field, family) for text in block.render(message)[1]]
