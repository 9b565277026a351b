"""Long work in a command: showing how far it is."""

import gc
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import TypeVar

from rich.console import Console

from pmxl.tables.collector import collector_paused

_Item = TypeVar("_Item")


def busy(doing: str) -> AbstractContextManager[object]:
    """A spinner, on a terminal only."""
    console = Console(stderr=True)
    return console.status(doing) if console.is_terminal else nullcontext()


def with_a_bar(doing: str, items: Iterable[_Item], total: int) -> Iterable[_Item]:
    """The same items, with a progress bar on a terminal."""
    console = Console(stderr=True)
    if not console.is_terminal:
        return items
    from rich.progress import track

    return track(items, doing, total, console=console, transient=True)


@contextmanager
def kept_to_the_end() -> Iterator[None]:
    """What is made within lasts as long as the command, so the garbage collector may skip it."""
    with collector_paused():
        yield
        gc.freeze()
