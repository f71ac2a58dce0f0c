"""The manual's sample, the other stored decks, and changes to them."""

from dataclasses import replace

from tests.td2.authority import FOLDER
from turbotools import td2
from turbotools.td2.result import stations_of


def text_of(name):
    return (FOLDER / f"{name}.dat").read_text()


def case_of(name):
    (case,) = td2.parse_deck(text_of(name))
    return case


def tight_case_of(name):
    """Return a stored deck's case, converged tightly so that it can be held to physics."""
    return replace(case_of(name), tight_convergence=True)


TEXT = text_of("two-stage-cooled")
SAMPLE = case_of("two-stage-cooled")
# The sample's first set: it is further from choking, and the fitted rule plays no part in it.
PLAIN = replace(tight_case_of("two-stage-cooled"), cooling="pressure", later_sets=())


def solved(case, **changes):
    """Return the first spool of the first set, which must have solved without a remark."""
    result = td2.solve(replace(case, **changes))
    assert result.notices == ()
    return result.analyses[0].spools[0]


def with_spool(case, **changes):
    return replace(case, spools=(replace(case.spools[0], **changes),))


def with_stages(case, change):
    """Return a case with `change(index, stage)` in place of each stage."""
    return with_spool(
        case, stages=tuple(change(*pair) for pair in enumerate(case.spools[0].stages))
    )


def column(station, field):
    return [getattr(line, field) for line in station.streamlines]


def field_of(field, *spools):
    """Return a field on every streamline, with a later spool's repeated inlet left out."""
    stations = [spools[0].inlet, *(s for spool in spools for s in stations_of(spool)[1:])]
    return [value for station in stations for value in column(station, field)]
