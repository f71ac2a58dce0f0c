"""IBM machine carriage control (RECFM=FBM or VBM), turned into FORTRAN's.

Column 1 holds a command to the printer. A "write" prints the record and then moves the paper, and
an "immediate" command only moves it. FORTRAN's control moves the paper before it prints.
"""

_NEW_PAGE = 1000  # as a number of lines; more than any sheet has
# The lines that each command moves the paper.
_WRITE = {0x01: 0, 0x09: 1, 0x11: 2, 0x19: 3, 0x89: _NEW_PAGE}
_IMMEDIATE = {0x03: 0, 0x0B: 1, 0x13: 2, 0x1B: 3, 0x8B: _NEW_PAGE}
# A transfer may have translated the commands along with the text, or left them as they were.
_COMMANDS = {
    bytes([code]).decode(encoding): code
    for code in _WRITE | _IMMEDIATE
    for encoding in ("cp037", "cp1252", "latin-1")
}
_RECORD_LENGTHS = range(60, 257)
_SAMPLE_RECORDS = 2000
_FEWEST_COMMANDS = 0.75  # as a share of the records; a job's log may have been added without them


def with_fortran_control(text: str) -> str | None:
    """Return one line for each record, or None if the text has no machine carriage control."""
    records = _records(text)
    if records is None:
        return None
    lines, moved = [], 1
    for record in records:
        code = _COMMANDS.get(record[:1])
        printed = record if code is None else record[1:]
        if code in _IMMEDIATE and not printed.strip(" \0\r"):
            lines.append("")
            moved += _IMMEDIATE[code]
        else:
            control = "1" if moved >= _NEW_PAGE else "+ 0"[min(moved, 2)]
            lines.append(control + printed)
            moved = _WRITE.get(code or 0, 1)
    return "\n".join([*lines, ""])


def _records(text: str) -> list[str] | None:
    text = text.removesuffix("\n")
    if "\n" in text:
        starts = [line[:1] for line in text.split("\n", _SAMPLE_RECORDS) if line]
        return text.split("\n") if _are_commands(starts, _FEWEST_COMMANDS) else None
    if text[:1] in _COMMANDS:
        for length in _RECORD_LENGTHS:
            if _are_commands(list(text[: length * _SAMPLE_RECORDS : length]), 1):
                return [text[start : start + length] for start in range(0, len(text), length)]
    return None


def _are_commands(starts: list[str], share: float) -> bool:
    """A tab, an "i" or a DC3 may start a line of any text, so one of them alone shows nothing."""
    commands = [start for start in starts if start in _COMMANDS]
    kinds = set(commands)
    is_evident = bool(kinds - set("\ti\v\x13")) and any(_COMMANDS[kind] in _WRITE for kind in kinds)
    return is_evident and len(commands) >= max(2, share * len(starts))
