"""The board's requests. Each names its sheet, so a worker that was restarted has lost nothing."""

from contextlib import suppress

from py_solvers.api.crew.links import NOBODY, Hiring
from py_solvers.api.outcome import checked_result
from py_solvers.api.result import Result
from py_solvers.formats.sheets.convert import grid_holds
from py_solvers.formats.sheets.paste import cells_without_headings
from py_solvers.formats.sheets.shape import Sheet
from py_solvers.formats.sheets.shop.columns import with_records
from py_solvers.formats.sheets.shop.merging import merged
from py_solvers.model.collector import collector_paused
from py_solvers.model.errors import CheckError, InputError
from py_solvers.page.answers import Answer
from py_solvers.page.board import doors, pins
from py_solvers.page.board.catching_up import catch_up
from py_solvers.page.board.downtime import take_down
from py_solvers.page.board.giving_way import retimer_for
from py_solvers.page.board.held import Held
from py_solvers.page.board.load import load_by_day
from py_solvers.page.board.moving import move
from py_solvers.page.board.order import order_detail
from py_solvers.page.board.placed import Placed, from_text
from py_solvers.page.board.planning import Planning, find_first_bound, proposal
from py_solvers.page.board.promising import offers
from py_solvers.page.board.verdict import judged, verdict
from py_solvers.page.board.view import board_view
from py_solvers.page.board.work_lists import work_lists

_MOST_TO_LOAD_AHEAD = 20_000  # operations


class Desk:
    """The request `board_check` is the method `check`, and so on."""

    def __init__(self, hiring: Hiring = NOBODY) -> None:
        self._hiring = hiring
        self._held: Held | None = None
        self._last: tuple[str | None, Placed] | None = None
        self._planning: Planning | None = None

    def fields(self) -> Answer:
        return doors.catalogue()

    def cells(self, text: str, width: int) -> Answer:
        return {"block": cells_without_headings(text, width)}

    def open(self, sheet: Sheet, orders: object = None) -> Answer:
        board = doors.onto_board(sheet)
        if orders is None:
            return {"sheet": board}
        try:
            return {"sheet": board | {"plan": doors.plan_from_orders(self._hold(board), orders)}}
        except InputError as error:
            note = f"The plan that came with this shop does not fit it, and is set aside. {error}"
            return {"sheet": board, "notes": [note]}

    def leave(self, sheet: Sheet) -> Answer:
        return {"sheet": doors.off_board(sheet)}

    @collector_paused()
    def check(self, sheet: Sheet) -> Answer:
        placed = self._placed(sheet)
        if "plan" in sheet:
            find_first_bound(placed.held)
        if placed.spots and len(placed.spots) <= _MOST_TO_LOAD_AHEAD:
            retimer_for(placed)
        answer = {"view": board_view(placed), "fitsGrid": grid_holds(placed.held.instance)}
        try:
            return answer | (
                {"verdict": verdict(placed.held, judged(placed))} if "plan" in sheet else {}
            )
        except CheckError as error:
            return answer | {"misfit": str(error)}

    def start(self, sheet: Sheet, kind: str, time_limit: float) -> Answer:
        self._planning = None  # frees its memory for the next
        self._planning = Planning(
            self._hold(sheet), sheet.get("plan"), kind, time_limit, self._hiring
        )
        return self._planning.advance()

    def advance(self, stop: bool) -> Answer:
        if self._planning is None:
            raise InputError("No search is running. Plan afresh.")
        answer = self._planning.advance(stop=stop)
        if not answer["running"]:
            self._planning = None
        return answer

    def propose(self, sheet: Sheet, plan: str) -> Answer:
        placed = from_text(self._hold(sheet), plan)
        try:
            standing = verdict(placed.held, judged(placed))
        except CheckError as error:
            raise InputError(f"That plan no longer fits. {error}") from None
        return proposal(placed, sheet.get("plan")) | {
            "verdict": standing,
            "running": False,
            "seconds": 0,
        }

    @collector_paused()
    def move(
        self,
        sheet: Sheet,
        order: str,
        step: str,
        machine: str | None,
        unit: int,
        start: float | str,
    ) -> Answer:
        placed = self._placed(sheet)
        return move(
            placed, placed.held.step(order, step), machine, unit, placed.held.ticks_at(start)
        )

    def mark(self, sheet: Sheet, order: str, step: str, state: str) -> Answer:
        placed = self._placed(sheet)
        return pins.mark(placed, placed.held.step(order, step), state)

    def now(self, sheet: Sheet, now: str, as_planned: bool) -> Answer:
        placed = self._placed(sheet)
        return pins.set_now(placed, placed.held.ticks_at(now), as_planned=as_planned)

    def close(self, sheet: Sheet, machine: str, since: float | str, until: float | str) -> Answer:
        return take_down(self._hold(sheet), machine, since, until)

    def order(self, sheet: Sheet, order: str) -> Answer:
        return order_detail(self._placed(sheet), order)

    def load(self, sheet: Sheet) -> Answer:
        return load_by_day(self._placed(sheet))

    def lists(self, sheet: Sheet) -> Answer:
        return work_lists(self._placed(sheet))

    def promise(self, sheet: Sheet, order: str) -> Answer:
        return offers(self._placed(sheet), order)

    def merge(self, sheet: Sheet, incoming: Sheet, keeps: bool, now: str) -> Answer:
        """A simple table that orders are added to stays one, if it can."""
        outcome = merged(doors.onto_board(sheet), doors.onto_board(incoming), keeps=keeps, now=now)
        board, summary = outcome.sheet, outcome.summary
        if not keeps and "plan" in board:
            with suppress(InputError):  # the next check names the fault
                caught_up = catch_up(self._placed(board))
                board = with_records(board, {})
                board["shop"]["tables"] |= caught_up["tables"]
                summary = f"{summary} {caught_up['note']}".strip()
        if "shop" not in sheet:
            with suppress(InputError):
                board = doors.off_board(board)
        return {"sheet": board, "summary": summary, "lines": outcome.lines}

    def link_orders(self, sheet: Sheet) -> Answer | None:
        """None unless the sheet has a plan that fits it."""
        with suppress(CheckError):
            judged(placed := self._placed(sheet))
            return doors.orders_of(placed)
        return None

    def result(self, sheet: Sheet) -> Result:
        placed = self._placed(sheet)
        try:
            return checked_result(placed.held.shop, judged(placed), "given", 0)
        except CheckError as error:
            raise InputError(
                f"The plan no longer fits the shop, so mend it first. {error}"
            ) from None

    def _hold(self, sheet: Sheet) -> Held:
        if self._held is None or not self._held.is_of(sheet):
            self._held = self._last = None
            self._held = Held(sheet)
        return self._held

    def _placed(self, sheet: Sheet) -> Placed:
        held, plan = self._hold(sheet), sheet.get("plan")
        if self._last is None or self._last[0] != plan or self._last[1].tick != held.tick:
            self._last = plan, from_text(held, plan) if plan else Placed(held, [])
        return self._last[1]
