"""Readers of NPSS and GSP maps, by the formats' rules. They share no code with the writers."""

import re

_TOKEN = re.compile(r'"[^"]*"|[A-Za-z_][\w.]*|[-+]?[\d.]+(?:[eE][-+]?\d+)?|\S')


class _Tokens:
    def __init__(self, text):
        self.left = _TOKEN.findall(re.sub(r"//.*|/\*(?s:.*?)\*/", "", text))

    def take(self, *expected):
        """Return the next token, after taking these."""
        self.expect(*expected)
        return self.left.pop(0)

    def expect(self, *expected):
        assert tuple(self.left[: len(expected)]) == expected
        del self.left[: len(expected)]

    def numbers(self):
        """Read `= { a, b, ... }`."""
        values = [float(self.take("=", "{"))]
        while self.left[0] == ",":
            values.append(float(self.take(",")))
        self.expect("}")
        return values


def read_npss(text):
    """Return the scalars of a map, and each table as {(speed, ratio): value}."""
    tokens, found = _Tokens(text), {}
    tokens.expect("Subelement", "TurbinePRmap", "S_map", "{")
    while (name := tokens.take()) != "}":
        if name == "Table":
            name = tokens.take()
            found[name] = _npss_table(tokens)
        else:
            found[name] = float(tokens.take("="))
            tokens.expect(";")
    assert tokens.left == []
    return found


def _npss_table(tokens):
    speed_name, ratio_name = tokens.take("(", "real"), tokens.take(",", "real")
    tokens.expect(")", "{")
    table = {}
    while tokens.left[0] == speed_name:
        speed = float(tokens.take(speed_name, "="))
        tokens.expect("{", ratio_name)
        ratios = tokens.numbers()
        assert tokens.take().isidentifier()
        table |= {(speed, r): value for r, value in zip(ratios, tokens.numbers(), strict=True)}
        tokens.expect("}")
    for name in (speed_name, ratio_name):
        for setting in ("interp", "extrap"):
            tokens.expect(f"{name}.{setting}", "=", '"linear"', ";")
    tokens.expect("}")
    assert list(table) == sorted(table), "both axes rise"
    return table


def read_gsp(text):
    """Return {(relative speed, pressure ratio): (corrected flow, efficiency)}."""
    first, second, *lines = filter(None, text.splitlines())
    assert first.split()[0] == "99"
    assert second == "Reynolds: RNI=0.1 f=1 RNI=1 f=1"
    names = "Min Pressure Ratio", "Max Pressure Ratio", "Mass Flow", "Efficiency"
    lowest, highest, flow, efficiency = [_gsp_table(lines, name) for name in names]
    assert lines == []
    assert list(flow) == list(efficiency)
    assert (min(beta for _, beta in flow), max(beta for _, beta in flow)) == (0, 1)
    points = {}
    for speed, beta in flow:
        ratio = lowest[0, speed] + beta * (highest[0, speed] - lowest[0, speed])
        points[speed, ratio] = flow[speed, beta], efficiency[speed, beta]
    return points


def _gsp_table(lines, name):
    assert lines.pop(0) == name
    rows, columns = divmod(round(1000 * float(lines[0].split()[0])), 1000)

    def row():
        values = []
        for start in range(0, columns, 5):
            words = lines.pop(0).split()
            assert len(words) == min(5, columns - start), "five numbers to a line"
            values += map(float, words)
        return values

    _, *arguments = row()
    table = {}
    for _ in range(rows - 1):
        parameter, *values = row()
        table |= {(parameter, a): value for a, value in zip(arguments, values, strict=True)}
    return table
