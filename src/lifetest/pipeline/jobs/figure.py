"""A figure, as PNG and PDF."""

from lifetest.artifacts.plots.style import fix_layout
from lifetest.files.atomic import replacing
from lifetest.pipeline.jobs.job import Job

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
