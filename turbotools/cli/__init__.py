"""The command line. An entry point picks a command, which parses options, calls and prints.

scripts, suite          the entry points of the five programs, and of `turbotools`
commands/               the commands
options, audit_options  options that several commands share
paths, files            wildcards in paths; opening files, and guards against overwriting
console, progress       streams, signals and errors; the progress bar
"""
