"""A setup as a TOML file that a person can read and edit."""

import re
import textwrap
import tomllib

from pmxl.errors import InputError
from pmxl.records.entries import Detection, Entry
from pmxl.records.roles import BETWEEN_HEADINGS
from pmxl.records.setup import LISTS, SECTIONS, Setup, check_version, key
from pmxl.tables.names import name_of

_TITLE = (
    "How pmxl reads this log. Check each line marked GUESS, and change whatever is wrong. "
    "Then add --setup and this file's name to pmxl plan, for this export and for later ones."
)
_WIDTH = 98


def setup_text(detection: Detection) -> str:
    """Each guess stands below a comment with its evidence and its choices."""
    import tomlkit

    setup, document = detection.setup, tomlkit.document()
    guesses = {changed: entry for entry in detection.open for changed in entry.changes}
    for line in _wrapped(_TITLE):
        document.add(tomlkit.comment(line))
    document["version"] = setup.version
    for section, meaning in SECTIONS.items():
        table = tomlkit.table()
        table.add(tomlkit.comment(meaning))
        for subject, value in setup.section(section).items():
            if guess := guesses.get(key(section, subject)):
                for line in _wrapped(_explanation(guess)):
                    table.add(tomlkit.comment(line))
            is_list = section == "columns" and subject in LISTS
            table[subject] = value.split(BETWEEN_HEADINGS) if is_list else value
        if setup.section(section):
            document[section] = table
    return tomlkit.dumps(document)


def read_setup(content: str | bytes, name: str = "setup") -> Setup:
    try:
        text = content if isinstance(content, str) else content.decode("utf-8")
        data = tomllib.loads(text.removeprefix("\ufeff"))
    except UnicodeDecodeError:
        raise InputError(f"{name}: the setup is not UTF-8 text. Save it as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"line (\d+)", str(error))
        line = "".join(text.split("\n")[int(number[1]) - 1 :][:1]).strip() if number else ""
        raise InputError(
            f"{name}: the setup cannot be read: {error} {line}. Write each line as "
            '"subject" = "value".'
        ) from None
    check_version(str(data.pop("version", "")), name)
    values = {}
    for section, table in data.items():
        if not isinstance(table, dict):
            raise InputError(f"{name}: {section} stands in no section. Move it below a [section].")
        for subject, value in table.items():
            values[key(section, name_of(subject))] = _as_text(
                value, f"{name}, {section}, {subject}"
            )
    return Setup().with_values(values, name)


def _as_text(value: object, place: str) -> str:
    if isinstance(value, dict):
        raise InputError(f"{place}: the subject holds a full stop. Put it in quotation marks.")
    if isinstance(value, list):
        return BETWEEN_HEADINGS.join(map(name_of, value))
    return name_of(value)


def _explanation(guess: Entry) -> str:
    others = [choice for choice in guess.choices if choice != guess.value]
    told = f"GUESS. {guess.question} {guess.evidence}"
    return f"{told} Other answers: {'; '.join(others)}." if others else told


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(name_of(text), _WIDTH)
