"""Each word of job control is known. The words are those of JCL, IBSYS, VMS, CDC and UNIVAC."""

import pytest

from turbotools.deck.read.job_control import control_cards, skipped_in_words

GROUP = " $INPUT RPM=1. $"


def cards_of(form, words):
    return [form.format(word) for word in words.split()]


SURE = [
    *cards_of("//STEP {} X", "JOB EXEC DD PROC PEND OUTPUT"),
    *cards_of("/*{} X", "JOBPARM ROUTE SETUP MESSAGE PRIORITY EOF"),
    *cards_of("${} X", "EXECUTE IBJOB IBSYS IBFTC IBLDR IBMAP IEDIT"),
    *cards_of("${}", "JOB DATA EOF EOD DECK"),
    *cards_of("@{} X", "XQT ASG EOF FIN"),
    *cards_of("{}", "//*NOTE /* // *EOR ~EOF /EOI #EOR 7/8/9 6/7/8/9 ``` ~~~text"),
    "$DATA".ljust(72) + "JOB00010",
]
LIKELY = [
    *cards_of("{} X", "// /* @RUN"),
    *cards_of("${} X", "DATA EOF JOB ID TCP SETUP ATTACH AS ENTRY PAUSE STOP"),
    *cards_of("{}", "END EOF"),
    *cards_of("END OF {}", "DATA FILE JOB"),
]
NEW_RUN = ["//A JOB", "//A EXEC", "$JOB", "$EXECUTE", "$IBJOB", "@RUN", "@XQT"]


@pytest.mark.parametrize("card", SURE)
def test_a_sure_card_is_job_control_even_where_a_title_stands(card):
    assert control_cards([card, GROUP]) == control_cards([card.lower(), GROUP]) == [0]


@pytest.mark.parametrize("card", LIKELY)
def test_a_likely_card_is_job_control_except_where_a_title_stands(card):
    assert control_cards([card, "TITLE", GROUP]) == [0]
    assert control_cards([card, GROUP]) == []


def test_a_title_may_head_wide_fixed_fields_but_not_narrow_ones():
    assert control_cards(["END", "     1     0     2"]) == []
    assert control_cards(["END", "   1   0   2"]) == [0]


@pytest.mark.parametrize("card", [*NEW_RUN, "$DATA"])
def test_a_second_job_is_pointed_out(card):
    cards = [GROUP, card, "TITLE", GROUP]
    told = skipped_in_words(cards, control_cards(cards), card)
    assert ("line 2 starts another job" in told) == (card in NEW_RUN)
