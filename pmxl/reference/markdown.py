"""A generated page's frame, and its tables."""

from collections.abc import Iterable, Sequence


def page_of(title: str, source: str, *paragraphs: str) -> str:
    origin = f"<!-- Written by `python run.py regenerate` from {source}. -->"
    return "\n\n".join([f"# {title}", origin, *filter(None, paragraphs)]) + "\n"


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *([c.replace("|", r"\|") for c in r] for r in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
