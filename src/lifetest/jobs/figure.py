"""A figure, as PNG and PDF."""

from lifetest.jobs.job import Job
from lifetest.storage.atomic import replacing


def run(job: Job) -> None:
    """Write the figure that the function returns, without the date that would change its bytes."""
    figure = job.bound()()
    png, pdf = job.outputs
    with replacing(png) as partial:
        figure.savefig(partial, format="png", dpi=130)
    figure.set_layout_engine("none")  # keeps the layout just found
    with replacing(pdf) as partial:
        figure.savefig(partial, format="pdf", metadata={"CreationDate": None})
