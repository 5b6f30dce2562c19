"""Text and tables as NumPy, pandas, NetworkX, igraph and openpyxl save them give the graph that was saved."""

import csv
import datetime
import gzip
import json
import zipfile
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

TESTS = Path(__file__).parent
PUBLIC = TESTS.parent.parent / "shared/cases/formats"


def table(path):
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE))


def case(name):
    return next(path for folder in ("reading", "documents") if (path := TESTS / folder / name).exists())


def counts(fary, *arguments):
    report = json.loads(fary("check", *arguments, "--to", "json").stdout)
    return report["vertices"], report["edges"]


def drawn(fary, *arguments):
    return json.loads(fary("layout", *arguments, "--effort", 0.01).stdout)


@pytest.mark.parametrize("row", table(TESTS / "reading/EXPECTED.tsv"), ids=lambda row: row["file"])
def test_each_file_gives_its_graph_or_its_refusal(fary, row):
    path = case(row["file"])
    if row["vertices"]:
        assert counts(fary, path, "--graph", 1) == (int(row["vertices"]), int(row["edges"]))
    elif row["or"]:
        assert row["or"].removeprefix("refusal: ") in fary("check", path, status=2).stderr
    else:
        assert json.loads(fary("check", path, "--to", "json").stdout)["valid"]


@pytest.mark.skipif(not PUBLIC.exists(), reason="the public files are not here")
def test_public_files_agree_with_other_readers(fary):
    for row in table(PUBLIC / "EXPECTED.tsv"):
        expected = int(row["vertices"]), int(row["simple_edges"])
        assert counts(fary, PUBLIC / row["file"], "--graph", 1) == expected, row["file"]


def test_the_details_of_the_small_files(fary):
    assert drawn(fary, case("arrows.txt"))["directed"]
    assert [edge["weight"] for edge in drawn(fary, case("nx-weights.edgelist"))["edges"]] == [2.5] * 5
    rows = csv.DictReader(fary("layout", case("nx-labels.gml"), "--to", "csv").stdout.splitlines())
    assert [row["source"] + row["target"] for row in rows] == ["12", "23", "34", "45"]
    chart = drawn(fary, case("subgraphs.mmd"))
    nodes = {node["id"]: node for node in chart["nodes"]}
    assert chart["graph"]["direction"] == "right"
    assert [cluster["label"] for cluster in chart["graph"]["clusters"]] == ["Getting ready"]
    assert [name for name, node in nodes.items() if "parent" in node] == ["beans", "powder", "water", "hot"]
    assert [name for name, node in nodes.items() if node.get("fillcolor") == "#fa6"] == ["hot", "cup"]
    assert (nodes["pot"]["shape"], nodes["pot"]["label"]) == ("diamond", "Strong enough?")
    assert (chart["edges"][1]["label"], chart["edges"][1]["style"]) == ("heat", "dashed")


def edge_table(graph):
    return nx.to_pandas_edgelist(graph, "who", "whom")


def matrix(graph):
    return nx.to_pandas_adjacency(graph)


def write_with_igraph(method):
    def write(graph, path):
        copy = igraph.Graph.TupleList((str(u), str(v), w) for u, v, w in graph.edges(data="weight"))
        copy.vs["id"] = copy.vs["name"]
        copy.es["weight"] = [w for *_, w in graph.edges(data="weight")]
        getattr(copy, method)(str(path))

    return write


WRITERS = {
    "savetxt": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    "savetxt, commas": lambda g, path: np.savetxt(path, nx.to_numpy_array(g, weight=None), "%d", ","),
    "printed array": lambda graph, path: path.write_text(repr(nx.to_numpy_array(graph, weight=None))),
    "nested lists": lambda graph, path: path.write_text(str(nx.to_numpy_array(graph).tolist())),
    "matrix": lambda graph, path: matrix(graph).to_csv(path),
    "matrix, no index": lambda graph, path: matrix(graph).to_csv(path, index=False),
    "matrix, empty cells": lambda g, path: matrix(g).replace(0, np.nan).to_csv(path, sep=";", decimal=","),
    "matrix, printed": lambda graph, path: path.write_text(matrix(graph).to_string()),
    "matrix, Markdown": lambda graph, path: path.write_text(matrix(graph).to_markdown()),
    "matrix, workbook": lambda graph, path: matrix(graph).to_excel(path.open("wb")),
    "edges": lambda graph, path: edge_table(graph).to_csv(path),
    "edges, tabs": lambda graph, path: edge_table(graph).to_csv(path, sep="\t", index=False),
    "edges, printed": lambda graph, path: path.write_text(nx.to_pandas_edgelist(graph).to_string()),
    "edges, as R": lambda g, path: edge_table(g).to_csv(path, sep=" ", index_label=False, quoting=2),
    "edges, Markdown": lambda graph, path: path.write_text(edge_table(graph).to_markdown()),
    "edges, workbook": lambda graph, path: edge_table(graph).to_excel(path.open("wb")),
    "edges, no names": lambda graph, path: pd.DataFrame(list(graph.edges)).to_csv(path),
    "edge view": lambda graph, path: path.write_text(str(graph.edges(data=True))),
    "edgelist": nx.write_edgelist,
    "edgelist, commas": lambda graph, path: nx.write_edgelist(graph, path, delimiter=","),
    "weighted edgelist": nx.write_weighted_edgelist,
    "adjlist": nx.write_adjlist,
    "adjlist, bare": lambda graph, path: path.write_text("\n".join(nx.generate_adjlist(graph))),
    "lists": lambda graph, path: path.write_text("".join(f"{v}: {list(graph[v])}\n" for v in graph)),
    "pajek": lambda graph, path: nx.write_pajek(nx.relabel_nodes(graph, str), path),
    "pajek of igraph": write_with_igraph("write_pajek"),
    "lgl": write_with_igraph("write_lgl"),
    "ncol": write_with_igraph("write_ncol"),
}
NAMELESS = {"savetxt", "savetxt, commas", "printed array", "nested lists"}


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("writer", WRITERS)
def test_what_the_libraries_save(fary, tmp_path, writer, named):
    for graph in (nx.diamond_graph(), nx.balanced_tree(2, 2), nx.petersen_graph()):
        nx.set_edge_attributes(graph, {edge: sum(edge) + 0.5 for edge in graph.edges}, "weight")
        if named and writer not in NAMELESS:
            graph = nx.relabel_nodes(graph, lambda v: "ABCDEFGHIJ"[v] + "nn")
        WRITERS[writer](graph, tmp_path / "graph")
        answer = drawn(fary, tmp_path / "graph")
        found = [sorted([str(edge["source"]), str(edge["target"])]) for edge in answer["edges"]]
        assert sorted(found) == sorted(sorted(map(str, edge)) for edge in graph.edges)
        assert len(answer["nodes"]) == len(graph)


def test_options_name_the_ends_and_a_table_of_vertices(fary, tmp_path):
    (tmp_path / "edges.csv").write_text("ticket,desk,opener,closer\nt1,x,1,2\nt2,y,2,3\n")
    (tmp_path / "nodes.csv").write_text("Id,Label,team\n1,Ann,red\n2,Bob,red\n3,Cy,blue\n4,Dee,blue\n")
    options = ("--source-column", "opener", "--target-column", 4, "--vertices", tmp_path / "nodes.csv")
    answer = drawn(fary, tmp_path / "edges.csv", *options)
    assert [(edge["source"], edge["target"], edge["ticket"]) for edge in answer["edges"]] == [
        ("1", "2", "t1"),
        ("2", "3", "t2"),
    ]
    assert [node["Label"] for node in answer["nodes"]] == ["Ann", "Bob", "Cy", "Dee"]
    assert "no use for --sheet" in fary("check", tmp_path / "edges.csv", "--sheet", 1).stderr


def test_a_workbook_gives_its_edges_and_vertices_wherever_they_stand(fary, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    nodes, links, spare = (book.create_sheet(name) for name in ("Nodes", "Trade", "Spare"))
    for row in (["Id", "Label"], [1, "Ann, Jr."], [2, "Bob"], [3, "Cy"]):
        nodes.append(row)
    links["A1"] = "Who sold to whom"
    for number, row in enumerate((["Source", "Target", "Day"], [1, 2, datetime.date(2024, 5, 1)], [2, 3])):
        for column, value in enumerate(row):
            links.cell(3 + number, 3 + column, value)
    spare.append(["x", "y"])
    book.save(tmp_path / "book.xlsx")
    answer = drawn(fary, tmp_path / "book.xlsx")
    assert [node["Label"] for node in answer["nodes"]] == ["Ann, Jr.", "Bob", "Cy"]
    assert [edge.get("Day") for edge in answer["edges"]] == ["2024-05-01", None]
    assert '"Sheet", "Spare" skipped; --sheet' in fary("check", tmp_path / "book.xlsx").stderr
    assert counts(fary, tmp_path / "book.xlsx", "--sheet", "spare") == (2, 1)


@pytest.mark.parametrize("output", ["x.svg", "x.csv", "x.json"])
@pytest.mark.parametrize("text", ["graph { a -- b } }", "graph { a -- }\ngraph { b }", '{"nodes": [1]} ]'])
def test_a_syntax_error_is_not_taken_for_several_graphs(fary, tmp_path, text, output):
    error = fary("layout", "-", "-o", tmp_path / output, stdin=text, status=2).stderr
    assert "line 1" in error and "several graphs" not in error


@pytest.mark.parametrize(
    ("text", "count", "output", "limit"),
    [
        (b"a,", 10_000_000, "x.json", "1048576 fields"),
        (b"a,b\n", 4_100_000, "x.svg", "picture"),
        (b"a b ", 20_000, "x.json", "16384 columns"),
    ],
)
def test_small_files_that_expand_are_refused(fary, tmp_path, text, count, output, limit):
    (tmp_path / "edges.gz").write_bytes(gzip.compress(b"a,b\n" * (b"," in text) + text * count, 1))
    error = fary("layout", tmp_path / "edges.gz", "--from", "edgelist", "-o", tmp_path / output, status=2)
    assert limit in error.stderr


def test_a_workbook_that_expands_is_refused(fary, tmp_path):
    openpyxl.Workbook().save(tmp_path / "book.xlsx")
    with zipfile.ZipFile(tmp_path / "book.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b" " * 50_000_000)
    assert "expands more than the limit" in fary("check", tmp_path / "book.xlsx", status=2).stderr
