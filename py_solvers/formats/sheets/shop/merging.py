"""A new export laid over the shop on the board, by order and step."""

import json
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from py_solvers.formats.sheets.cells import read_names, write_names
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.sheets.shop.cells import Names
from py_solvers.formats.sheets.shop.columns import TABLES, Record, records_of, with_records
from py_solvers.formats.sheets.shop.matching import matched_steps, updated
from py_solvers.formats.tables.values.dates import evident_order
from py_solvers.formats.wording import counted, listed
from py_solvers.model.errors import InputError

_RANKS = {"New,": 0, "Kept": 2, "Fini": 3, "Gone": 4}  # of lines, by how they begin; changes are 1
_SET_UP = {"machines": ("downtime", "changeovers"), "resources": ("absences",)}


class Merged(NamedTuple):
    sheet: Sheet
    summary: str
    lines: list[tuple[str, str]]  # an order, and what became of it


def merged(sheet: Sheet, incoming: Sheet, *, keeps: bool, now: str = "") -> Merged:
    """The file's cells win in the columns that it has; all else stays as the planner left it.

    Orders that the file does not list are finished and drop out, unless it only `keeps` adding.
    """
    _refuse_other_unit(sheet, incoming)
    merger = _Merger(sheet, incoming)
    merger.merge_orders(keeps=keeps)
    result = with_records(sheet, merger.tables())
    result["shop"]["now"] = now.replace("T", " ") or sheet["shop"]["now"]
    result["shop"]["isNumbered"] = merger.takes_numbers or sheet["shop"]["isNumbered"]
    # The date that showed whether the day comes first may be among those that go.
    order = evident_order(text for cells in sheet["rows"] for text in cells)
    if order := sheet["shop"].get("dateOrder") or order or incoming["shop"].get("dateOrder"):
        result["shop"]["dateOrder"] = order
    if not keeps:
        result["shop"]["listed"] = merger.in_file
    if "calendar" not in sheet and "calendar" in incoming:
        result["calendar"] = incoming["calendar"]
    if "plan" in sheet:
        result["plan"] = merger.relabelled_plan()
    return Merged(result, merger.summary(), merger.lines)


def _refuse_other_unit(sheet: Sheet, incoming: Sheet) -> None:
    units = [each.get("calendar", {}).get("unit", each.get("unit")) for each in (sheet, incoming)]
    if all(units) and units[0] != units[1]:
        raise InputError(
            f"The file's times are in {units[1]}, but the shop's are in {units[0]}. "
            "Export it in the shop's unit, or replace the whole shop."
        )


class _Merger:
    def __init__(self, sheet: Sheet, incoming: Sheet) -> None:
        self._old = {name: records_of(sheet, name) for name in TABLES}
        self._new = {name: records_of(incoming, name) for name in TABLES}
        self._have_numbers = sheet["shop"]["isNumbered"] and incoming["shop"]["isNumbered"]
        self._listed = set(sheet["shop"].get("listed", (cells[0] for cells in sheet["rows"])))
        self.in_file: list[str] = []
        self.takes_numbers = False
        self._is_numbered = incoming["shop"]["isNumbered"]
        self._plan = json.loads(sheet.get("plan", "{}"))  # see page.board.placed
        self._orders: list[Record] = []
        self._operations: list[Record] = []
        self._labels: dict[tuple[str, str], str] = {}  # of the steps that stay: the old, the new
        self._taken: dict[tuple[str, str], tuple[str, str]] = {}  # the same for the file's steps
        self._counts: Counter[str] = Counter()
        self._added: list[str] = []
        self.lines: list[tuple[str, str]] = []

    def merge_orders(self, *, keeps: bool) -> None:
        self.takes_numbers = self._is_numbered and not keeps
        names = Names("order", (order["name"] for order in self._old["orders"]))
        fresh = {names.find(each["name"]) or each["name"]: each for each in self._new["orders"]}
        self.in_file = list(fresh)
        old_steps, new_steps = (
            _by_order(self._old["operations"]),
            _by_order(self._new["operations"]),
        )
        for order in self._old["orders"]:
            name, steps = order["name"], old_steps.get(order["name"], [])
            if new := fresh.pop(name, None):
                self._update(order, new, steps, new_steps[new["name"]], keeps=keeps)
            elif keeps or self._is_own(name, steps):
                if not keeps:
                    self.lines.append((name, "Kept: it was added by hand, and is not done"))
                self._orders.append(order)
                self._operations += steps
                self._labels |= {(name, step["step"]): step["step"] for step in steps}
            else:
                self._tell(name, "gone", "Gone")
        for name, order in fresh.items():
            self._orders.append(order)
            self._operations += new_steps[name]
            self._taken |= {(name, s["step"]): (name, s["step"]) for s in new_steps[name]}
            self._tell(name, "new", f"New, with {counted(len(new_steps[name]), 'step')}")
        self.lines.sort(key=lambda line: _RANKS.get(line[1][:4], 1))

    def _update(
        self,
        order: Record,
        new: Record,
        steps: Sequence[Record],
        fresh: Sequence[Record],
        *,
        keeps: bool,
    ) -> None:
        name = order["name"]
        merged_order, news = updated("orders", order, new | {"name": name})
        self._orders.append(merged_order)
        pairs = matched_steps(steps, fresh, by_label=self._have_numbers)
        # Without numbers of the shop's own, the labels stay, unless the route has grown.
        relabels = self._is_numbered or any(old is None for old, _ in pairs)
        used = {id(old) for old, _ in pairs}
        finished = [step for step in steps if id(step) not in used]
        if keeps and self._have_numbers:  # rows that are added leave the order's other steps alone
            self._operations += finished
            self._labels |= {(name, step["step"]): step["step"] for step in finished}
            finished = []
        for old, step in pairs:
            label = step["step"] if relabels or old is None else old["step"]
            self._taken[new["name"], step["step"]] = name, label
            keyed = step | {"job": name, "step": label}
            if old is None:
                self._operations.append(keyed)
                news.append(f"step {label} is new")
                continue
            self._labels[name, old["step"]] = label
            record, changed = updated("operations", old | {"job": name, "step": label}, keyed)
            self._operations.append(record)
            news += (f"step {label}: {each}" for each in changed)
        self._counts["finished"] += len(finished)
        if news:
            self._counts["changed"] += 1
        if finished:
            news.append(f"finished: step {', '.join(step['step'] for step in finished)}")
        if news:
            text = "; ".join(news)
            self.lines.append((name, text[0].upper() + text[1:]))

    def _is_own(self, order: str, steps: Sequence[Record]) -> bool:
        """Whether no file has listed it, so that only the planner can say when it is finished."""
        if order in self._listed:
            return False
        ended = {row["step"] for row in self._old["fixed"] if row["job"] == order and row["end"]}
        return not ended.issuperset(step["step"] for step in steps)

    def _tell(self, order: str, kind: str, text: str) -> None:
        self._counts[kind] += 1
        self.lines.append((order, text))

    def tables(self) -> dict[str, list[Record]]:
        names = {order["name"] for order in self._orders}
        for order in self._orders:
            if order.get("after"):  # a predecessor that is gone is finished
                before = read_names(order["after"], {name: name for name in names}, ",")
                order["after"] = write_names((name for name in before if name in names), ",")
        tables = {"orders": self._orders, "operations": self._operations}
        for name, parts in _SET_UP.items():
            known = Names(name, (each["name"] for each in self._old[name]))
            added = [each["name"] for each in self._new[name] if not known.find(each["name"])]
            self._added += added
            for table in (name, *parts):
                tables[table] = self._old[table] + [
                    r for r in self._new[table] if r["name"] in added
                ]
        self._leave_set_up(tables["machines"])
        for table in ("fixed", "previous"):
            rows = {
                (row["job"], label): row | {"step": label}
                for row in self._old[table]
                if (label := self._labels.get((row["job"], row["step"].strip())))
            }
            for row in self._new[table]:
                if key := self._taken.get((row["job"], row["step"])):
                    rows[key] = row | {"job": key[0], "step": key[1]}
            tables[table] = list(rows.values())
        return tables

    def _leave_set_up(self, machines: list[Record]) -> None:
        """A single unit stays set up for the last work that was done on it and now drops out."""
        families = {
            order["name"]: order.get("family") or order["name"] for order in self._old["orders"]
        }
        own = {(step["job"], step["step"]): step.get("family") for step in self._old["operations"]}
        changing = {row["name"] for row in self._old["changeovers"]}
        for machine in machines:
            if machine["name"] in changing and machine.get("count", "") in ("", "1"):
                for order, label, on, *_ in self._plan.get("rows", ()):
                    if on == machine["name"] and (order, label) in own:
                        if (order, label) in self._labels:
                            break
                        machine["set_for"] = own[order, label] or families.get(order, order)

    def relabelled_plan(self) -> str:
        plan = dict(self._plan)
        plan["rows"] = [
            [order, self._labels[order, label], *rest]
            for order, label, *rest in plan["rows"]
            if (order, label) in self._labels
        ]
        return json.dumps(plan, separators=(",", ":"))

    def summary(self) -> str:
        counts = self._counts
        parts = [f"{counts[kind]:,} {kind}" for kind in ("new", "changed", "gone") if counts[kind]]
        sentences = [
            f"Orders: {', '.join(parts)}." if parts else "No order is new, changed or gone."
        ]
        if counts["finished"]:
            sentences.append(
                f"{counted(counts['finished'], 'finished step')} of other orders dropped out."
            )
        if self._added:
            sentences.append(f"New in the shop: {listed(self._added)}.")
        return " ".join(sentences)


def _by_order(operations: Sequence[Record]) -> dict[str, list[Record]]:
    steps: dict[str, list[Record]] = {}
    for record in operations:
        own = steps.setdefault(record["job"], [])
        own.append(record | {"step": record["step"].strip() or str(len(own) + 1)})
    return steps
