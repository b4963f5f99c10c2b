"""One job in a process of its own."""

import gc
import sys

from lifetest.jobs.execution import execute, prepare_process

if __name__ == "__main__":
    prepare_process()
    status = execute(sys.argv[1:])
    gc.freeze()  # the collection at exit would take a tenth of a short job
    sys.exit(status)
