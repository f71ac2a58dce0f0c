"""Card decks. It knows no program.

`read` turns cards into `values` by a program's `input_table`. `overrides` may change the values,
and `warn` looks them over. `write` and `edit` go back to cards.

    input_table, help_text  how a program declares its inputs; their text in `--help`
    read/, warn/            reading cards; warnings about legal input
    values, overrides       a group's values, each with its place; `--set`
    write, edit             new cards; changes to a deck that keep its other bytes
    blade_card              the comment that says whether blades were assumed or matched
    draft                   a case that is being rebuilt from its printout
    errors                  errors, warnings and their places
"""
