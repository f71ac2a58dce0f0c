"""The entry points of the programs' commands: `scripts.turban` is the `turban` command."""

import gc
from typing import Any


def __getattr__(name: str) -> Any:
    # What the imports make lives to the end. Searching it for garbage, then and again on the way
    # out, takes longer than a run.
    gc.disable()
    try:
        from turbotools.catalog import PROGRAMS
        from turbotools.cli.program_command import program_command

        if name not in PROGRAMS:
            raise AttributeError(name)
        return program_command(name)
    finally:
        gc.freeze()
        gc.enable()
