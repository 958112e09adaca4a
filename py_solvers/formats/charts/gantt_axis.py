"""The time axis of the SVG chart, in numbers or by a calendar."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from py_solvers.formats.charts.svg import CHARACTER, MUTED, RULE, text_at
from py_solvers.formats.display.clock import Tick, axis_ticks, clock_text
from py_solvers.model.calendar import Calendar
from py_solvers.model.numbers import number_text

_MOST_TICKS = 12
_LINE = 15
_DAY_RULE = "#9aa5b1"
_CENTRED = f'text-anchor="middle" fill="{MUTED}"'


class Axis:
    """`x` places a time. By a calendar the pauses take no room, and a darker line opens a day."""

    def __init__(
        self, x: Callable[[float], float], horizon: float, calendar: Calendar | None
    ) -> None:
        self._x = x
        self._horizon = horizon
        self._title = "Time"
        if calendar:
            self._ticks = axis_ticks(calendar, 0, horizon, _MOST_TICKS)
            self._title = f"Working time from {clock_text(calendar.clock(0))}"
        else:
            times = _round_numbers(Decimal(str(horizon + 0)), x(horizon) - x(0))
            self._ticks = [Tick(float(time), number_text(time), "") for time in times]
        has_two_lines = any(tick.clock and tick.day for tick in self._ticks)
        self.height = 32 + _LINE * has_two_lines

    def draw(self, top: int, bottom: int) -> Iterator[str]:
        for time, clock, day in self._ticks:
            x = self._x(time)
            colour = _DAY_RULE if clock and day else RULE
            yield f'<path d="M{x:.1f} {top}V{bottom + 5}" stroke="{colour}"/>'
            for line, label in enumerate(filter(None, (clock, day))):
                yield text_at(x, bottom + 19 + _LINE * line, label, _CENTRED)
        left, right = self._x(0), self._x(self._horizon)
        yield f'<path d="M{left:.1f} {bottom}H{right:.1f}" stroke="{MUTED}"/>'
        yield text_at((left + right) / 2, bottom + self.height + 7, self._title, _CENTRED)


def _round_numbers(horizon: Decimal, width: float) -> list[Decimal]:
    """Multiples of 1, 2 or 5 times a power of ten, as many as their labels leave room for."""
    room = int(width / (CHARACTER * (abs(horizon.adjusted()) + 5)))
    least = horizon / min(_MOST_TICKS, room)
    steps = (Decimal(digit).scaleb(least.adjusted()) for digit in (1, 2, 5, 10))
    step = next(step for step in steps if step >= least)
    return [step * index for index in range(int(horizon / step) + 1)]
