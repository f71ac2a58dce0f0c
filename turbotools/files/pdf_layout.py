"""Where the text of a PDF stands: in which direction, on which page of a sheet, in which row.

pypdf knows the fonts. But it joins rows that are closer than their letters are high, reads text
that was drawn twice as two texts, and reads only upright text. So the rows are found here, from
the place at which each piece of text starts, and are drawn again upright and well apart.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from statistics import median_low
from typing import Any

from pypdf import Transformation
from pypdf.generic import FloatObject

Operation = tuple[Any, bytes]  # the operands, and the operator

_TEXT_STATE = (b"Tf", b"Tc", b"Tw", b"Tz")
_FIRST_STATE = {
    name: [FloatObject(value)] for name, value in {b"Tc": 0, b"Tw": 0, b"Tz": 100}.items()
}
_STEEPEST_SKEW = 0.05  # as a slope; about 3 degrees
# These three are in heights of the letters.
_SAME_ROW = 0.4
_SAME_PLACE = 0.12  # half the width of the narrowest letter
_SHORTEST_TO_SHOW_SKEW = 5
_NEAREST_PIECES = 200  # in a row, that a piece may have been drawn over
_REDRAWN_HEIGHT = 100  # pypdf rounds heights to whole units


@dataclass
class Piece:
    """Text that is drawn from one starting place. Lengths are in the units of the page."""

    x: float
    y: float
    angle: float  # degrees
    scales: tuple[float, float]  # along the text, and across it
    state: dict[bytes, Any]  # the operands of the font and the spacing
    operations: list[Operation]  # those that draw it

    @property
    def height(self) -> float:
        return abs(float(self.state[b"Tf"][1])) * self.scales[1]

    @property
    def codes(self) -> bytes:
        shown = [operands[0] for operands, name in self.operations if name in (b"Tj", b"TJ")]
        items = (item for each in shown for item in (each if isinstance(each, list) else [each]))
        return b"".join(item for item in items if isinstance(item, bytes))

    def turned(self, angle: float) -> "Piece":
        """Return the piece as it stands when the page is turned back by this angle."""
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        return replace(self, x=self.x * cos + self.y * sin, y=self.y * cos - self.x * sin)


Stroke = list[Piece]  # pieces that were drawn one after another, from left to right in one row


class _Pen:
    """Follows the operations that place text (ISO 32000-1, 9.3 and 9.4)."""

    def __init__(self) -> None:
        self.pieces: list[Piece] = []
        self._page, self._line = Transformation(), Transformation()
        self._state: dict[bytes, Any] = _FIRST_STATE
        self._saved: list[tuple[Transformation, dict[bytes, Any], float]] = []
        self._leading = 0.0  # the step to the next line
        self._has_moved = True

    def follow(self, operands: Any, operator: bytes) -> None:
        if operator == b"q":
            self._saved.append((self._page, self._state, self._leading))
        elif operator == b"Q" and self._saved:
            self._page, self._state, self._leading = self._saved.pop()
        elif operator == b"cm":
            self._page = Transformation(tuple(operands)).transform(self._page)
        elif operator in (b"BT", b"Tm"):
            self._line = Transformation(tuple(operands)) if operands else Transformation()
            self._has_moved = True
        elif operator == b"Td":
            along, up = operands
            self._line = Transformation((1, 0, 0, 1, along, up)).transform(self._line)
            self._has_moved = True
        elif operator == b"TL":
            self._leading = operands[0]
        elif operator in _TEXT_STATE:
            self._state = self._state | {operator: operands}
            if not self._has_moved:
                self.pieces[-1].operations.append((operands, operator))
        elif operator in (b"Tj", b"TJ"):
            self._show(operands, operator)
        else:
            for step in self._steps(operands, operator):
                self.follow(*step)

    def _steps(self, operands: Any, operator: bytes) -> list[Operation]:
        """Return the simple operations for which this one is short."""
        if operator == b"TD":
            return [([-operands[1]], b"TL"), (operands, b"Td")]
        if operator == b"T*":
            return [([0, -self._leading], b"Td")]
        if operator == b"'":
            return [([], b"T*"), (operands, b"Tj")]
        if operator == b'"':
            return [(operands[:1], b"Tw"), (operands[1:2], b"Tc"), (operands[2:], b"'")]
        return []

    def _show(self, operands: Any, operator: bytes) -> None:
        if b"Tf" not in self._state or not operands:
            return
        if self._has_moved:
            a, b, c, d, x, y = map(float, self._line.transform(self._page).ctm)
            angle = (math.degrees(math.atan2(b, a)) + 45) % 360 - 45
            scales = math.hypot(a, b), math.hypot(c, d)
            self.pieces.append(Piece(x, y, angle, scales, self._state, []))
            self._has_moved = False
        self.pieces[-1].operations.append((operands, operator))


def by_direction(operations: list[Operation]) -> Iterator[tuple[float, list[Stroke]]]:
    """Yield the angle of the text in each of four directions, and the text turned upright.

    The commonest direction comes first. The angle includes the skew of a scan.
    """
    pen = _Pen()
    for operation in operations:
        pen.follow(*operation)
    directions: dict[int, list[Piece]] = defaultdict(list)
    for piece in pen.pieces:
        if piece.codes.strip(b" "):
            directions[round(piece.angle / 90) % 4].append(piece)
    for pieces in sorted(directions.values(), key=len, reverse=True):
        angle = median_low(piece.angle for piece in pieces)
        strokes = _strokes([piece.turned(angle) for piece in pieces])
        skew = _skew(strokes)
        yield angle + skew, [[piece.turned(skew) for piece in stroke] for stroke in strokes]


def _strokes(pieces: list[Piece]) -> list[Stroke]:
    height = median_low(piece.height for piece in pieces)
    strokes = [pieces[:1]]
    for piece in pieces[1:]:
        last = strokes[-1][-1]
        if piece.x > last.x - _SAME_PLACE * height and abs(piece.y - last.y) < _SAME_ROW * height:
            strokes[-1].append(piece)
        else:
            strokes.append([piece])
    return strokes


def _skew(strokes: list[Stroke]) -> float:
    """Return the angle of the rows. OCR keeps each word upright, and steps up or down to it."""
    slopes = [
        (last.y - first.y) / (last.x - first.x)
        for first, last in ((stroke[0], stroke[-1]) for stroke in strokes)
        if last.x - first.x > _SHORTEST_TO_SHOW_SKEW * first.height
    ]
    slope = median_low(slopes) if slopes else 0.0
    return math.degrees(math.atan(slope)) if abs(slope) < _STEEPEST_SKEW else 0.0


def side_by_side_pages(strokes: list[Stroke], middle: float) -> list[list[Stroke]]:
    """Part the strokes where the drawing goes back up, to stay on the right half of the sheet."""
    pages: list[list[Stroke]] = [[]]
    for is_right, group in groupby(strokes, lambda stroke: stroke[0].x >= middle):
        block = list(group)
        if is_right and len(block) > 1 and pages[-1] and _level(block[0]) > _level(pages[-1][-1]):
            pages += [block, []]
        else:
            pages[-1] += block
    return [page for page in pages if page]


def _level(stroke: Stroke) -> float:
    return (stroke[0].y + stroke[-1].y) / 2


def redrawn(strokes: list[Stroke], pitches: Mapping[str, float]) -> list[Operation]:
    """Return operations that draw each row once, upright, and clear of the row above.

    `pitches` gives, for each font whose letters are equally wide, that width over their height.
    """
    height = median_low(piece.height for stroke in strokes for piece in stroke) or 1.0
    zoom = _REDRAWN_HEIGHT / height
    operations: list[Operation] = []
    y, above = 0.0, None
    state: dict[bytes, Any] = {}  # as last set
    for level, row in _rows(strokes, height):
        pieces = sorted(_drawn_once(row, pitches), key=lambda piece: piece.x)
        lines_down = 1 if above is None else max(1, int((above - level) / height + 0.01))
        y -= (lines_down + 0.5) * max(pieces[0].height * zoom, 2)
        above = level
        operations.append(([], b"BT"))
        for piece in pieces:
            along, across = piece.scales
            matrix = (along * zoom, 0, 0, across * zoom, piece.x * zoom, y)
            operations += [
                (now, name) for name, now in piece.state.items() if state.get(name) != now
            ]
            state = piece.state | {
                name: now for now, name in piece.operations if name in _TEXT_STATE
            }
            operations += [([FloatObject(entry) for entry in matrix], b"Tm"), *piece.operations]
        operations.append(([], b"ET"))
    return operations


def _rows(strokes: list[Stroke], height: float) -> list[tuple[float, list[Piece]]]:
    """Return the level and the pieces of each row, from the top down."""
    rows: list[tuple[float, list[Piece]]] = []
    for stroke in sorted(strokes, key=_level, reverse=True):
        if rows and rows[-1][0] - _level(stroke) < _SAME_ROW * height:
            rows[-1][1].extend(stroke)
        else:
            rows.append((_level(stroke), list(stroke)))
    return rows


def _drawn_once(row: list[Piece], pitches: Mapping[str, float]) -> list[Piece]:
    """Return the pieces without those that only repeat or underline another."""
    kept: list[Piece] = []
    under: list[tuple[Piece, bytes, float]] = []  # each with its codes and its rough length
    coded = [(piece, piece.codes) for piece in row]
    for piece, codes in sorted(coded, key=lambda pair: (pair[0].x, -len(pair[1].strip()))):
        is_underline = b"__" in codes and not codes.strip(b"_ ") and len(row) > 1
        # No character is wider than twice its height, so the others end before this piece.
        under = [each for each in under if piece.x - each[0].x <= 2 * each[2]][-_NEAREST_PIECES:]
        if not is_underline and not any(
            _repeats(piece, codes, *each[:2], pitches) for each in under
        ):
            under.append((piece, codes, piece.height * len(codes)))
            kept.append(piece)
    return kept or row[:1]


def _repeats(
    piece: Piece, codes: bytes, under: Piece, under_codes: bytes, pitches: Mapping[str, float]
) -> bool:
    """Whether each character of a piece already stands in its place, in the piece under it."""
    step, near = piece.x - under.x, _SAME_PLACE * min(piece.height, under.height)
    if step <= near and codes == under_codes:
        return True
    if len(codes.rstrip()) > len(under_codes):
        return False
    pitch = _pitch(under, pitches)
    if not pitch or abs(pitch - _pitch(piece, pitches)) * len(codes) > near:
        return False
    column = round(step / pitch)
    below = under_codes[column:].ljust(len(codes))
    return abs(step - column * pitch) <= near and all(
        code in (b" "[0], other) for code, other in zip(codes, below, strict=False)
    )


def _pitch(piece: Piece, pitches: Mapping[str, float]) -> float:
    """Return the step from each character to the next, or 0 if it is not known to be even."""
    state, operators = piece.state, [operator for _, operator in piece.operations]
    if state[b"Tc"][0] or state[b"Tw"][0] or b"TJ" in operators or operators.count(b"Tj") > 1:
        return 0.0
    font, size = state[b"Tf"]
    return pitches.get(font, 0.0) * float(size) * piece.scales[0] * float(state[b"Tz"][0]) / 100
