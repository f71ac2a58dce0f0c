"""Rebuilding a lost deck from its printout, and holding the new deck against that page.

The flow is: read the page, draft each case, settle what the echo leaves open, write, run, compare.
What is known of a program is in its `echoed.toml` and its `recovery.py`.

    rebuild.py  that flow; start here
    reading.py  from a stored printout to the echoed values of each case, or to a refusal
    trials.py   running a draft, and measuring how far it lies from its part of the page
    search.py   trying options, fitting lost inputs, and moving echoed ones within their rounding
    record.py   what comes of it, and the comment cards that say so
"""

from turbotools.recovery.reading import NotRecoverable
from turbotools.recovery.rebuild import recover
from turbotools.recovery.record import Assumption, Recovery

__all__ = ["Assumption", "NotRecoverable", "Recovery", "recover"]
