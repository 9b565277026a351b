"""Whatever a log holds, the reader gives a plan or a message: no exception, warning or hang."""

import datetime
import io
import json
import warnings

import xlsxwriter
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pmxl.errors import InputError
from pmxl.planning.fleet import Fleet
from pmxl.records.files import read_table
from pmxl.records.options import ROLES, Options
from pmxl.reports.cells import plan_table
from pmxl.tables.table import LEFT_OUT, Source
from tests.support.logs import COSTS, LOGS, table

SOUND_LOGS = [
    "part|hours|status|count|entry; A|100|F|1|0; A|200|F|2|0; A|250|S|1|0; B|300|F|1|0",
    "asset|reason|start|end|hours; 1|F|0|820|820; 1|F|820|1910|1090; 2|R|0|360|360",
    "asset|reason|start|end; 1|F|2025-01-06|2025-03-25; 1|F|2025-03-25|2025-07-02",
    "order|asset|part|date|meter|type; 1|P|A|13/01/2025|0|installed; 2|P|A|14/02/2025|500|F;"
    "3|P|A|15/03/2025|1200|F; 4|P||16/04/2025|1300|reading",
    "asset|date|type; P|13/01/2025|installed; P|14/02/2025|F; P|25/03/2025|F; P|01/05/2025|PM",
]
WORDS = ["F", "R", "installed", "reading", "running", "ignore", "Total", "#N/A", "1.396", "1,5"]
cell = st.one_of(
    st.sampled_from([None, "", True, 0, 1e-300, 1.7e308, 45663, *WORDS, "03/04/25", "1:30"]),
    st.sampled_from(sorted(ROLES)),
    st.floats(),
    st.integers(),
    st.dates(),
    st.datetimes(timezones=st.none() | st.just(datetime.UTC)),
    st.times() | st.timedeltas(),
    st.text(max_size=6) | st.text("0123456789.,/-:e ", max_size=12),
)
places = st.integers(0, 10_000)


def plan_or_message(make_fleet):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            fleet = make_fleet()
        except InputError:
            return None
        plan = fleet.plan()
    for part in plan.components:
        assert part.advice or str(part.notes[0]).startswith("Not planned")
    json.dumps(plan_table(plan), allow_nan=False)
    return fleet


@settings(max_examples=500)
@given(st.sampled_from(SOUND_LOGS), st.lists(st.tuples(places, places, cell), max_size=3))
def test_any_cells(log, changes):
    rows = table(log)
    for row, column, value in changes:
        rows[row % len(rows)][column % len(rows[0])] = value
    sources = Source("log", rows), Source("costs", COSTS)
    assert plan_or_message(lambda: Fleet(*sources, None, Options())) or changes


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["A", "b", "Total"]),
            st.integers(1, 999),
            st.sampled_from(["F", "R", "ignore", None]),
        )
    )
)
def test_every_row_is_a_span_or_is_named_in_a_note(rows):
    log = Source("log", [("part", "hours", "status"), *rows])
    if fleet := plan_or_message(lambda: Fleet(log, Source("costs", COSTS), None, Options())):
        histories = fleet.log.histories
        notes = [*fleet.log.notes, *(note for history in histories for note in history.notes)]
        left_out = sum(len(note.rows) for note in notes if note.kind is LEFT_OUT)
        assert left_out == len(fleet.log.left_out)
        assert sum(history.spans.hours.size for history in histories) + left_out == len(rows)


def sound_files():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.set_properties({"created": datetime.datetime(2025, 1, 1)})
        book.add_worksheet().write_column(0, 0, ["hours", 100, 200])
    texts = [(LOGS / name).read_bytes() for name in ("work_orders.csv", "registro_es.csv")]
    page = b"<table><tr><th colspan=2>hours<tr><td>100<td></td></tr><tr><td>200</table>"
    return [*texts, texts[0].decode().encode("utf-16"), page, content.getvalue()]


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from(sound_files()),
    st.lists(
        st.tuples(
            places,
            st.integers(0, 5),
            st.binary(max_size=4) | st.sampled_from([b'"', b"\n", b",", b"<![", b"<"]),
        ),
        max_size=3,
    ),
)
def test_any_bytes(tmp_path, content, changes):
    for place, length, new in changes:
        at = place % len(content)
        content = content[:at] + new + content[at + length :]
    (tmp_path / "log").write_bytes(content)

    def make_fleet():
        return Fleet(read_table(tmp_path / "log"), Source("costs", COSTS), None, Options())

    assert plan_or_message(make_fleet) or changes
