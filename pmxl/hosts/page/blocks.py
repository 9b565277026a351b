"""The blocks that a screen is made of, ready worded. page/src/screen.ts has their types."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

from pmxl.reports.charts import Chart
from pmxl.reports.views import View

Block: TypeAlias = dict[str, Any]
Cell: TypeAlias = str | Block
Figure: TypeAlias = tuple[str, str, str]
"""A label, a value and a remark."""
Tone: TypeAlias = Literal["plain", "good", "action", "caution", "serious"]

MOST_ROWS = 2_000
"""Of a table on the screen. The saved files have them all."""

_STANDALONE_SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" font-family="system-ui, Segoe UI, Arial, sans-serif"'
)


def screen(title: str, subtitle: str, *blocks: Block | None) -> Block:
    return {"title": title, "subtitle": subtitle, "blocks": list(filter(None, blocks))}


def section(
    title: str, *blocks: Block | None, folded: bool = False, tone: Tone | None = None
) -> Block | None:
    """Like every block, it is None where it would be empty."""
    if not (inside := list(filter(None, blocks))):
        return None
    return {"kind": "section", "title": title, "isFolded": folded, "tone": tone, "blocks": inside}


def text(words: str, style: Literal["plain", "headline", "faint"] = "faint") -> Block | None:
    return {"kind": "text", "text": words, "style": style} if words else None


def notes(items: Iterable[object], tone: Tone = "plain") -> Block | None:
    texts = list(dict.fromkeys(map(str, items)))
    return {"kind": "notes", "tone": tone, "notes": texts} if texts else None


def figures(*items: Figure) -> Block | None:
    known = [dict(zip(("label", "value", "remark"), i, strict=True)) for i in items if i[1]]
    return {"kind": "figures", "figures": known} if known else None


def charts(*items: Chart | None) -> Block | None:
    """The page shows each as an image, in which no script can run."""
    drawn = [
        {"svg": chart.svg.replace("<svg", _STANDALONE_SVG, 1), "caption": chart.caption}
        for chart in items
        if chart
    ]
    return {"kind": "charts", "charts": drawn} if drawn else None


def column(heading: str, meaning: str = "", *, role: str = "", is_figure: bool = False) -> Block:
    return {"heading": heading, "meaning": meaning, "role": role, "isFigure": is_figure}


def table(
    name: str, columns: Sequence[Cell], rows: Sequence[Sequence[Cell]], *, is_raw: bool = False
) -> Block | None:
    if not rows:
        return None
    return {
        "kind": "table",
        "name": name,
        "columns": [
            column(capitalised(each)) if isinstance(each, str) else each for each in columns
        ],
        "rows": [list(row) for row in rows[:MOST_ROWS]],
        "total": len(rows),
        "hasTotal": False,
        "isRaw": is_raw,
    }


def view_table(
    view: View[Any], cell: Callable[[Any, str, str], Cell] = lambda item, key, text: text
) -> Block | None:
    """`cell` may dress up a text, given its row's item and its field's key."""
    view = view.without_empty_columns()
    columns = [
        column(capitalised(f.heading), f.meaning, is_figure=f.is_figure) for f in view.fields
    ]
    rows = [
        [cell(item, field.key, text) for field, text in zip(view.fields, texts, strict=True)]
        for item, texts in zip(view.items, view.first(MOST_ROWS).texts(), strict=False)
    ]
    drawn = table(view.title, columns, rows)
    return drawn and drawn | {"total": len(view.items)}


def view_section(view: View[Any], *after: Block | None, folded: bool = False) -> Block | None:
    if not view.items:
        return None
    return section(view.title, text(view.caption), view_table(view), *after, folded=folded)


def field(
    key: str,
    label: str,
    value: str = "",
    *,
    placeholder: str = "",
    hint: str = "",
    form: Literal["text", "number", "date"] = "text",
    choices: Mapping[str, str] | None = None,
    shortcuts: Mapping[str, str] | None = None,
) -> Block:
    """`choices` and `shortcuts` have a label for each value."""
    return {
        "kind": "field",
        "key": key,
        "label": label,
        "value": value,
        "placeholder": placeholder,
        "help": hint,
        "form": form,
        "choices": labelled(choices or {}),
        "shortcuts": labelled(shortcuts or {}),
    }


def fields(*items: Block | None) -> Block | None:
    return {"kind": "fields", "fields": list(filter(None, items))} if any(items) else None


def files(slots: Mapping[str, tuple[str, str]]) -> Block:
    """Each slot has a label and a hint."""
    listed = [{"slot": slot, "label": label, "help": hint} for slot, (label, hint) in slots.items()]
    return {"kind": "files", "slots": listed}


def badge(words: str, tone: Tone) -> Cell:
    return {"kind": "badge", "text": words, "tone": tone} if words else ""


def link(words: str, to: str, component: str = "") -> Block:
    return {"kind": "link", "text": words, "place": {"screen": to, "component": component}}


def button(words: str, to: str, *, is_main: bool = True) -> Block:
    return {"kind": "button", "text": words, "place": {"screen": to}, "isMain": is_main}


def fill(words: str, values: Mapping[str, str]) -> Block:
    """A button that types into several fields at once."""
    return {"kind": "fill", "text": words, "values": dict(values)}


def labelled(labels: Mapping[str, str]) -> list[dict[str, str]]:
    return [{"value": value, "label": label} for value, label in labels.items()]


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
