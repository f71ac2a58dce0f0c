"""Trees of decks and printouts: the work of `run`, `check` and `diff`.

The flow is: find the files, pair them, run or compare each, total, report. `run` needs only the
first four files, and starts without importing `compare`.

    find.py            the files below some paths
    file_kinds.py      whether a file is a deck or a printout; opening a deck
    messages.py        messages about the files
    run.py             decks into a mirrored tree of printouts
    printout_files.py  reading a printout, and telling which program wrote it
    pair_decks.py      each deck with its printouts, for `check`
    check.py           running a deck, to compare it with its printout
    echoed_inputs.py   a deck's value for each echoed input; a run with the archive's values
    diff.py            comparing two files, or pairing and comparing those of two trees
    audit.py           the verdict on a pair, and the totals
    reports/           the totals as HTML, JUnit and JSON
"""
