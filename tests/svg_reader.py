"""Reads the geometry and the text of an SVG back, knowing nothing of how it was made."""

import itertools
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

SVG = "{http://www.w3.org/2000/svg}"


def tool(name, *arguments, cwd=None):
    if not shutil.which(name):
        pytest.skip(f"{name} is not installed")
    done = subprocess.run([name, *map(str, arguments)], cwd=cwd, capture_output=True, timeout=120)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")[-2000:]
    return done.stdout.decode(errors="replace")


def layer(path, name, tag):
    return ElementTree.parse(path).findall(f".//{SVG}g[@class='{name}']//{SVG}{tag}")


def groups(path, kind):
    """The title and the element of each group of a node, an edge or a cluster."""
    found = (
        group
        for group in ElementTree.parse(path).iter(f"{SVG}g")
        if kind == group.get("class", "").split(" ")[0]
    )
    return [(group.findtext(f"{SVG}title"), group) for group in found]


def details(path):
    """The paths on the vertices, but for their outlines."""
    return [shape for _, group in groups(path, "node") for shape in group[2:] if shape.tag == f"{SVG}path"]


def text_elements(path):
    return {text.text: text for text in ElementTree.parse(path).iter(f"{SVG}text")}


def texts(path):
    return [text.text for text in ElementTree.parse(path).iter(f"{SVG}text")]


def place(text):
    return complex(float(text.get("x")), float(text.get("y")))


def points(path_element):
    """The path as a polyline of complex numbers."""
    line = []
    for letter, numbers in re.findall(r"([MLC])([^MLCZ]*)", path_element.get("d")):
        values = [float(number) for number in numbers.split()]
        given = [complex(x, y) for x, y in zip(values[::2], values[1::2], strict=True)]
        if letter == "C":
            a, (b, c, d) = line[-1], given
            shares = [(step / 16, 1 - step / 16) for step in range(1, 17)]
            given = [u**3 * a + 3 * u * u * t * b + 3 * u * t * t * c + t**3 * d for t, u in shares]
        line += given
    return line


def samples(line):
    """Points along a polyline, at most half a point apart."""
    for a, b in itertools.pairwise(line):
        steps = int(2 * abs(b - a)) + 1
        yield from (a + (b - a) * step / steps for step in range(steps + 1))


def bounds(line):
    xs, ys = [point.real for point in line], [point.imag for point in line]
    return min(xs), min(ys), max(xs), max(ys)


def depth(box, point):
    """How far the point is inside the box; negative outside."""
    return min(point.real - box[0], point.imag - box[1], box[2] - point.real, box[3] - point.imag)


def boxes(path):
    """The bounds of each vertex that is drawn as a path, by its name."""
    outlines = {name: group[1] for name, group in groups(path, "node")}
    return {name: bounds(points(shape)) for name, shape in outlines.items() if shape.tag == f"{SVG}path"}


def edges(path):
    """The lines of the edges, and their arrowheads."""
    shapes = [shape for _, group in groups(path, "edge") for shape in group.findall(f"{SVG}path")]
    return [
        [points(shape) for shape in shapes if shape.get("d").endswith("Z") == is_head]
        for is_head in (False, True)
    ]


def crossings(lines):
    def separates(a, b, c, d):
        return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < 0

    segments = [[pair for pair in itertools.pairwise(line) if pair[0] != pair[1]] for line in lines]
    pairs = (pair for one, two in itertools.combinations(segments, 2) for pair in itertools.product(one, two))
    return sum(separates(*one, *two) and separates(*two, *one) for one, two in pairs if not {*one} & {*two})
