"""The `ttdesk` program: a command, or else the window."""

import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from io import TextIOWrapper

from ttdesk.collector import collect_seldom
from ttdesk.commands import BAD_INPUT, FAULT, INTERRUPTED
from ttdesk.commands.arguments import parse
from ttdesk.commands.console import tell
from ttdesk.error_log import log_error
from ttdesk.model.errors import InputError


def main() -> None:
    if getattr(sys, "frozen", False):
        import multiprocessing

        multiprocessing.freeze_support()
    # numpy would start a spinning thread for each core, for linear algebra that ttdesk never does.
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", MKL_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")
    collect_seldom()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="replace")
    status = run(sys.argv[1:])
    gc.freeze()  # Spares the collector a last walk over everything.
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """Returns the exit status."""
    try:
        options = parse(arguments)
        module, function = options.run.split(":")
        return int(getattr(import_module(f"ttdesk.commands.{module}"), function)(options))
    except SystemExit as leaving:
        return int(leaving.code or 0)
    except InputError as error:
        tell(f"ttdesk: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        tell("ttdesk: interrupted.")
        return INTERRUPTED
    except MemoryError:
        tell("ttdesk: the computer ran out of memory.")
        return FAULT
    except Exception as error:
        tell(f"ttdesk: an unexpected error stopped the command ({type(error).__name__}: {error}). {log_error(error)}")
        return FAULT
