"""What every rule runs: it hands the job to `lifetest.jobs.preloaded`, or else starts it afresh.

Every job pays for this script's start, so it runs without Python's site-packages.
"""

import _socket
import marshal
import os
import sys


def hand_over(words: list[str]) -> _socket.socket | None:
    """Send the job and its log to the run's preloaded process, and return the connection."""
    python, _, address = os.environ.get("LIFETEST_SOCKET", "").partition("\n")
    # A conda environment has libraries of its own, and a user's script may expect a fresh process.
    own_script = any(word.startswith("function=") and ".py:" in word for word in words)
    if python != sys.executable or own_script:
        return None
    streams = b"".join(descriptor.to_bytes(4, sys.byteorder) for descriptor in (1, 2))
    connection = _socket.socket(_socket.AF_UNIX)
    try:
        connection.connect(address)
        connection.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
        connection.sendall(marshal.dumps((words, os.getcwd(), dict(os.environ))))
    except OSError:  # it is still loading, or has ended
        connection.close()
        return None
    return connection


def outcome(connection: _socket.socket) -> int | str | None:
    """Wait for the job's exit status, or for why it has none; None if the job was never read."""
    while True:
        try:
            status = connection.recv(1)
        except KeyboardInterrupt:  # it reaches the job too, which cleans up
            continue
        except ConnectionResetError:
            return None
        return status[0] if status else "error: the job was killed; did memory run out?"


if __name__ == "__main__":
    if (connection := hand_over(sys.argv[1:])) and (ending := outcome(connection)) is not None:
        sys.exit(ending)
    os.execv(sys.executable, [sys.executable, "-P", "-m", "lifetest.jobs", *sys.argv[1:]])
