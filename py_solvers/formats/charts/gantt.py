"""A schedule as a standalone SVG Gantt chart."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile, zip_longest
from typing import NamedTuple

from py_solvers.formats.charts.gantt_axis import Axis
from py_solvers.formats.charts.gantt_due import DueRows, late_band
from py_solvers.formats.charts.gantt_frame import (
    BAR,
    LANE,
    PLOT_WIDTH,
    TOP,
    Frame,
    bar_top,
    lane_top,
)
from py_solvers.formats.charts.gantt_layers import LEGEND_HEIGHT, LayerPainter, legend_keys
from py_solvers.formats.charts.svg import (
    CHARACTER,
    INK,
    MARGIN,
    caption,
    fitted,
    hue_of,
    picture,
    text_at,
    text_width,
    xml,
)
from py_solvers.formats.display.clock import span_text
from py_solvers.formats.display.figures import due_dates, due_texts
from py_solvers.formats.display.layers import NO_MACHINE_LABEL, Lane, Layers, lanes_of, layers_of
from py_solvers.formats.display.rounds import timed_rounds
from py_solvers.formats.display.row_facts import Facts, row_facts
from py_solvers.formats.wording import listed
from py_solvers.model.calendar import Calendar
from py_solvers.model.instance import BatchInstance, Machine, ShopInstance
from py_solvers.model.numbers import number_text
from py_solvers.model.result import Operation, Result, is_plain, occupancy_in

_LONGEST_LANE_LABEL = 200
_MOST_HOVER_INFO = 300
_SHOWN_FIELDS = {"job.quantity", "job.family", "job.info", "step.name", "step.family", "step.info"}


def gantt_svg(instance: ShopInstance, result: Result) -> str:
    """The chart of a result: a lane per machine, unit and resource, and a colour per job."""
    schedule = result.schedule or []
    objective = instance.objective.replace("_", " ").capitalize()
    heading = (instance.name or "Schedule", caption(objective, result))
    if not schedule:
        conflict = [f"In conflict: {listed(result.conflict)}"] if result.conflict else []
        body = (text_at(MARGIN, TOP, fitted(line, PLOT_WIDTH), "") for line in conflict)
        return picture("Gantt chart", heading, (PLOT_WIDTH + 2 * MARGIN, TOP + MARGIN), body)
    jobs = result.sequence or [operation.job for operation in schedule]
    dates = due_dates(instance, result)
    dues = DueRows(dates, due_texts(instance, dates))
    layers = Layers() if is_plain(result) else layers_of(occupancy_in(instance, result))
    has_facts = not _SHOWN_FIELDS.isdisjoint(instance.used_fields)
    facts = row_facts(instance, result) if has_facts else ()
    return _chart(heading, instance.machines, result, jobs, dues, layers, facts=facts)


def rounds_svg(instance: BatchInstance, result: Result) -> str:
    """The chart of a batch split: a colour per batch, and a line where each round ends."""
    names, schedule, ends = timed_rounds(instance, result)
    sized = {n: f"{n} ({size:,})" for n, size in zip(names, result.batches or [], strict=True)}
    schedule = [operation._replace(job=sized[operation.job]) for operation in schedule]
    heading = (instance.name or "Batches", caption("Total time", result))
    machines = [Machine(name) for name in instance.machines]
    timed, dues = replace(result, schedule=schedule), DueRows({}, {})
    return _chart(heading, machines, timed, list(sized.values()), dues, Layers(), round_ends=ends)


def _chart(
    heading: tuple[str, str],
    machines: Sequence[Machine],
    result: Result,
    jobs: list[str],
    dues: DueRows,
    layers: Layers,
    *,
    facts: Sequence[Facts] = (),
    round_ends: Sequence[float] = (),
) -> str:
    schedule, calendar = result.schedule or [], result.calendar
    lanes, places = lanes_of(machines, schedule)
    labels = list(map(_lane_label, lanes))
    labels += (
        f"{fitted(lane.name, _LONGEST_LANE_LABEL)} ({lane.capacity:,})" for lane in layers.resources
    )
    frame = Frame(
        left=MARGIN + 12 + max(map(text_width, [*labels, *dues.labels])),
        horizon=max((operation.end for operation in schedule), default=0) or 1,
        bottom=lane_top(len(labels)) + dues.height,
    )
    width = round(frame.left + PLOT_WIDTH + 2 * MARGIN + dues.margin)
    axis = Axis(frame.x, frame.horizon, calendar)
    height = frame.bottom + axis.height + MARGIN
    # Hues follow the schedule, so that neighbouring bars differ most.
    hues = {job: hue_of(index) for index, job in enumerate(dict.fromkeys(jobs))}
    painter = LayerPainter(frame, layers, lanes, places, result)
    pauses, shared = painter.pauses(), _shared_start(list(hues))
    words = [
        _words(row, own, row.job in dues.late, calendar, shared)
        for row, own in zip_longest(schedule, facts)
    ]
    body = [
        *_lanes(frame, labels),
        *axis.draw(TOP, frame.bottom),
        *painter.under_bars(),
        *(
            _bar(frame, row, places[at], hues[row.job], words[at], pauses.get(at, ""))
            for at, row in enumerate(schedule)
        ),
        *painter.over_bars(),
        *dues.draw(frame.x, frame.horizon, frame.bottom),
        *_rounds(frame, round_ends),
        *painter.legend(height),
    ]
    height += LEGEND_HEIGHT if legend_keys(layers) else 0
    return picture("Gantt chart", heading, (width, height), body)


def _rounds(frame: Frame, ends: Sequence[float]) -> Iterator[str]:
    left = frame.left
    for number, right in enumerate(map(frame.x, ends), 1):
        line = f"M{right:.1f} {TOP - 14}V{frame.bottom}"
        yield f'<path d="{line}" stroke="{INK}" stroke-dasharray="4 3"/>'
        if text_width(label := f"Round {number}") < right - left:
            yield text_at((left + right) / 2, TOP - 4, label, 'text-anchor="middle"')
        left = right


def _shared_start(names: list[str]) -> int:
    """How much of names such as WO-1001 and WO-1017 tells no two apart. Three characters stay."""
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    shared = min(len(list(alike)), min(map(len, names), default=0) - 3)
    return shared if shared > 2 and len(names) > 1 else 0


def _lane_label(lane: Lane) -> str:
    if lane.machine is None:
        return "" if lane.unit else NO_MACHINE_LABEL
    number = f" #{lane.unit + 1}" if lane.units > 1 else ""
    return fitted(lane.machine, _LONGEST_LANE_LABEL) + number


def _lanes(frame: Frame, labels: list[str]) -> Iterator[str]:
    for lane, label in enumerate(labels):
        top = lane_top(lane)
        if lane % 2 == 0:
            yield (
                f'<rect x="{frame.left:.1f}" y="{top}" width="{PLOT_WIDTH}" height="{LANE}" '
                'fill="#f5f7fa"/>'
            )
        yield text_at(frame.left - 10, top + LANE / 2 + 4, label, 'text-anchor="end"')


class _Words(NamedTuple):
    labels: tuple[str, ...]  # the longest first
    hover: str
    is_late: bool


def _words(
    row: Operation, facts: Facts | None, is_late: bool, calendar: Calendar | None, shared: int
) -> _Words:
    """All names begin with the same `shared` characters, which a short label leaves out."""
    job, machine, _, start, end = row
    label = f"{job} · {facts.step.name}" if facts and facts.step.name else job
    hover = f"{label} on {machine}: " if machine else f"{label}: "
    if calendar:
        hover += span_text(*calendar.span(start, end))
    else:
        hover += f"{number_text(start)} to {number_text(end)}"
    hover += ", late" if is_late else ""
    if facts:
        quantity = {} if facts.job.quantity == 1 else {"Quantity": number_text(facts.job.quantity)}
        more = (quantity | ({"Family": facts.family} if facts.family else {}) | facts.info).items()
        hover += "".join(f". {heading}: {text}" for heading, text in more)[:_MOST_HOVER_INFO]
    return _Words((label, job, *[f"…{job[shared:]}"] * bool(shared)), hover, is_late)


def _bar(
    frame: Frame, operation: Operation, lane: int, hue: int, words: _Words, pauses: str
) -> str:
    x, y = frame.x(operation.start), bar_top(lane)
    width = frame.x(operation.end) - x
    # An outline would drown the colour of a thin bar; without one, a time of 0 would not show.
    outline = f' rx="2" stroke="hsl({hue},35%,45%)" stroke-width=".6"' if width > 3 else ""
    band = late_band(x, y + BAR, width) if words.is_late else ""
    fitting = (label for label in words.labels if text_width(label) <= width - 2)
    label = next(fitting, "") or fitted(words.labels[-1], width - 2) if width > CHARACTER else ""
    centred = (
        text_at(x + width / 2, y + BAR / 2 + 4, label, 'text-anchor="middle"') if label else ""
    )
    return (
        f'<g><title>{xml(words.hover)}</title><rect x="{x:.2f}" y="{y}" '
        f'width="{max(width, 1):.2f}" height="{BAR}" '
        f'fill="hsl({hue},62%,{78 if outline else 60}%)"{outline}/>{pauses}{band}'
        f"{centred}</g>"
    )
