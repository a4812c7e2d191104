"""What every plot promises: it draws where it is told, and a label stays text."""

import io

import matplotlib.pyplot as plt
import pandas as pd
import pytest

import demotools as dt

AWKWARD = [r"from $5 to $\bad{", "<b>a & b</b>"]
TABLE = pd.DataFrame([[1.0, 2.0], [3.0, 4.0]], ["0-4", "5-9"], AWKWARD)
PLOTS = {
    "schedule": lambda table, ax, label: dt.plot_schedule(table, ax, ylabel=label),
    "pyramid": lambda table, ax, label: dt.plot_pyramid(table, ax, xlabel=label),
    "effects": lambda table, ax, label: dt.plot_decomposition(table.T, ax, xlabel=label),
    "methods": lambda table, ax, label: dt.plot_decomposition(table, ax, xlabel=label),
}


def texts_drawn(ax):
    """The SVG holds each plain text whole and escaped, but mathematics glyph by glyph."""
    svg = io.StringIO()
    with plt.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(svg, format="svg")
    return svg.getvalue()


@pytest.mark.parametrize("plot", PLOTS)
def test_labels_stay_text_on_the_axes_given_and_the_data_are_untouched(plot):
    table, (figure, ax) = TABLE.copy(), plt.subplots()
    assert PLOTS[plot](table, ax, "US$ or CA$") is ax
    assert plt.get_fignums() == [figure.number]
    assert table.equals(TABLE)
    svg = texts_drawn(ax)
    assert r">from $5 to $\bad{<" in svg
    assert ">&lt;b&gt;a &amp; b&lt;/b&gt;<" in svg
    assert ">US$ or CA$<" in svg


def test_without_axes_each_plot_opens_its_own_figure():
    assert dt.plot_pyramid(TABLE).figure is not dt.plot_pyramid(TABLE).figure


def test_a_nested_label_is_written_as_a_list():
    table = TABLE.set_axis(pd.MultiIndex.from_tuples([("FR", 1990), ("FR", 2000)]), axis=1)
    assert [text.get_text() for text in dt.plot_pyramid(table).texts] == ["FR, 1990", "FR, 2000"]
