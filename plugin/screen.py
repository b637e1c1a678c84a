"""Lays out headed lines on a terminal, and shortens them to fit one screen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rich.console import Console
from rich.table import Table
from rich.text import Text

MOST_LINES = 34
_GAP = 2


@dataclass(frozen=True, slots=True)
class Topic:
    heading: str
    lines: Callable[[int], Sequence[Text]]
    """With so many of its entries shown, and the rest summed up."""
    most: int
    """Entries shown where there is room."""
    share: float = 1.0
    """Its claim on a crowded screen, against those of the others."""


def fixed(heading: str, *lines: Text) -> Topic:
    return Topic(heading, lambda _: lines, most=0)


def listed(heading: str, entries: Sequence[Text], rest: Callable[[int], str], most: int, share: float) -> Topic:
    """`rest` sums up the entries from a given place on."""

    def lines(shown: int) -> Sequence[Text]:
        return [*entries[:shown], Text(rest(shown))] if shown < len(entries) else entries

    return Topic(heading, lines, len(entries) if len(entries) <= most + 1 else most, share)


def print_topics(console: Console, topics: Sequence[Topic]) -> None:
    topics = [topic for topic in topics if topic.lines(topic.most)]
    sheet = Table.grid(padding=(0, _GAP))
    sheet.add_column(style="bold", no_wrap=True)
    sheet.add_column(overflow="fold")
    for topic, shown in zip(topics, _fitted(console, topics), strict=True):
        for index, line in enumerate(topic.lines(shown)):
            sheet.add_row("" if index else topic.heading, line)
    print_table(console, sheet)


def _fitted(console: Console, topics: Sequence[Topic]) -> list[int]:
    """How many entries each topic shows. None loses its first while another has a second."""
    width = max(console.width - max(len(topic.heading) for topic in topics) - _GAP, 1)

    def height(topic: Topic, shown: int) -> int:
        return sum(len(line.wrap(console, width, overflow="fold")) for line in topic.lines(shown))

    shown = [topic.most for topic in topics]
    heights = [height(topic, topic.most) for topic in topics]
    while sum(heights) > MOST_LINES and any(shown):
        index = max(range(len(topics)), key=lambda each: (min(shown[each], 2), heights[each] / topics[each].share))
        shown[index] -= 1
        heights[index] = height(topics[index], shown[index])
    # An entry may take no more room than the words that replaced it, or fit into what a long one has left.
    for index in sorted(range(len(topics)), key=lambda each: -topics[each].share):
        room = max(MOST_LINES - sum(heights), 0) + heights[index]
        longer = range(topics[index].most, shown[index], -1)
        shown[index] = next((more for more in longer if height(topics[index], more) <= room), shown[index])
        heights[index] = height(topics[index], shown[index])
    return shown


def print_table(console: Console, table: Table) -> None:
    """Without the spaces that pad its cells."""
    for segments in console.render_lines(table, pad=False):
        line = Text.assemble(*((segment.text, segment.style or "") for segment in segments))
        line.rstrip()
        console.print(line, soft_wrap=True)


def print_paragraph(console: Console, text: Text) -> None:
    table = Table.grid()
    table.add_column(overflow="fold")
    table.add_row(text)
    print_table(console, table)
