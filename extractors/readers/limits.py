"""Limits on a model, well above a whole ship, and the count that holds a file to them before anything is built."""

from collections.abc import Callable, Iterable

from hullcheck.structure.errors import InputError

LIMIT_BYTES = 2_000_000_000
MOST_LEVELS = 64
MOST_PARTS = 500_000


def too_many(path: object) -> InputError:
    return InputError(f"{path} holds over {MOST_PARTS} parts, the limit. Export it block by block.")


def too_deep(path: object) -> InputError:
    return InputError(
        f"The assembly in {path} contains itself or is over {MOST_LEVELS} levels deep, the limit. "
        "Export it as a flat assembly."
    )


def leaf_counts(path: object, nodes: Iterable[int], children: Callable[[int], list[int]]) -> dict[int, int]:
    """How many leaves each node unfolds to. Each is visited once, so a small file that unfolds to billions is quick."""
    counts: dict[int, int] = {}
    heights: dict[int, int] = {}

    def visit(node: int, level: int) -> None:
        if level + heights.get(node, 0) > MOST_LEVELS:
            raise too_deep(path)
        if node not in counts:
            below = children(node)
            for child in below:
                visit(child, level + 1)
            counts[node] = sum(counts[child] for child in below) or 1
            heights[node] = max((heights[child] + 1 for child in below), default=0)

    for node in nodes:
        visit(node, 0)
    return counts


def refuse_runaway(path: object, roots: list[int], children: Callable[[int], list[int]]) -> None:
    counts = leaf_counts(path, roots, children)
    if sum(counts[root] for root in roots) > MOST_PARTS:
        raise too_many(path)
