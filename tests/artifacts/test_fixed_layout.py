"""Fixing a figure's layout spares work, and changes no picture."""

import io

from lifetest.artifacts.plots.style import fix_layout, new_figure


def _picture(*, fixed):
    figure, panels = new_figure(1, 2)
    panels[0].plot([1, 2], [3000, 1000], label="a line")
    panels[1].set_ylabel("a label")
    figure.legend(loc="outside upper center")
    draws, picture = [], io.BytesIO()
    figure.canvas.mpl_connect("draw_event", draws.append)
    if fixed:
        fix_layout(figure, 130)
    figure.savefig(picture, format="png", dpi=130)
    return picture.getvalue(), len(draws)


def test_a_figure_with_a_fixed_layout_is_drawn_once_and_looks_the_same():
    assert _picture(fixed=True) == (_picture(fixed=False)[0], 1)
