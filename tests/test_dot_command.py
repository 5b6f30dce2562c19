"""`fary dot` and the links: Graphviz's flags, formats and attributes, and what keeps trying them safe."""

import io
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import Image
from svg_reader import SVG, tool

XLINK = "{http://www.w3.org/1999/xlink}"
FLOW = """digraph flow { node [shape=box, style=filled]
    subgraph cluster_hob { label=Hob; pan [fillcolor="#ffe080", URL="pan.html"] }
    egg [shape=ellipse, fillcolor="#a0d0ff", URL="egg.html?a&b", tooltip="<raw>"]
    egg -> pan [label=crack, headlabel=in, dir=both, URL="crack.html"]; pan -> plate }"""
STAR = "digraph { hub -> { a b c d e f } }"


@pytest.fixture
def dot(links, tmp_path):
    """Runs a link in an empty folder, with no Graphviz on PATH unless `path` has one."""

    def run(line, text="", status=0, path=(), **environment):
        environment["PATH"] = os.pathsep.join(map(str, [links, *path]))
        done = subprocess.run(
            shlex.split(line),
            input=text.encode(),
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            timeout=60,
        )
        assert done.returncode == status, done.stderr
        done.stderr = done.stderr.decode()
        return done

    return run


def numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def objects(done):
    return {entry["name"]: entry for entry in json.loads(done.stdout)["objects"]}


def pixels(done):
    return Image.open(io.BytesIO(done.stdout)).convert("RGB")


def painted(image, colour):
    """The box round all pixels of a colour."""
    wanted = tuple(bytes.fromhex(colour[1:]))
    found = [
        (x, y) for y in range(image.height) for x in range(image.width) if image.getpixel((x, y)) == wanted
    ]
    xs, ys = zip(*found, strict=True)
    return min(xs), min(ys), max(xs) + 1, max(ys) + 1


def svg_size(done):
    return [
        int(side) for side in re.search(rb'(?m)^<svg width="(\d+)pt" height="(\d+)pt"', done.stdout).groups()
    ]


def script(folder, body):
    folder.mkdir()
    (folder / "dot").write_text(f"#!/bin/sh\n{body}\n")
    (folder / "dot").chmod(0o755)
    return folder


def test_links_replace_nothing(fary, binary, tmp_path):
    fary("links", tmp_path / "new" / "folder")
    fary("links", tmp_path / "new" / "folder")
    assert {link.name for link in (tmp_path / "new/folder").iterdir() if link.samefile(binary)} == {
        "dot",
        "neato",
        "fdp",
        "sfdp",
    }
    (tmp_path / "sfdp").symlink_to("nowhere")
    assert "replaces no file" in fary("links", tmp_path, status=2).stderr
    assert os.readlink(tmp_path / "sfdp") == "nowhere" and not (tmp_path / "dot").exists()


def test_the_python_package_makes_links_that_work(tmp_path):
    subprocess.run([sys.executable, "-m", "fary", "links", tmp_path], check=True)
    assert (
        "graphviz version" in subprocess.run([tmp_path / "dot", "-V"], capture_output=True, text=True).stderr
    )
    assert not list(Path(sys.executable).parent.glob("dot"))


@pytest.mark.parametrize("flag", ["-Kcirco", "-Tjpg", "-x", "-oout.jpg"])
def test_what_fary_lacks_is_handed_over_whole_or_refused_by_name(dot, tmp_path, flag):
    assert (
        flag.split(".")[-1].removeprefix("-K").removeprefix("-T") in dot(f"dot {flag}", STAR, status=1).stderr
    )
    real = script(tmp_path / "real", 'read -r line; echo "$* $line"; exit 7')
    assert dot(f"dot -q {flag}", STAR + "\n", status=7, path=[real]).stdout.decode() == f"-q {flag} {STAR}\n"


def test_an_engine_in_the_file_is_handed_over_with_its_input(dot, tmp_path):
    text = "graph { layout=twopi; a }\n"
    assert "twopi" in dot("dot", text, status=1).stderr
    real = script(tmp_path / "real", 'read -r line; echo "$line $SERVER_NAME $*"')
    assert dot("dot --no-images -Tsvg", text, path=[real]).stdout.decode() == f"{text.strip()} fary -Tsvg\n"


def test_a_call_never_comes_back_to_fary(dot, binary, tmp_path):
    wrapper = script(tmp_path / "wrapper", f'exec {binary} dot "$@"')
    script(tmp_path / "here", "echo planted")
    assert "found none" in dot("dot -Kcirco", status=1, path=[wrapper, "here"]).stderr
    real = script(tmp_path / "real", "echo real")
    assert dot("dot -Kcirco", path=[wrapper, real]).stdout == b"real\n"


def test_outputs_pair_with_formats_and_are_named_after_inputs(dot, tmp_path):
    (tmp_path / "two.gv").write_text(FLOW + STAR)
    dot("dot -Tsvg -Tpng:cairo -O two.gv")
    dot("dot -T plain -oone -Tcmapx -o map -o three.pdf", FLOW)
    dot("dot -Tsvg -O", FLOW)
    starts = {path.name: path.read_bytes()[:4] for path in tmp_path.iterdir()}
    assert starts == {
        **dict.fromkeys(["two.gv.svg", "two.gv.2.svg", "noname.gv.svg"], b"<?xm"),
        **dict.fromkeys(["two.gv.cairo.png", "two.gv.2.cairo.png"], b"\x89PNG"),
        **{"two.gv": b"digr", "one": b"grap", "map": b"<map", "three.pdf": b"%PDF"},
    }


def test_a_mistake_is_worded_as_in_graphviz_and_loses_nothing(dot, tmp_path):
    (tmp_path / "out").write_text("old")
    (tmp_path / "in.gv").write_text(FLOW)
    assert dot("dot -o out", STAR + "\ndigraph {\n a -> }", status=1).stderr.startswith(
        "Error: <stdin>: syntax error in line 3"
    )
    assert "syntax error in line 1" in dot("dot", "a b\nb c\n", status=1).stderr
    assert "can't open gone.gv" in dot("dot in.gv gone.gv -o out", status=2).stderr
    assert "also the output" in dot("dot in.gv -o in.gv", status=1).stderr
    assert ((tmp_path / "out").read_text(), (tmp_path / "in.gv").read_text()) == ("old", FLOW)
    assert dot("dot", "\n").stdout == b""


def test_warnings_can_be_silenced(dot):
    text = "digraph { concentrate=true; a -> b }"
    assert dot("dot", text).stderr.startswith("Warning: ") and not dot("dot -q", text).stderr
    assert not dot("dot -Tpng", FLOW).stderr


def test_flags_set_defaults_that_the_file_overrides(dot):
    done = dot("dot -Tjson0 -Grankdir=LR -Nshape=circle -Acolor=red", "digraph { a -> b; b [shape=box] }")
    a, b = objects(done).values()
    assert (a["shape"], b["shape"], a["color"]) == ("circle", "box", "red")
    assert numbers(a["pos"])[1] == numbers(b["pos"])[1]


@pytest.mark.parametrize(
    ("line", "setting", "has_rows"),
    [
        ("dot", "", True),
        ("neato", "", False),
        ("sfdp -Kdot", "", True),
        ("dot -Kfdp", "rankdir=TB", False),
        ("dot", "layout=neato", False),
        ("neato", "layout=dot", True),
    ],
)
def test_the_engine_follows_the_name_then_the_flag_then_the_file(dot, line, setting, has_rows):
    done = dot(f"{line} -Tjson0", STAR.replace("{", "{" + setting + ";", 1))
    assert (len({numbers(node["pos"])[1] for node in objects(done).values()}) == 2) == has_rows
    assert not done.stderr


@pytest.mark.parametrize("engine", ["dot", "neato"])
def test_n2_draws_the_output_again_as_it_was(dot, engine):
    def places(done):
        drawn = json.loads(done.stdout)
        parts = [*drawn["objects"], *drawn["edges"]]
        return [
            n for part in parts for key in ("bb", "pos", "lp", "head_lp") for n in numbers(part.get(key, ""))
        ]

    again = dot("neato -n2 -Tjson0", dot(engine, FLOW).stdout.decode())
    assert places(again) == pytest.approx(places(dot(f"{engine} -Tjson0", FLOW)), abs=0.6)
    assert "no position" in dot("neato -n", FLOW, status=1).stderr


def test_y_can_count_from_the_top(dot):
    def heights(flag):
        rows = [line.split() for line in dot(f"dot -Tplain {flag}", STAR).stdout.decode().splitlines()]
        return float(rows[0][3]), float(rows[1][3])

    (whole, up), (_, down) = heights(""), heights("-y")
    assert up + down == pytest.approx(whole, abs=1e-4) and down < up


@pytest.mark.parametrize("format", ["canon", "dot", "xdot"])
def test_graphviz_reads_the_same_graph_back(dot, tmp_path, format):
    def facts(path):
        drawn = json.loads(tool("dot", "-Tdot_json", path))
        names = [entry["name"] for entry in drawn["objects"]]
        labels = {entry["name"]: (entry.get("label"), entry.get("URL")) for entry in drawn["objects"]}
        return (
            drawn["strict"],
            labels,
            [(names[e["tail"]], names[e["head"]], e.get("label")) for e in drawn["edges"]],
        )

    text = "strict " + FLOW.replace("plate", 'plate; plate [label="a \\"b\\" \\\\"]')
    (tmp_path / "in.gv").write_text(text)
    dot(f"dot -T{format} in.gv -o out.gv")
    assert facts(tmp_path / "out.gv") == facts(tmp_path / "in.gv")


def test_operations_say_the_same_as_text_and_as_json(dot):
    text = FLOW.replace("crack,", '"brûlé -3 T",')
    edge = json.loads(dot("dot -Tjson", text).stdout)["edges"][0]
    assert {key for key in edge if "draw" in key} == {"_draw_", "_hdraw_", "_tdraw_", "_ldraw_", "_hldraw_"}
    tips = [
        next(step for step in edge[key] if step["op"] == "P")["points"][1] for key in ("_tdraw_", "_hdraw_")
    ]
    assert [*tips[0], *tips[1]] == pytest.approx(numbers(edge["pos"])[:4], abs=0.02)
    (shown,) = (step for step in edge["_ldraw_"] if step["op"] == "T")
    assert f"{shown['width']:g} 12 -brûlé -3 T ".encode() in dot("dot -Txdot", text).stdout


@pytest.mark.parametrize("settings", ["", "-Gdpi=150", "-Gsize=1.5", "-Gsize=5! -Gpad=0.5 -Gmargin=0.3,0.1"])
def test_the_map_lies_over_the_png(dot, settings):
    image, areas = (
        pixels(dot(f"dot -Tpng {settings}", FLOW)),
        ElementTree.fromstring(dot(f"dot -Tcmapx {settings}", FLOW).stdout),
    )
    for address, colour in [("pan.html", "#ffe080"), ("egg.html?a&b", "#a0d0ff")]:
        (corners,) = (numbers(area.get("coords")) for area in areas if area.get("href") == address)
        xs, ys = corners[::2], corners[1::2]
        assert (min(xs), min(ys), max(xs), max(ys)) == pytest.approx(painted(image, colour), abs=4)
    assert [area.get("title") for area in areas if "egg" in area.get("href")] == ["<raw>"]


def test_a_map_holds_no_script(dot):
    done = dot("dot -Tcmapx", 'digraph "a\\"><b" { a [URL="javascript:x()", tooltip="\\"><i>"] }')
    (area,) = whole = ElementTree.fromstring(done.stdout)
    assert (whole.get("id"), area.get("href"), area.get("title")) == ('a"><b', None, '"><i>')


def test_size_and_ratio_shape_the_picture(dot):
    width, height = svg_size(dot("dot -Tsvg", STAR))
    assert svg_size(dot("dot -Tsvg -Gsize=3,3", STAR)) == pytest.approx([216, 216 * height / width], abs=1)
    assert svg_size(dot("dot -Tsvg -Gmargin=1", STAR)) == pytest.approx([width + 144, height + 144], abs=1)
    for engine in ("dot", "neato"):
        assert svg_size(dot(f"{engine} -Tsvg -Gsize=9,8 -Gratio=fill", STAR)) == pytest.approx(
            [648, 576], abs=2
        )
        done = dot(f"{engine} -Tjson0 -Gratio=2", STAR)
        *_, width, height = numbers(json.loads(done.stdout)["bb"])
        heights = [numbers(node["pos"])[1] for node in objects(done).values()]
        assert (
            height == pytest.approx(2 * width, rel=0.01) and max(heights) - min(heights) > 0.9 * height - 36
        )


def test_fonts_are_named_and_measured(dot):
    text = """digraph { node [shape=plain, label=iiiiiiiiii]
        a [fontname=Courier]; b [fontname="Fira Sans, Arial"] }"""
    assert 72 * float(objects(dot("dot -Tjson0", text))["a"]["width"]) == pytest.approx(
        10 * 0.6 * 14, abs=0.1
    )
    families = [
        own.get("font-family")
        for own in ElementTree.fromstring(dot("dot -Tsvg", text).stdout).iter(f"{SVG}text")
    ]
    assert families[0].endswith("monospace") and families[1].startswith("'Fira Sans', 'Arial', ")
    assert b"Cousine" in dot("dot -Tpdf", text).stdout


@pytest.fixture
def flag(tmp_path):
    (tmp_path / "icons").mkdir()
    image = Image.new("RGB", (80, 40), "#d02020")
    image.paste("#2020d0", (40, 0, 80, 20))
    image.save(tmp_path / "icons/flag.png")
    return image


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "P"])
@pytest.mark.parametrize(
    ("node", "side"),
    [
        ('image="flag.png"', 40),
        ('image="flag.png", imagescale=true, fixedsize=true, width=1.7, height=2', 80),
        ('label=<<table><tr><td><img src="flag.png"/></td></tr></table>>', 40),
        (
            'label=<<table><tr><td fixedsize="true" width="36" height="36">'
            '<img src="flag.png"/></td></tr></table>>',
            20,
        ),
    ],
)
def test_an_image_keeps_its_proportions(dot, flag, tmp_path, mode, node, side):
    flag.convert(mode, palette=Image.Palette.ADAPTIVE).save(tmp_path / "icons/flag.png")
    done = dot("dot -Tpng", f'digraph {{ imagepath=icons; a [shape=none, label="", {node}] }}')
    left, top, right, bottom = painted(pixels(done), "#2020d0")
    assert (right - left, bottom - top) == pytest.approx((side, side / 2), abs=3)


def test_svg_and_pdf_hold_the_image(dot, fary, flag, tmp_path):
    text = f'digraph {{ a [shape=none, label="", image="{tmp_path}/icons/flag.png"] }}'
    (image,) = ElementTree.fromstring(dot("dot -Tsvg", text).stdout).iter(f"{SVG}image")
    assert image.get(f"{XLINK}href").startswith("data:image/png;base64,iVBOR")
    dot("dot -Tpdf -o a.pdf", text)
    tool("pdftoppm", "-r", 96, "-png", "-singlefile", "a.pdf", "page", cwd=tmp_path)
    page = Image.open(tmp_path / "page.png").convert("RGB")
    assert painted(page, "#2020d0")[1] == painted(page, "#d02020")[1]
    for command, has_image in [("draw", True), ("draw --no-images", False), ("layout --to svg", False)]:
        assert ("<image" in fary(*command.split(), "-", stdin=text).stdout) == has_image


@pytest.mark.parametrize(
    ("name", "flags", "environment", "why"),
    [
        ("icons/flag.png", "--no-images", {}, "ignores image"),
        ("icons/flag.png", "", {"SERVER_NAME": "docs"}, "SERVER_NAME"),
        ("../icons/flag.png", "", {"SERVER_NAME": "docs", "GV_FILE_PATH": "."}, "GV_FILE_PATH"),
        ("anywhere/flag.png", "", {"SERVER_NAME": "docs", "GV_FILE_PATH": "icons"}, None),
        ("https://example.invalid/flag.png", "", {}, "only local files"),
        ("gone.png", "", {}, "no regular file"),
        ("pipe", "", {}, "no regular file"),
        ("text.png", "", {}, "no PNG"),
        ("cut.png", "", {}, "left out"),
        ("vast.png", "", {}, "past the limit"),
    ],
)
def test_only_a_small_local_png_is_read(dot, flag, tmp_path, name, flags, environment, why):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "text.png").write_text("secret")
    (tmp_path / "cut.png").write_bytes((tmp_path / "icons/flag.png").read_bytes()[:60])
    Image.new("1", (5000, 5000)).save(tmp_path / "vast.png")
    done = dot(f"dot -Tsvg {flags}", f'digraph {{ a [image="{name}"] }}', **environment)
    assert (b"<image" in done.stdout) == (why is None)
    assert why in done.stderr if why else not done.stderr


def test_svg_has_the_spelling_that_clients_search_for(dot):
    text = dot("dot -Tsvg", 'digraph { a [shape=box]; a -> b [color="#000007"] }').stdout.decode()
    number = r"-?[\d.]+"
    assert re.search(rf'<title>a</title>\n<polygon [^>]*points="({number},-[\d.]+ ?){{5}}"', text)
    assert re.search(rf'stroke="#000007"[^>]* d="M{number},{number}C({number},{number} ?){{3}}"', text)
    assert re.search(r'<g id="graph0" class="graph" transform="scale\(1 1\) rotate\(0\) translate\(4 ', text)


def test_a_real_graphviz_answers_for_circo(dot):
    real = shutil.which("dot") or pytest.skip("Graphviz is not installed")
    assert b"Generated by graphviz" in dot("dot -Kcirco -Tsvg", STAR, path=[Path(real).parent]).stdout
