"""The characters that OCR confuses, and comparing wording in spite of them."""

import re
from difflib import SequenceMatcher

# Each use has its own table. The more that a wrong guess could hide, the fewer pairs it has.
_IN_WORDING = str.maketrans("0Q©@1L|!5862", "OOOOIIIISBGZ")  # to find messages, labels and titles
_IN_PHRASES = str.maketrans("0Q1lL|58", "OOIIIISB")  # to recognise a program
ZEROS, ONES = "OoQ©@®Øø", "lI|"  # read as digits within a scanned number
DIGIT_PAIRS = ({"3", "8"}, {"5", "6"}, {"0", "8"}, {"0", "6"})  # only remarked on, never accepted

_LIKE_LETTERS = ("OCDGU", "BRPFE", "BSE", "ITJ7", "MNHW", "UVYW", "KXR", "A4", "HR", "S9")

_SHORT_WORD = 4  # letters
_LEAST_LIKENESS = 0.7
LONGEST_LINE = 132  # that a program prints
_FEWEST_BETWEEN_ERRORS = 3  # letters; errors closer together may make another word
_NOT_A_LETTER = re.compile(r"[^A-Z\d]+")
_NOT_A_LETTER_OR_SIGN = re.compile(r"[^A-Z\d=/]+")
_QUOTED_NAME = re.compile(r"= *['\"`\u2018\u2019]([^\s=]+)")
_WORD_WITH_DIGIT = re.compile(r"\b[A-Z]+\d\w*")


def folded(text: str) -> str:
    """Return the letters and digits, with one spelling for those that a scanner confuses."""
    return _NOT_A_LETTER.sub("", text.upper().translate(_IN_WORDING))


def folded_with_signs(text: str) -> str:
    """Return the like of `folded`, but with the signs = and /, which short phrases need."""
    return _NOT_A_LETTER_OR_SIGN.sub("", text.translate(_IN_PHRASES).upper())


def same_but_for_ocr_errors(first: str, second: str) -> bool:
    """Whether two texts differ only in lone letters, no more than one in ten.

    A digit that stands for another digit is no such error: FMZ5 and FMZ6 are two quantities.
    Nor is another letter in a quoted name: 'R245fa' and 'R245ca' are two fluids.
    """
    if _has_other_digit(first, second) or _has_other_name(first, second):
        return False
    first, second = folded(first), folded(second)
    if first == second:
        return True
    if 10 * abs(len(first) - len(second)) > len(second) or len(second) > LONGEST_LINE:
        return False
    steps = SequenceMatcher(None, first, second, autojunk=False).get_opcodes()
    if any(
        tag == "equal" and i2 - i1 < _FEWEST_BETWEEN_ERRORS for tag, i1, i2, _, _ in steps[1:-1]
    ):
        return False
    errors = [(i2 - i1, j2 - j1) for tag, i1, i2, j1, j2 in steps if tag != "equal"]
    return 10 * len(errors) <= len(second) and all(
        error in ((1, 1), (0, 1), (1, 0), (1, 2), (2, 1)) for error in errors
    )


def may_be_misread(read: str, printed: str, is_a_word: bool) -> bool:
    """Whether OCR may have made one word of another. `is_a_word` if the page has it elsewhere.

    A short word, such as a unit, may differ only in letters that look alike. A longer one may also
    have lost a part, or have any one letter in four wrong.
    """
    read, printed = folded(read), folded(printed)
    if len(read) == len(printed):
        wrong = [{a, b} for a, b in zip(read, printed, strict=True) if a != b]
        if all(any(pair <= set(alike) for alike in _LIKE_LETTERS) for pair in wrong):
            return not (is_a_word and wrong) and (len(read) > 1 or not wrong)
    if is_a_word:
        return False
    letters = iter(printed)
    has_lost_letters = 2 * len(read) >= len(printed) and all(each in letters for each in read)
    if has_lost_letters or read in printed or printed in read:
        return True
    likeness = SequenceMatcher(None, read, printed, autojunk=False).ratio()
    return max(len(read), len(printed)) > _SHORT_WORD and likeness >= _LEAST_LIKENESS


def _has_other_name(first: str, second: str) -> bool:
    """Whether both texts quote a name after `=`, and more than look-alikes part the two."""
    old, new = _QUOTED_NAME.search(first), _QUOTED_NAME.search(second)
    return bool(old and new and folded(old[1]) != folded(new[1]))


def _has_other_digit(first: str, second: str) -> bool:
    """Whether a word of one text stands in the other only with other digits."""
    old, new = (set(_WORD_WITH_DIGIT.findall(text)) for text in (first, second))
    old_forms, new_forms = (
        {re.sub(r"\d", "9", word) for word in words} for words in (old - new, new - old)
    )
    return bool(old_forms & new_forms)
