"""The published layouts of multi-objective knapsack instances."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

import numpy as np

from paretoloom._files.scanner import MAX_COLUMNS, MAX_ITEMS, NUMBER, Scanner
from paretoloom._files.text import TextFile, shown
from paretoloom.components.arrays import Floats

#: Profits (objectives × items), weights (constraints × items) and capacities.
Arrays = tuple[Floats, Floats, Floats]

_ZITZLER_COUNTS = re.compile(r"\(\s*(\S+)\s+knapsacks?\s*,\s*(\S+)\s+items?\s*\)", re.IGNORECASE)


def detect(source: TextFile) -> Callable[[TextFile], Arrays] | None:
    """The reader for the file's layout, or None if it may be a table."""
    head = [text for _, text in islice(source.lines(), 4)]
    if not head:
        return None
    if re.match(r"knapsack\s+problem\s+spec", head[0], re.IGNORECASE) or any(
        re.fullmatch(r"knapsack\s+1\s*:", text, re.IGNORECASE) for text in head
    ):
        return read_zitzler
    first = head[0].split(maxsplit=3)
    if len(first) > 3 or not all(NUMBER.fullmatch(word) for word in first):
        return None
    if len(head) > 1 and head[1][0].isalpha():
        return None  # a table under a title such as "2024"
    if len(first) > 1 and len(head) == 4 and {len(text.split()) for text in head} == {len(first)}:
        raise source.error(
            next(source.lines())[0],
            "this looks like a list of points, such as a front; name the instance file or, if "
            "these are items, add a header such as 'profit1 profit2 weight'",
        )
    if len(first) == 2:
        return read_mobkp
    return read_kirlik if head[-1].startswith("[") else read_voptlib


def read_zitzler(source: TextFile) -> Arrays:
    """A title with the counts; then for each knapsack its capacity and its labelled items."""
    scanner = Scanner(source)
    title = scanner.text("the title")
    counts = _ZITZLER_COUNTS.search(title[:200])
    if counts is None:
        expected = "a title like 'knapsack problem specification (2 knapsacks, 100 items)'"
        raise scanner.unexpected(expected, shown(title))
    n_knapsacks = scanner.count(counts[1], "knapsacks", MAX_COLUMNS)
    n_items = scanner.count(counts[2], "items", MAX_ITEMS)

    def after(label: str, what: str) -> str:
        text = scanner.text(what)
        found, colon, rest = text.partition(":")
        if not colon or found.lower().split() != label.split():
            raise scanner.unexpected(f"'{label}:'", shown(text))
        return rest.strip()

    def value(label: str, owner: str) -> float:
        what = f"the {label} of {owner}"
        return scanner.number(after(label, what), what)

    profits, weights, capacities = [], [], []
    for k in range(1, n_knapsacks + 1):
        knapsack = f"knapsack {k} of {n_knapsacks}"
        if scanner.peek() == "=":
            scanner.text(knapsack)
        after(f"knapsack {k}", knapsack)
        capacities.append(value("capacity", knapsack))
        for j in range(1, n_items + 1):
            item = f"item {j} of {n_items} in knapsack {k}"
            after(f"item {j}", item)
            weights.append(value("weight", item))
            profits.append(value("profit", item))
    if scanner.peek() == "=":
        scanner.text("its end")
    scanner.finish(profits)
    shape = (n_knapsacks, n_items)
    return np.reshape(profits, shape), np.reshape(weights, shape), np.array(capacities)


def read_voptlib(source: TextFile) -> Arrays:
    """Items, objectives, constraints; the profit vectors; each weight vector and its capacity."""
    scanner = Scanner(source)
    n_items, n_objectives, n_constraints = (
        scanner.count(scanner.word(f"the number of {what}"), what, limit)
        for what, limit in (
            ("items", MAX_ITEMS),
            ("objectives", MAX_COLUMNS),
            ("constraints", MAX_COLUMNS),
        )
    )
    profits = [scanner.vector(n_items, f"profit {i + 1}") for i in range(n_objectives)]
    weights, capacities = [], []
    for k in range(1, n_constraints + 1):
        weights.append(scanner.vector(n_items, f"weight {k}"))
        capacities.append(scanner.number(scanner.word(f"capacity {k}"), f"capacity {k}"))
    scanner.finish(weights[-1].sum() / 2)
    return np.array(profits), np.array(weights), np.array(capacities)


def read_mobkp(source: TextFile) -> Arrays:
    """Items and objectives; the capacity; one row per item, weight first; maybe the front."""
    scanner = Scanner(source)
    items, objectives = scanner.words(2, "the numbers of items and objectives")
    n_items = scanner.count(items, "items", MAX_ITEMS)
    n_objectives = scanner.count(objectives, "objectives", MAX_COLUMNS)
    capacity = scanner.row(1, "the capacity")
    rows = np.array(
        [scanner.row(1 + n_objectives, f"item {j + 1} of {n_items}") for j in range(n_items)]
    )
    if scanner.peek() is None:
        scanner.finish(rows[:, -1])
    else:
        n_points = int(scanner.row(1, "the size of the front that follows the items")[0])
        for point in range(n_points):
            scanner.row(n_objectives, f"point {point + 1} of {n_points} of the front", signed=True)
        scanner.finish(None)
    return rows[:, 1:].T, rows[:, :1].T, np.array(capacity)


def read_kirlik(source: TextFile) -> Arrays:
    """Objectives; items; the capacity; the profit matrix and the weights, in brackets."""
    scanner = Scanner(replace(source, text=re.sub(r"[\[\],]", " ", source.text)))
    n_objectives = scanner.count(scanner.word("the header"), "objectives", MAX_COLUMNS)
    n_items = scanner.count(scanner.word("the number of items"), "items", MAX_ITEMS)
    capacity = scanner.row(1, "the capacity")
    profits = [scanner.vector(n_items, f"profit {i + 1}") for i in range(n_objectives)]
    scanner.end_line("the profits")
    weights = scanner.vector(n_items, "the weights")
    scanner.finish(None)
    *_, (_, last_line) = source.lines()
    if not last_line.endswith("]"):
        raise scanner.unexpected("']' after the last weight", "the end of the file")
    return np.array(profits), weights[np.newaxis], np.array(capacity)
