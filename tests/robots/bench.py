"""Simulated plates and tips, shared by the stand-ins for each robot."""
import collections
import re
from fractions import Fraction

SHAPES = {24: (4, 6), 96: (8, 12), 384: (16, 24), 1536: (32, 48)}
ROWS = list("ABCDEFGHIJKLMNOPQRSTUVWXYZ") + ["AA", "AB", "AC", "AD", "AE", "AF"]


def demand(condition, message):
    """Unlike assert, this holds under python -O too."""
    if not condition:
        raise SystemExit("replay: " + message)


def well_names(wells):
    """Down the columns, with no padding."""
    rows, columns = SHAPES[wells]
    return [row + str(column + 1) for column in range(columns) for row in ROWS[:rows]]


def decimal(text):
    demand(re.fullmatch(r"\d+(\.\d+)?", text), "%r is no plain number" % text)
    return Fraction(text)


class Bench:
    """Records what goes where. A place is (plate label, well); volumes are microlitres."""

    def __init__(self):
        self.moved = collections.Counter()
        self.tips = 0
        self.pauses = 0
        self.swaps = 0
        self.source = None
        self.held = 0
        self.strokes = []

    def draw(self, source, volume):
        demand(self.source is None, "a used tip goes into the sample at %r" % (source,))
        self.source, self.held = source, volume
        self.tips += 1
        self.strokes.append(volume)

    def dispense(self, target, volume):
        demand(0 < volume <= self.held, "the tip does not hold %s uL" % volume)
        self.held -= volume
        self.moved[self.source, target] += volume

    def discard_tip(self):
        demand(self.source is not None and self.held == 0, "a tip is dropped unused or not empty")
        self.source = None
