"""The commands. Each parses its options, calls a function of a lower layer, and prints.

program                      `turban DECK`, and the same for the other four programs
handover_options, handover   `--to-td2` and `--to-ainley`: the options, and the run
run, check, diff             work on many decks and printouts
recover                      a lost deck, from its printout
sweep, optimize, map, match  the studies
"""
