"""Draw the README's picture of the planner: two presses of the button on the synthetic trucks.

It needs LibreOffice Calc, Xvfb, xdotool and ImageMagick, and the font Carlito for Calibri.

python run.py docs.images.planner
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.support.planner import NEXT_MONTH, TRUCKS, open_csv, rows_of
from tests.support.window import opened_by_the_button, window

PICTURE = Path(__file__).resolve().with_suffix(".png")
DOWNTIME_COST = 400
SHEET, TABS = "1366x505+0+0", "1366x58+0+710"
"""The parts of the screen to keep. Between them are only empty rows."""


def main() -> None:
    fonts = {name: value for name, value in os.environ.items() if name == "XDG_DATA_HOME"}
    with tempfile.TemporaryDirectory() as scratch, window(fonts) as screen:
        export = open_csv(screen.office, Path(shutil.copy(TRUCKS, scratch)))
        export.press_button()
        planner = opened_by_the_button(screen.office)
        screen.fill_screen_with(planner)
        planner.set("planner_downtime_cost", DOWNTIME_COST)
        planner.press_button()
        planner.set(f"Log!A{len(planner.used('Log')) + 1}", rows_of(NEXT_MONTH)[1:])
        planner.press_button()
        screen.settle()
        screen.picture(whole := Path(scratch, "screen.png"))
        parts = [f"{whole}[{part}]" for part in (SHEET, TABS)]
        subprocess.run(["convert", *parts, "-append", "+repage", "-strip", PICTURE], check=True)
    print(f"Wrote {PICTURE}")


if __name__ == "__main__":
    main()
