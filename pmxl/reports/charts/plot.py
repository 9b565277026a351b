"""Drawing on a pair of axes, as SVG that stands inside a page.

Plotting libraries either do not run in a browser or cannot write a static file there. Only
attributes are used, since a page's content security policy may forbid styles.
"""

import html
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pmxl.arrays import Array
from pmxl.reports.charts.axes import Axis

INK, GREY, BLUE, GREEN, RED = "#1f2933", "#66727f", "#1f5f99", "#2f855a", "#b44d12"
PALE_BLUE, GRID = "#d3e1ee", "#e4e7eb"
SOLID, DASHED, DOTTED = "none", "5 3", "1.5 2.5"

_FONT_SIZE = 11
_LINE_HEIGHT = 15


class Chart(NamedTuple):
    svg: str
    caption: str


def text_width(text: str) -> float:
    """In pixels, and on the wide side, since the reader's browser chooses the font."""
    ems = (
        1.0 if unicodedata.east_asian_width(c) in "WF" else 0.74 if c.isupper() else 0.6
        for c in text
    )
    return _FONT_SIZE * sum(ems)


class Plot:
    """Marks are given in the axes' own values. One with a label also gets a key above the plot."""

    def __init__(
        self, x: Axis, y: Axis, width: int = 420, height: int = 290, right: int = 0
    ) -> None:
        """`right` is room for labels beyond the end of the x axis, in pixels."""
        self.x, self.y, self.width, self.height = x, y, width, height
        labels = max(map(text_width, y.ticks.values()), default=0)
        self.left = labels + 8 + (_LINE_HEIGHT + 2 if y.title else 0)
        self.right = width - max(right, text_width([*x.ticks.values(), ""][-2]) / 2, 10)
        self.top, self.bottom = _LINE_HEIGHT + 7, height - 2 * _LINE_HEIGHT - 8
        self._marks: list[str] = []
        self._labels: list[str] = []
        self._keys: dict[str, str] = {}

    def line(
        self, xs: ArrayLike, ys: ArrayLike, colour: str, label: str = "", dashes: str = SOLID
    ) -> None:
        style = f'fill="none" stroke="{colour}" stroke-width="1.6" stroke-dasharray="{dashes}"'
        self._marks.append(f'<polyline points="{self._points(xs, ys)}" {style}/>')
        self._keys[label] = f'<path d="M0 0h14" {style}/>'

    def vertical(self, x: float, colour: str, label: str = "", dashes: str = SOLID) -> None:
        self.line([x, x], [self.y.low, self.y.high], colour, label, dashes)

    def horizontal(self, y: float, colour: str, label: str = "", dashes: str = SOLID) -> None:
        self.line([self.x.low, self.x.high], [y, y], colour, label, dashes)

    def band(self, xs: Array, low: Array, high: Array, colour: str, label: str) -> None:
        outline = self._points(np.r_[xs, xs[::-1]], np.r_[low, high[::-1]])
        self._marks.append(f'<polygon points="{outline}" fill="{colour}"/>')
        self._keys[label] = f'<path d="M0 -4h14v8h-14z" fill="{colour}"/>'

    def dots(
        self, xs: ArrayLike, ys: ArrayLike, colour: str, label: str = "", size: int = 4
    ) -> None:
        style = f'stroke="{colour}" stroke-width="{size}" stroke-linecap="round"'
        if points := self._points(xs, ys).split():
            self._marks.append(f'<path d="{"".join(f"M{p}h0" for p in points)}" {style}/>')
            self._keys[label] = f'<path d="M7 0h0" {style}/>'

    def bar(self, row: int, value: float, colour: str, label: str = "") -> None:
        corners = self._points([0, value, value, 0], [row - 0.32] * 2 + [row + 0.32] * 2)
        self._marks.append(f'<polygon points="{corners}" fill="{colour}"/>')
        self._keys[label] = f'<path d="M0 -4h14v8h-14z" fill="{colour}"/>'

    def label(
        self, x: float, y: float, text: str, colour: str = INK, *, before: bool = False
    ) -> None:
        """Beside a point: after it, unless `before`."""
        left, top = self.pixels(x, y)
        offset, anchor = (-6, "end") if before else (6, "start")
        words = _text(float(left) + offset, float(top) + 4, text, anchor, colour)
        # A white edge keeps it readable where it crosses a line.
        self._labels.append(f'<g stroke="white" stroke-width="3" paint-order="stroke">{words}</g>')

    def pixels(self, xs: ArrayLike, ys: ArrayLike) -> tuple[Array, Array]:
        # A browser draws nothing for a point that lies very far outside.
        across, up = (np.clip(a.share(v), -50, 50) for a, v in ((self.x, xs), (self.y, ys)))
        return (
            self.left + across * (self.right - self.left),
            self.bottom - up * (self.bottom - self.top),
        )

    def chart(self, caption: str) -> Chart:
        wide, high = self.right - self.left, self.bottom - self.top
        frame = f"{self.left:.1f} {self.top} {wide:.1f} {high}"
        place = f'x="{self.left:.1f}" y="{self.top}" width="{wide:.1f}" height="{high}"'
        parts = [
            f'<svg viewBox="0 0 {self.width} {self.height}" font-size="{_FONT_SIZE}">',
            *self._axes(),
            # An inner drawing cuts off what lies outside it, and needs no id as a clip path would.
            f'<svg {place} viewBox="{frame}" overflow="hidden">{"".join(self._marks)}</svg>',
            *self._labels,
            *self._legend(),
            "</svg>",
        ]
        return Chart("".join(parts), caption)

    def _points(self, xs: ArrayLike, ys: ArrayLike) -> str:
        pairs = np.column_stack(self.pixels(xs, ys))
        return " ".join(f"{x:.1f},{y:.1f}" for x, y in pairs[~np.isnan(pairs).any(1)].tolist())

    def _axes(self) -> list[str]:
        lefts, tops = self.pixels(list(self.x.ticks), list(self.y.ticks))
        grid = [f"M{x:.1f} {self.top}V{self.bottom}" for x in lefts]
        if self.y.title:
            grid += [f"M{self.left:.1f} {y:.1f}H{self.right:.1f}" for y in tops]
        middle = -(self.top + self.bottom) / 2
        return [
            f'<path d="{"".join(grid)}" stroke="{GRID}"/>',
            f'<path d="M{self.left:.1f} {self.top}V{self.bottom}H{self.right:.1f}" '
            f'fill="none" stroke="{GREY}"/>',
            *(
                _text(x, self.bottom + _LINE_HEIGHT, text, "middle")
                for x, text in zip(lefts, self.x.ticks.values(), strict=True)
            ),
            *(
                _text(self.left - 5, y + 4, text, "end")
                for y, text in zip(tops, self.y.ticks.values(), strict=True)
            ),
            _text((self.left + self.right) / 2, self.height - 5, self.x.title, "middle"),
            f'<g transform="rotate(-90)">{_text(middle, _FONT_SIZE, self.y.title, "middle")}</g>',
        ]

    def _legend(self) -> Sequence[str]:
        keys, start = [], 0.0
        for label, sample in self._keys.items():
            if label:
                words = _text(17, 4, label, "start")
                keys.append(f'<g transform="translate({start:.0f} 0)">{sample}{words}</g>')
                start += text_width(label) + 27
        scale = min(1.0, self.width / max(start, 1))
        place = f"translate({self.width - scale * start:.0f} 8) scale({scale:.2f})"
        return [f'<g transform="{place}">', *keys, "</g>"]


def _text(x: float, y: float, text: str, anchor: str, colour: str = INK) -> str:
    if not text:
        return ""
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"'
    printable = "".join(c if c.isprintable() else " " for c in text)  # XML forbids some others
    return f'<text {place} fill="{colour}">{html.escape(printable)}</text>'
