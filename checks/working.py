"""Numbers that remember how they were worked out, so that every result can show its calculation.

A formula is an ordinary function of one `return` statement. The text that users read is taken from that statement,
so it cannot drift from the arithmetic.
"""

import ast
import functools
import inspect
import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import ParamSpec

P = ParamSpec("P")

_bare = float.__new__  # A run makes values by the hundred thousand, and this takes half the time of `Value(...)`.


@dataclass(frozen=True, slots=True, kw_only=True)
class Quantity:
    symbol: str
    unit: str
    meaning: str
    clause: str = ""
    formula: str = ""
    """Empty for a number that is measured or given."""
    arguments: tuple[str, ...] = ()


class Value(float):
    __slots__ = ("arguments", "assumption", "quantity")
    quantity: Quantity
    arguments: tuple[float, ...]
    assumption: str

    def __new__(
        cls, number: float, quantity: Quantity, arguments: tuple[float, ...] = (), assumption: str = ""
    ) -> "Value":
        value = float.__new__(cls, number)
        value.quantity, value.arguments, value.assumption = quantity, arguments, assumption
        return value

    def assuming(self, assumption: str) -> "Value":
        return Value(self, self.quantity, self.arguments, assumption)


@functools.cache
def _plain(symbol: str, unit: str, meaning: str, clause: str) -> Quantity:
    return Quantity(symbol=symbol, unit=unit, meaning=meaning, clause=clause)


def given(symbol: str, number: float, unit: str, meaning: str, clause: str = "") -> Value:
    """A number from the model, the ship file or a table of the rules."""
    value = _bare(Value, number)
    value.quantity, value.arguments, value.assumption = _plain(symbol, unit, meaning, clause), (), ""
    return value


def formula(symbol: str, unit: str, clause: str, meaning: str) -> Callable[[Callable[P, float]], Callable[P, Value]]:
    def decorate(function: Callable[P, float]) -> Callable[P, Value]:
        names = tuple(inspect.signature(function).parameters)

        @functools.cache
        def quantity() -> Quantity:
            text = _expression(function)
            return Quantity(symbol=symbol, unit=unit, meaning=meaning, clause=clause, formula=text, arguments=names)

        @functools.wraps(function)
        def worked(*args: P.args, **kwargs: P.kwargs) -> Value:
            arguments = (*args, *(kwargs[name] for name in names[len(args) :])) if kwargs else args
            value = _bare(Value, function(*args, **kwargs))
            value.quantity, value.arguments, value.assumption = quantity(), arguments, ""  # type: ignore[assignment]
            return value

        return worked

    return decorate


def _expression(function: Callable[..., float]) -> str:
    [definition] = ast.parse(textwrap.dedent(inspect.getsource(function))).body
    assert isinstance(definition, ast.FunctionDef)
    [statement] = definition.body[1:] if ast.get_docstring(definition) else definition.body
    assert isinstance(statement, ast.Return) and statement.value
    return ast.unparse(statement.value).replace(" ** ", "^")


def steps_to(values: Iterable[float]) -> list[Value]:
    """Every number that these rest on, each once and after its own arguments."""
    found: dict[tuple[int, float], Value] = {}

    def visit(numbers: Iterable[float]) -> None:
        for value in numbers:
            if isinstance(value, Value) and (key := (id(value.quantity), value)) not in found:
                if value.arguments:
                    visit(value.arguments)
                found[key] = value

    visit(values)
    return list(found.values())
