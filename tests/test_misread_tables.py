"""What stands round a table, and what a sheet shows but does not store, is read rightly or noted."""

import datetime
import json
import re

import openpyxl
import pytest

ROUTES = "from,to,tons\nfarm,mill,5\nmill,bakery,4\nbakery,shop,3\n"
EDGES = "farm>mill mill>bakery bakery>shop"


@pytest.fixture
def read(fary, tmp_path):
    """Gives the edges of a text or a workbook as "a>b c>d", with the notes and the graph."""

    def run(source, *arguments):
        path = tmp_path / "input"
        source.save(path) if isinstance(source, openpyxl.Workbook) else path.write_bytes(source.encode())
        done = fary("layout", path, "--effort", 0.01, *arguments)
        graph = json.loads(done.stdout)
        ends = [(edge["source"], edge["target"]) for edge in graph["edges"]]
        assert {node["id"] for node in graph["nodes"]} == {end for pair in ends for end in pair}
        said = [line for line in done.stderr.splitlines() if line.startswith(("note", "warning"))]
        notes = "\n".join(line for line in said if "--direction" not in line)
        return " ".join(f"{source}>{target}" for source, target in ends), notes, graph

    return run


def workbook(*rows, merged=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    return book


@pytest.mark.parametrize("line_break", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "note"),
    [
        (ROUTES + "Average,,4\n", "line 5.*totals"),
        (ROUTES + "Grand Total:,3,12\n", "line 5.*totals"),
        (ROUTES + ",Sum,12\n", "line 5.*totals"),
        (ROUTES + ",,12\n", "line 5.*totals"),
        ("src dst\n─── ───\nfarm mill\nmill bakery\nbakery shop\n(3 rows)\n", "line 6.*totals"),
        ("Routes,2024,May\n" + ROUTES, "Routes.*above"),
        ("Cart routes, May\n\nfarm,mill\nmill,bakery\nbakery,shop\n", "Cart routes.*above"),
        ("giver taker\n===========\nfarm mill\nmill bakery\nbakery shop\n", "^$"),
        ("farm -> mill\n* * *\nmill -> bakery\n──────\nbakery -> shop\n", "^$"),
        (ROUTES.replace("mill,b", "farm total,,5\nmill,b"), "line 3.*totals"),
        (ROUTES + "\nExported on 3 May 2024, 10:15\n", "line 6.*remark"),
        (ROUTES + ",,\nid,colour,\nfarm,red,\nmill,blue,\n", "line 6.*second table"),
        (ROUTES + "\nThe sites\nname,size\nfarm,3\nmill,4\n", "line 6.*second table"),
        ("Cart routes, spring, 2024\n\n" + ROUTES, "Cart routes.*above"),
        (ROUTES.replace("mill,b", "// farm,gate,1\nmill,b"), "line 3.*comment"),
        (ROUTES.replace("mill,b", "-- the town\nmill,b"), "^$"),
        (ROUTES.replace("\n", "\n\n"), "^$"),
        ("giver  taker\n-----  -----\nfarm   mill\nmill   bakery\nbakery shop\n", "^$"),
        ("farm -> mill\n---\nmill -> bakery\n=====\nbakery -> shop\n", "^$"),
    ],
)
def test_what_stands_round_the_rows_is_no_edge(read, text, note, line_break):
    edges, notes, _ = read(text.replace("\n", line_break))
    assert edges == EDGES
    assert re.search(note, notes)


@pytest.mark.parametrize(
    ("text", "extra", "note"),
    [
        (ROUTES + "\ninn,well,1\n", " inn>well", "line 6 stands apart"),
        (ROUTES + "\nshop,well,1\n", " shop>well", "^$"),
        (ROUTES + "Checked by the office,today\n", " Checked by the office>today", "last row"),
        (ROUTES + "shop,#REF!,1\n", " shop>#REF!", "#REF!.*error value"),
        (ROUTES + "//a:b,//a:c,1\n//a:c,shop,1\n", " //a:b>//a:c //a:c>shop", "^$"),
        (ROUTES + "id,colour\nfarm,red\n", " id>colour farm>red", "header of a second table"),
        (ROUTES + "\nSite,Owner\nfarm,Ann\n", " Site>Owner farm>Ann", "line 6 stands apart"),
        (ROUTES + "//farm,shop\n", " //farm>shop", "if its line is a comment"),
        (ROUTES + "total,shop,1\n", " total>shop", "^$"),
    ],
)
def test_a_row_that_may_be_an_edge_is_one(read, text, extra, note):
    edges, notes, _ = read(text)
    assert edges == EDGES + extra
    assert re.search(note, notes)


def test_a_last_name_with_only_a_figure_may_be_a_summary(fary):
    assert '"Spread" is read as a vertex' in fary("check", "-", stdin=ROUTES + "Spread,,0.8\n").stderr


DRAWN = {
    "MySQL": "+----+----+\n| from | to |\n+----+----+\n| farm | mill |\n| mill | bakery |\n"
    "| bakery | shop |\n+----+----+\n3 rows in set (0.00 sec)\n",
    "psql": " from │ to\n──────┼─────\n farm │ mill\n mill │ bakery\n bakery │ shop\n(3 rows)\n",
    "DuckDB": "┌────┬────┐\n│ from │ to │\n│ varchar │ varchar │\n├────┼────┤\n│ farm │ mill │\n"
    "│ mill │ bakery │\n│ bakery │ shop │\n├────┴────┤\n│ 3 rows  2 columns │\n└─────────┘\n",
    "Polars": "shape: (3, 2)\n┌────┬────┐\n│ from ┆ to │\n│ --- ┆ --- │\n│ str ┆ str │\n╞════╪════╡\n"
    "│ farm ┆ mill │\n│ mill ┆ bakery │\n│ bakery ┆ shop │\n└────┴────┘\n",
    "grid": "+---+---+\n| from | to |\n+===+===+\n| farm | mill |\n+---+---+\n| mill | bakery |\n+---+---+\n"
    "| bakery | shop |\n+---+---+\n",
}


@pytest.mark.parametrize("text", DRAWN.values(), ids=DRAWN)
def test_a_table_may_be_drawn_with_lines(read, text):
    assert read(text)[0] == EDGES


def test_a_merged_cell_holds_for_each_of_its_rows(read):
    rows = [["Deliveries"], ["from", "to"], ["mill", "bakery"], ["dairy"], [None, "inn"]]
    assert (
        read(workbook(*rows, merged=["A1:B1", "B3:B4", "A4:A5"]))[0] == "mill>bakery dairy>bakery dairy>inn"
    )


@pytest.mark.parametrize(
    ("code", "edges", "is_noted"),
    [
        ("000", "007>012", False),
        ("0.00", "7.00>12.00", False),
        ('"ID-"0000', "ID-0007>ID-0012", False),
        ("0%", "7>12", True),
    ],
)
def test_a_vertex_is_called_what_its_cell_shows(read, code, edges, is_noted):
    book = workbook(["from", "to", "share"], [7, 12, 0.125])
    book.active["A2"].number_format = book.active["B2"].number_format = code
    book.active["C2"].number_format = "0.0"
    found, notes, graph = read(book)
    assert (found, "number format" in notes, graph["edges"][0]["share"]) == (edges, is_noted, 0.125)


def test_a_time_has_no_date(read):
    rows = [["a", "b", datetime.time(8, 30)], ["b", "c", datetime.time(17, 5, 9)]]
    graph = read(workbook(["from", "to", "at"], *rows))[2]
    assert [edge["at"] for edge in graph["edges"]] == ["08:30", "17:05:09"]


def test_a_formula_without_its_value_is_named(fary, tmp_path):
    workbook(["from", "to"], ["a", "b"], ["=B2", "c"]).save(tmp_path / "end.xlsx")
    workbook(["from", "to", "weight"], ["a", "b", "=1+1"]).save(tmp_path / "weight.xlsx")
    assert "formula in cell A3" in fary("check", tmp_path / "end.xlsx", status=2).stderr
    assert "formula in cell C2" in fary("check", tmp_path / "weight.xlsx").stderr


def test_sheets_count_as_their_tabs_do(read):
    book = workbook()
    for name in ("Old", "Spring", "Autumn"):
        for row in (["from", "to"], [name, "x"]):
            (book[name] if name in book else book.create_sheet(name)).append(row)
    book["Old"].sheet_state = "hidden"
    edges, notes, _ = read(book)
    assert edges == "Spring>x"
    assert '"Old" (hidden)' in notes
    assert [read(book, "--sheet", sheet)[0] for sheet in (2, 3, "old")] == ["Spring>x", "Autumn>x", "Old>x"]
