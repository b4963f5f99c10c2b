"""A figure, as PNG and PDF."""

from lifetest.jobs.job import Job
from lifetest.plots.style import fix_layout
from lifetest.storage.atomic import replacing

_DPI = 130


def run(job: Job) -> None:
    """Write the figure that the function returns, without the date that would change its bytes."""
    figure = job.bound()()
    fix_layout(figure, _DPI)
    png, pdf = job.outputs
    with replacing(png) as partial:
        figure.savefig(partial, format="png", dpi=_DPI)
    with replacing(pdf) as partial:
        figure.savefig(partial, format="pdf", metadata={"CreationDate": None})
