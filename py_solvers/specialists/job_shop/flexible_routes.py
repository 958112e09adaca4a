"""The routes of a job shop with a choice of machines or units, lags, or work sent out."""

from collections.abc import Sequence
from itertools import accumulate

from py_solvers.engine.search import EngineSearch
from py_solvers.model.form import NO_MACHINE, Step
from py_solvers.model.precedence import graph_of_steps, topological_order
from py_solvers.search.incumbent import Credit
from py_solvers.specialists.job_shop.routes import Routes

WAIT = -1  # in place of a step


class FlexibleRoutes(Routes):
    """The first lanes are the machines' units. A lag, or a step without a machine, has its own."""

    search: EngineSearch

    def __init__(self, search: EngineSearch) -> None:
        self.search, form = search, search.form
        counts = [min(station.units, len(form.orders)) for station in form.stations]
        self.units = [(at, unit) for at, count in enumerate(counts) for unit in range(count)]
        self._first_lanes = list(accumulate(counts, initial=0))
        self.lane_count = len(self.units)
        self.steps: list[int] = []
        self._modes: list[list[tuple[int, int]]] = []
        firsts = [0]
        for order in form.orders:
            for index in range(order.first, order.stop):
                if index > order.first:
                    self._add_wait(form.steps[index - 1], form.steps[index].least_wait or 0)
                self._add_step(index, form.steps[index])
            firsts.append(len(self.steps))
        self.firsts, self.first_modes = firsts, list(accumulate(map(len, self._modes), initial=0))
        self.lanes = [lane for modes in self._modes for lane, _ in modes]
        self.times = [time for modes in self._modes for _, time in modes]

    def _add_wait(self, before: Step, time: int) -> None:
        if time:
            self._add_alone(WAIT, time)

    def _add_step(self, index: int, step: Step) -> None:
        if step.modes[0].machine == NO_MACHINE:
            self._add_alone(index, step.modes[0].time)
            return
        self.steps.append(index)
        self._modes.append(
            [
                (lane, mode.time)
                for mode in step.modes
                for lane in range(*self._first_lanes[mode.machine : mode.machine + 2])
            ]
        )

    def _add_alone(self, index: int, time: int) -> None:
        self.steps.append(index)
        self._modes.append([(self.lane_count, time)])
        self.lane_count += 1

    def incumbent(self) -> tuple[Sequence[int], Sequence[int]]:
        shop = self.search.shop
        operations = {step: operation for operation, step in enumerate(self.steps)}
        ranks, modes = [0] * self.count, list(self.first_modes[:-1])
        for rank, booking in enumerate(self.search.plan.bookings):
            operation = operations[shop.form.orders[booking.job].first + booking.step]
            ranks[operation] = rank
            if booking.machine != NO_MACHINE:
                first, stop = self._first_lanes[booking.machine : booking.machine + 2]
                lane = min(first + booking.unit, stop - 1)
                modes[operation] = self.lanes.index(lane, modes[operation])
        graph = graph_of_steps(self.firsts, shop.predecessors)
        return topological_order(graph, sorted(range(self.count), key=ranks.__getitem__)), modes

    def offer(self, order: Sequence[int], modes: Sequence[int], finder: Credit, value: int) -> None:
        queues: dict[tuple[int, int], list[int]] = {}
        for operation in order:
            if (lane := self.lanes[modes[operation]]) < len(self.units):
                queues.setdefault(self.units[lane], []).append(self.steps[operation])
        self.search.offer_lanes(queues, finder, value)
