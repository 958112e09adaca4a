"""A clustering as a standalone SVG: a scatter plot, or the matrix ordered by group."""

from collections.abc import Iterator, Sequence

from py_solvers.formats.charts.svg import (
    INK,
    MUTED,
    RULE,
    caption,
    fitted,
    hue_of,
    picture,
    text_at,
    xml,
)
from py_solvers.formats.sheets.grouping import axis_names
from py_solvers.formats.wording import counted
from py_solvers.model.instance import ClusterInstance
from py_solvers.model.numbers import number_text
from py_solvers.model.result import Result

_LEFT, _TOP, _SIDE = 130, 90, 560
_WIDTH, _HEIGHT = 920, 720
_MOST_LABELS = 40
_MOST_IN_LEGEND = 25
_MOST_CELLS_ACROSS = 140
# Paths from a point's centre: circle, square, triangle, diamond, cross, inverted triangle.
_SHAPES = (
    "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z",
    "m-4.5-4.5h9v9h-9z",
    "m0-6l6 10.5h-12z",
    "m0-6.5l6.5 6.5l-6.5 6.5l-6.5-6.5z",
    "m-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
    "m0 6l6-10.5h-12z",
)


def cluster_svg(instance: ClusterInstance, result: Result, axes: Sequence[str] = ()) -> str:
    """Points are drawn on their first two axes."""
    index = {item: at for at, item in enumerate(instance.items)}
    groups = [[index[item] for item in group] for group in result.groups or []]
    if instance.points:
        names = axes or axis_names(len(instance.points[0]))
        kind, body = "Scatter plot", _scatter(instance, groups, names)
    else:
        kind, body = "Distance matrix", _matrix(instance, groups)
    heading = (instance.name or "Groups", caption("Sum of squares", result))
    return picture(kind, heading, (_WIDTH, _HEIGHT), [*body, *_legend(groups)])


def _marker(group: int, x: float, y: float) -> str:
    shape = _SHAPES[group % len(_SHAPES)]
    fill = f"hsl({hue_of(group)},62%,62%)"
    return f'<path d="M{x:.1f} {y:.1f}{shape}" fill="{fill}" stroke="{INK}" stroke-width=".7"/>'


def _legend(groups: list[list[int]]) -> Iterator[str]:
    left = _LEFT + _SIDE + 40
    for group, members in enumerate(groups[:_MOST_IN_LEGEND]):
        y = _TOP + 10 + 22 * group
        yield _marker(group, left, y)
        yield text_at(left + 14, y + 4, f"Group {group + 1}: {counted(len(members), 'item')}", "")
    if (more := len(groups) - _MOST_IN_LEGEND) > 0:
        yield text_at(left + 14, _TOP + _SIDE + 8, f"and {more:,} more", "")


def _scatter(
    instance: ClusterInstance, groups: list[list[int]], axes: Sequence[str]
) -> Iterator[str]:
    """Both axes share one scale, so that what looks near is near."""
    xs = [point[0] for point in instance.points]
    ys = [point[1] if len(point) > 1 else 0 for point in instance.points]
    scale = (_SIDE - 80) / float(max(max(xs) - min(xs), max(ys) - min(ys)) or 1)
    middle_x, middle_y = (float(min(v) + max(v)) / 2 for v in (xs, ys))
    across = [_LEFT + _SIDE / 2 + (float(x) - middle_x) * scale for x in xs]
    down = [_TOP + _SIDE / 2 - (float(y) - middle_y) * scale for y in ys]
    centred, bottom = f'text-anchor="middle" fill="{MUTED}"', _TOP + _SIDE
    yield f'<path d="M{_LEFT} {_TOP}h{_SIDE}v{_SIDE}h-{_SIDE}z" fill="none" stroke="{MUTED}"/>'
    yield text_at(_LEFT + _SIDE / 2, bottom + 40, fitted(axes[0], _SIDE), centred)
    for at in {xs.index(min(xs)), xs.index(max(xs))}:
        yield f'<path d="M{across[at]:.1f} {_TOP}v{_SIDE}" stroke="{RULE}"/>'
        yield text_at(across[at], bottom + 18, number_text(xs[at]), centred)
    if len(axes) > 1:
        turned = f'{centred} transform="rotate(-90 40 {_TOP + _SIDE / 2})"'
        yield text_at(40, _TOP + _SIDE / 2, fitted(axes[1], _SIDE), turned)
        for at in {ys.index(min(ys)), ys.index(max(ys))}:
            yield f'<path d="M{_LEFT} {down[at]:.1f}h{_SIDE}" stroke="{RULE}"/>'
            yield text_at(_LEFT - 8, down[at] + 4, number_text(ys[at]), 'text-anchor="end"')
    for group, members in enumerate(groups):
        for item in members:
            name, x, y = instance.items[item], across[item], down[item]
            label = text_at(x + 9, y + 4, fitted(name, 90), "") if len(xs) <= _MOST_LABELS else ""
            hover = f"<title>{xml(name)}, group {group + 1}</title>"
            yield f"<g>{hover}{_marker(group, x, y)}{label}</g>"


def _matrix(instance: ClusterInstance, groups: list[list[int]]) -> Iterator[str]:
    """Darker is nearer. Of a large matrix, evenly spaced rows and columns are drawn."""
    order = [item for members in groups for item in members]
    stride = -(-len(order) // _MOST_CELLS_ACROSS)
    step, largest = _SIDE / len(order), float(max(map(max, instance.squared_distances))) or 1
    for row in range(0, len(order), stride):
        y = _TOP + row * step
        for column in range(0, len(order), stride):
            x, distance = (
                _LEFT + column * step,
                instance.squared_distances[order[row]][order[column]],
            )
            width, height = (step * min(stride, len(order) - at) for at in (column, row))
            yield (
                f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.2f}" height="{height:.2f}" '
                f'fill="hsl(215,70%,{62 + 36 * (float(distance) / largest) ** 0.5:.0f}%)"/>'
            )
            if text := fitted(number_text(distance), step - 4):
                yield text_at(x + step / 2, round(y + step / 2 + 4), text, 'text-anchor="middle"')
        if len(order) <= _MOST_LABELS:
            name = instance.items[order[row]]
            middle = (row + 0.5) * step
            yield text_at(
                _LEFT - 8, round(_TOP + middle + 4), fitted(name, 110), 'text-anchor="end"'
            )
            yield text_at(_LEFT + middle, _TOP - 8, fitted(name, step), 'text-anchor="middle"')
    corner = 0.0
    for group, members in enumerate(groups):
        side = len(members) * step
        yield (
            f'<path d="M{_LEFT + corner:.1f} {_TOP + corner:.1f}h{side:.1f}v{side:.1f}'
            f'h-{side:.1f}z" fill="none" stroke="{INK}" stroke-width="2"/>'
        )
        yield _marker(group, _LEFT + corner + side / 2, _TOP + _SIDE + 14)
        corner += side
