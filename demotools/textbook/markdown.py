"""Write plain text into Markdown, so that it stays plain text."""

import re
from collections.abc import Iterable, Sequence


class Markup(str):
    """Text that is Markdown already."""


def escaped(text: object) -> str:
    """Text with no sign left that Markdown, HTML or MathJax would act on."""
    if isinstance(text, Markup):
        return text
    return re.sub(r"([\\`*_\[\]<>|$&])", r"\\\1", " ".join(str(text).split()))


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A pipe table. A heading that ends in a colon is set to the right, for numbers."""
    lines = [
        [heading.removesuffix(":") for heading in headings],
        ["--:" if heading.endswith(":") else ":--" for heading in headings],
        *([escaped(cell) for cell in row] for row in rows),
    ]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
