"""Set what the cells display: real tables, verdicts, and figures with their code folded."""

import re
from typing import TypeGuard

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx

from demotools.textbook.site.folds import Fold

_NUMBER = re.compile(r"[-+−]?[\d,]*\.?\d+(e[-+]?\d+)?%?|NaN|<NA>|-?inf|[-–]|")
_MOST_UNFOLDED_ROWS = 6


def bundles(doctree: nodes.document) -> list[tuple[nodes.Element, dict[str, nodes.Element]]]:
    """Each rich output, with its forms by MIME type."""
    return [
        (
            node,
            {form["mime_type"]: form for form in node.children if isinstance(form, nodes.Element)},
        )
        for node in doctree.findall(nodes.container)
        if node.get("nb_element") == "mime_bundle"
    ]


def typeset(app: Sphinx, doctree: nodes.document) -> None:
    for bundle, forms in bundles(doctree):
        html = forms["text/html"].astext() if "text/html" in forms else ""
        if 'class="dataframe"' in html:
            bundle.replace_self(_table(BeautifulSoup(html, "html.parser")))
        elif "text/markdown" in forms:
            bundle.replace_self(_verdict(forms["text/markdown"]))
    for figure in list(doctree.findall(nodes.figure)):
        cell = figure.parent.parent
        if cell.get("nb_element") == "cell_code":  # the figure matters more than its drawing
            code = [cell.pop(0)]
            while _only_draws(before := cell.parent[cell.parent.index(cell) - 1]):
                code.insert(0, before[0])
                cell.parent.remove(before)
            cell.insert(0, Fold("", *code, kind="drawing", label="Code for this figure"))


def _only_draws(node: nodes.Node) -> TypeGuard[nodes.Element]:
    return isinstance(node, nodes.Element) and "tag_drawing" in node["classes"]


def _verdict(markdown: nodes.Element) -> nodes.container:
    verdict = nodes.container("", *markdown.children, classes=["published"])
    for table in list(verdict.findall(nodes.table)):
        rows = len(list(table.findall(nodes.row))) - 1
        if rows > _MOST_UNFOLDED_ROWS:
            fold = Fold(kind="differences", label=f"The {rows} that differ, and why")
            table.parent.replace(table, fold)
            fold += table
    return verdict


def _table(soup: BeautifulSoup) -> nodes.table:
    head, body = _grid(soup.select("thead tr")), _grid(soup.select("tbody tr"))
    stubs = max(len(row.find_all("th")) for row in soup.select("tbody tr"))
    if len(head) > 1 and not any(head[-1][stubs:]):  # pandas gives the index's name its own row
        names = head.pop()
        head[-1][:stubs] = names[:stubs]
    numeric = [
        i >= stubs and all(_NUMBER.fullmatch(row[i]) for row in body) for i in range(len(body[0]))
    ]
    group = nodes.tgroup(cols=len(numeric))
    group.extend(nodes.colspec(colwidth=1, stub=i < stubs) for i in range(len(numeric)))
    for part, rows in ((nodes.thead(), head), (nodes.tbody(), body)):
        part.extend(nodes.row("", *map(_entry, row, numeric)) for row in rows)
        group += part
    return nodes.table("", group, classes=["colwidths-auto", "data"])


def _grid(rows: list[Tag]) -> list[list[str]]:
    """The text of each cell. A label that spans several cells is written in the first."""
    grid: list[list[str]] = []
    for row in rows:
        texts: list[str] = []
        for cell in row.find_all(["th", "td"]):
            texts += [cell.get_text(), *[""] * (int(str(cell.get("colspan", "1"))) - 1)]
        grid.append([""] * (len(grid[0]) - len(texts) if grid else 0) + texts)
    return grid


def _entry(text: str, is_numeric: bool) -> nodes.entry:
    classes = ["text-right" if is_numeric else "text-left", *["missing"] * (text == "NaN")]
    shown = re.sub("^-", "−", text) if is_numeric else text
    return nodes.entry("", nodes.paragraph(text=shown, support_smartquotes=False), classes=classes)
