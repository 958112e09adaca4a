"""Due dates and late jobs on the SVG chart. Shape and words mark them, as well as colour."""

from collections.abc import Callable, Iterator

from py_solvers.formats.charts.svg import INK, MUTED, fitted, text_at, text_width, xml
from py_solvers.formats.display.figures import DueDate

_MOST_OWN_ROWS = 30
_ROW = 18
_HEADING = 28
_LONGEST_LABEL = 200
_LATE = "#b3202c"
_LEGEND = "Due dates: ◇ met, ◆ missed. A late job's bars have a dashed edge."


def late_band(x: float, bottom: float, width: float) -> str:
    """The dashed edge under a bar of a late job."""
    path = f"M{x:.2f} {bottom - 2:g}h{max(width, 1):.2f}"
    return f'<path d="{path}" stroke="{INK}" stroke-width="4" stroke-dasharray="4 3"/>'


class DueRows:
    """The rows under the machines: one per job, or for many jobs one of met and one of missed."""

    def __init__(self, dates: dict[str, DueDate], texts: dict[str, tuple[str, str]]) -> None:
        self._dates = dates
        self._own_rows = len(dates) <= _MOST_OWN_ROWS
        self.late = {job for job, date in dates.items() if date.lateness > 0}
        self._notes = {
            job: f"due {due}, {amount} late" if job in self.late else f"due {due}"
            for job, (due, amount) in texts.items()
        }
        names = list(dates) if self._own_rows else ["Met", "Missed"]
        self.labels = [fitted(name, _LONGEST_LABEL) for name in names]
        self.height = _HEADING + _ROW * len(names) + 4 if dates else 0
        notes = self._notes.values() if self._own_rows else ()
        self.margin = max(map(text_width, notes), default=0)

    def draw(self, x: Callable[[float], float], horizon: float, bottom: int) -> Iterator[str]:
        """`x` places a time. A date off the axis is an arrowhead at its nearer end."""
        if not self._dates:
            return
        top = bottom - self.height + _HEADING
        yield text_at(x(0) + 6, top - 8, _LEGEND, f'fill="{MUTED}"')
        for row, label in enumerate(self.labels):
            yield text_at(x(0) - 10, top + _ROW * row + 13, label, 'text-anchor="end"')
        for index, (job, date) in enumerate(self._dates.items()):
            late = job in self.late
            y = top + _ROW * (index if self._own_rows else late) + _ROW // 2
            due = x(min(max(float(date.due), 0), horizon))
            if self._own_rows:
                colour = _LATE if late else MUTED
                if late:
                    line = f"M{due:.1f} {y}H{x(date.completion):.1f}m0 -4v8"
                    yield f'<path d="{line}" stroke="{colour}" stroke-width="2"/>'
                yield text_at(x(horizon) + 12, y + 4, self._notes[job], f'fill="{colour}"')
            paint = f'fill="{_LATE}"' if late else f'fill="#fff" stroke="{INK}"'
            yield (
                f'<path d="M{due:.1f} {y}{_shape(date, horizon)}" {paint}>'
                f"<title>{xml(job)}: {self._notes[job]}</title></path>"
            )


def _shape(date: DueDate, horizon: float) -> str:
    if date.due < 0:
        return "m0 -5l-7 5l7 5z"
    return "m0 -5l7 5l-7 5z" if float(date.due) > horizon else "m0 -5l5 5l-5 5l-5 -5z"
