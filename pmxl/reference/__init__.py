"""The pages of the manual that are written from the code's own declarations."""

from pmxl.reference import columns, commands, functions, limits


def generated_files() -> dict[str, str]:
    return {
        "docs/columns.md": columns.page(),
        "docs/commands.md": commands.page(),
        "docs/functions.md": functions.page(),
        "docs/limits.md": limits.page(),
    }
