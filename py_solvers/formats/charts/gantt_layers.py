"""Closed time, changeovers, blocking, fixed work, now and resources on the SVG chart."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from py_solvers.formats.charts.gantt_frame import BAR, LANE, TOP, Frame, bar_top, lane_top
from py_solvers.formats.charts.svg import INK, MUTED, text_at, text_width, xml
from py_solvers.formats.display.figures import length_text
from py_solvers.formats.display.layers import Lane, Layers
from py_solvers.model.result import Result

LEGEND_HEIGHT = 24
_HATCH = (
    '<defs><pattern id="closed" width="6" height="6" patternUnits="userSpaceOnUse" '
    'patternTransform="rotate(45)"><rect width="6" height="6" fill="#e4e7eb"/>'
    '<path d="M3 0v6" stroke="#9aa5b1" stroke-width="1.5"/></pattern></defs>'
)
_CLOSED = 'fill="url(#closed)"'
_CHANGEOVER = 'fill="#3e4c59"'
_BLOCKED = f'fill="#fff3d6" stroke="{MUTED}" stroke-dasharray="2 2"'
_FIXED = f'fill="none" stroke="{INK}" stroke-width="1.6"'
_IN_USE, _ALL_IN_USE = 'fill="#9fc3e6"', 'fill="#2f6fad"'
_NOW = "#0b6e4f"
_THIN = 10


@dataclass(frozen=True)
class LayerPainter:
    """Resources take the lanes after the last of `lanes`. `places` gives each operation's."""

    frame: Frame
    layers: Layers
    lanes: Sequence[Lane]
    places: Sequence[int]
    result: Result

    def under_bars(self) -> Iterator[str]:
        layers, box = self.layers, self.frame.box
        if not legend_keys(layers):
            return
        yield _HATCH
        closed = dict(layers.closed)
        for index, lane in enumerate(self.lanes):
            spans = closed.get(lane.machine or "", ())
            outlines = (box(*span, lane_top(index), LANE) for span in spans)
            yield from _path(outlines, _CLOSED, f"{lane.machine} is closed")
        yield from self._resources()
        for place, start, end in layers.changeovers:
            row = self.result.rows[place]
            hover = f"Changeover for {row.job}: {length_text(row.changeover, self.result.calendar)}"
            yield from _path([self._thin(place, start, end)], _CHANGEOVER, hover)
        for place, start, end in layers.blocked:
            row = self.result.rows[place]
            hover = f"{row.job} blocks {row.machine} until its next step starts"
            yield from _path([self._thin(place, start, end)], _BLOCKED, hover)

    def pauses(self) -> dict[int, str]:
        """What goes between a bar and its label, by the operation's place."""
        outlines: dict[int, list[str]] = {}
        for place, start, end in self.layers.pauses:
            outline = self.frame.box(start, end, bar_top(self.places[place]), BAR)
            outlines.setdefault(place, []).append(outline)
        return {at: "".join(_path(own, f'{_CLOSED} opacity=".7"')) for at, own in outlines.items()}

    def over_bars(self) -> Iterator[str]:
        frame, layers, schedule = self.frame, self.layers, self.result.schedule or []
        fixed = (frame.box(*schedule[at][3:], bar_top(self.places[at]), BAR) for at in layers.fixed)
        yield from _path(fixed, _FIXED)
        if layers.now is not None and layers.now <= frame.horizon:
            x = frame.x(layers.now)
            yield f'<path d="M{x:.1f} {TOP - 3}V{frame.bottom}" stroke="{_NOW}" stroke-width="2"/>'
            yield text_at(
                x, TOP - 7, "now", f'text-anchor="middle" fill="{_NOW}" font-weight="600"'
            )

    def legend(self, top: int) -> Iterator[str]:
        x = self.frame.left
        for label, paint in legend_keys(self.layers):
            yield f'<path d="M{x:.1f} {top}h20v12h-20z" {paint}/>'
            yield text_at(x + 26, top + 10, label, f'fill="{MUTED}"')
            x += 44 + text_width(label)

    def _thin(self, place: int, start: float, end: float) -> str:
        return self.frame.box(start, end, bar_top(self.places[place]) + (BAR - _THIN) / 2, _THIN)

    def _resources(self) -> Iterator[str]:
        box = self.frame.box
        for lane, resource in enumerate(self.layers.resources, len(self.lanes)):
            outlines: dict[int, list[str]] = {}
            for start, end, amount in resource.load:
                height = BAR * amount / resource.capacity
                outline = box(start, end, bar_top(lane) + BAR - height, height)
                outlines.setdefault(amount, []).append(outline)
            for amount, own in outlines.items():
                paint = _ALL_IN_USE if amount == resource.capacity else _IN_USE
                hover = f"{resource.name}: {amount:,} of {resource.capacity:,} in use"
                yield from _path(own, paint, hover)
            closed = (box(*span, lane_top(lane), LANE) for span in resource.closed)
            yield from _path(closed, _CLOSED, f"{resource.name} is closed")


def legend_keys(layers: Layers) -> list[tuple[str, str]]:
    """The label and the paint of each layer that is there."""
    keys = (
        ("Closed", _CLOSED, layers.closed or any(lane.closed for lane in layers.resources)),
        ("Changeover", _CHANGEOVER, layers.changeovers),
        ("Blocked", _BLOCKED, layers.blocked),
        ("Fixed", _FIXED, layers.fixed),
        ("Resource in use", _IN_USE, layers.resources),
        ("All of it in use", _ALL_IN_USE, layers.resources),
    )
    return [(label, paint) for label, paint, is_there in keys if is_there]


def _path(outlines: Iterable[str], paint: str, hover: str = "") -> Iterator[str]:
    if outline := "".join(outlines):
        title = f"<title>{xml(hover)}</title>" if hover else ""
        yield f'<path d="{outline}" {paint}>{title}</path>'
