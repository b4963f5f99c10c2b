"""`lifetest replicate`: run the workflow."""

import argparse
import contextlib
import importlib.util
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
from pathlib import Path
from typing import Any

import platformdirs

from lifetest.errors import InputError

QUICK_SCALE = 0.05
_SLURM_SECONDS = 20
_STOP_SECONDS = 15

_EXAMPLES = """examples:
  lifetest replicate                           every paper, into ./results
  lifetest replicate --paper lu2009 --quick    one paper, with fewer replications
  lifetest replicate --profile slurm           the long jobs on a Slurm cluster
  lifetest replicate -- lu2009_tableA1         one table
  lifetest replicate -- --dry-run              what would run, and why
"""


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "replicate",
        help="regenerate and audit the papers",
        description="Regenerate the papers' tables and figures, and judge each printed number.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--paper", action="append", metavar="KEY", help="only this one; repeatable")
    size = parser.add_mutually_exclusive_group()
    size.add_argument("--scale", type=float, metavar="X", help="multiply the replication counts")
    size.add_argument(
        "--quick",
        action="store_const",
        const=QUICK_SCALE,
        dest="scale",
        help=f"the same as --scale {QUICK_SCALE}",
    )
    parser.add_argument("--seed", type=int, metavar="N", help="default: as in config/config.yaml")
    parser.add_argument("--cores", type=int, metavar="N", help="default: all")
    parser.add_argument(
        "--dir",
        type=Path,
        default=Path(),
        help="where results/ goes; its config/ and resources/ are used if it has them",
    )
    parser.add_argument(
        "--profile", metavar="slurm", help="run on a cluster; or a Snakemake profile of yours"
    )
    parser.add_argument("snakemake", nargs="*", metavar="-- ARG", help="passed on to Snakemake")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Run Snakemake, and return 0 if done, 1 if a job failed, or 2 for bad input."""
    from lifetest.pipeline.locations import ROOT
    from lifetest.pipeline.work_folder import require_room, require_writable

    if arguments.cores is not None and arguments.cores < 1:
        raise InputError(f"--cores must be at least 1, not {arguments.cores}")
    options = [f"--snakefile={ROOT / 'Snakefile'}", f"--cores={arguments.cores or 'all'}"]
    passed_on = _with_overrides(arguments.snakemake, _overrides(arguments))
    if arguments.profile is not None:
        profile = _users_profile(arguments.profile, arguments.dir)
        if profile is None:
            _require_slurm()
            profile = ROOT / "workflow" / "profiles" / "slurm"
            # Our executor extends the Slurm plugin, and takes its flags under another name.
            passed_on = [re.sub(r"^--slurm-", "--lifetest-slurm-", word) for word in passed_on]
        if arguments.cores:
            options += ["--resources", f"local_jobs={arguments.cores}"]
        options.append(f"--profile={profile}")
    options.append(f"--workflow-profile={ROOT / 'profiles' / 'default'}")
    require_writable(arguments.dir)
    os.chdir(arguments.dir)
    require_writable(Path(".snakemake"))
    try:  # Snakemake cannot start without a cache folder, and a home folder may be read-only
        require_writable(platformdirs.user_cache_path("snakemake"))
    except InputError:
        os.environ["XDG_CACHE_HOME"] = str(Path(".snakemake", "cache").absolute())
    if (status := _snakemake([*options, *passed_on])) == 1:
        require_room()  # on a full disk, no log can tell the cause
    return status


def _users_profile(name: str, folder: Path) -> Path | None:
    """Return the profile that Snakemake would find by this name, or None for our `slurm`."""
    shared = platformdirs.PlatformDirs("snakemake", "snakemake")
    places = [Path(), folder, shared.user_config_path, shared.site_config_path]
    for path in (place / name for place in places):
        files = [path] if path.is_file() else path.glob("*.yaml")
        if any(file.suffix in (".yaml", ".yml") for file in files):
            return path.absolute()
    if name == "slurm":
        return None
    searched = f"here, in {shared.user_config_path} or in {shared.site_config_path}"
    raise InputError(
        f"--profile takes slurm or a profile of yours; there is no {name!r} {searched}"
    )


def _require_slurm() -> None:
    for command in ("sbatch", "sinfo"):
        if shutil.which(command) is None:
            raise InputError(
                f"Slurm is not available here: there is no {command} on the PATH. "
                "Run this on a login node of your cluster, or leave out --profile slurm"
            )
    if importlib.util.find_spec("snakemake_executor_plugin_slurm") is None:
        raise InputError(
            "--profile slurm needs the slurm extra: pip install snakemake-executor-plugin-slurm"
        )
    try:
        subprocess.run(
            ["sinfo"], capture_output=True, text=True, check=True, timeout=_SLURM_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"Slurm does not answer: sinfo took over {_SLURM_SECONDS} s") from None
    except subprocess.CalledProcessError as error:
        reason = error.stderr.strip().rpartition("\n")[2]
        raise InputError(f"Slurm does not answer: {reason}") from None


def _overrides(arguments: argparse.Namespace) -> dict[str, Any]:
    given = {"seed": arguments.seed, "scale": arguments.scale}
    if arguments.paper:
        given |= {"papers": list(dict.fromkeys(arguments.paper)), "studies": []}
    return {key: value for key, value in given.items() if value is not None}


def _with_overrides(passed_on: list[str], overrides: dict[str, Any]) -> list[str]:
    # Snakemake reads only the last --config, which also takes any targets after it for values.
    values = [f"{key}={json.dumps(value)}" for key, value in overrides.items()]
    words = [part for word in passed_on for part in re.split(r"(?<=^--config)=", word)]
    after_config = [place + 1 for place, word in enumerate(words) if word in ("--config", "-C")]
    if after_config:
        return [*words[: after_config[-1]], *values, *words[after_config[-1] :]]
    return [*words, "--config", *values] if values else words


def _snakemake(options: list[str]) -> int:
    """Start Snakemake as a child, and pass a stop on to it.

    Our logger plugin holds the other end of a socket. It sends the names of Snakemake's errors,
    and stops the run if this process is killed.
    """
    our_end, child_end = socket.socketpair()
    command = [
        sys.executable,
        "-P",
        "-m",
        "snakemake",
        f"--logger-lifetest-socket={child_end.fileno()}",
    ]
    # Ctrl-C reaches the whole process group, but Snakemake must get only one signal, from here.
    on_ctrl_c = signal.signal(signal.SIGINT, signal.SIG_IGN)
    child = subprocess.Popen([*command, *options], pass_fds=[child_end.fileno()])
    child_end.close()
    signal.signal(signal.SIGINT, on_ctrl_c)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = child.wait()
    except KeyboardInterrupt:
        return _stop(child)
    if status == 1 and b"MissingRuleException" in our_end.recv(4096, socket.MSG_DONTWAIT).split():
        raise InputError(
            "no rule makes that target; name its paper with --paper, or see -- --list-rules"
        )
    return status if status >= 0 else 128 - status


def _stop(child: subprocess.Popen[bytes]) -> int:
    import psutil

    processes = psutil.Process().children(recursive=True)
    child.terminate()
    with contextlib.suppress(subprocess.TimeoutExpired, KeyboardInterrupt):
        child.wait(_STOP_SECONDS)
    # Whatever is left hangs, or the user has asked twice.
    for process in {*processes, *psutil.Process().children(recursive=True)}:
        with contextlib.suppress(psutil.Error):
            process.kill()
    if child.wait() != 130:
        print("lifetest: interrupted; the same command goes on from here", file=sys.stderr)
    return 130
