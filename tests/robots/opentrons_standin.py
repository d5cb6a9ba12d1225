"""A strict stand-in for the part of the Opentrons protocol API that a worklist uses.

It is written from the API's documented behaviour, and also refuses what the vendor's simulator
lets pass: overfilled wells, volumes out of range, and a used tip in a sample.
"""
import ast
import collections
import sys
import types
from fractions import Fraction

from bench import demand, well_names

OFF_DECK = object()
SLOTS = {
    "OT-2": {str(slot) for slot in range(1, 12)},
    "Flex": {row + column for row in "ABCD" for column in "123"},
}
# Load name: wells, microlitres in each.
LABWARE = {
    "corning_96_wellplate_360ul_flat": (96, 360),
    "corning_384_wellplate_112ul_flat": (384, 112),
    "nest_96_wellplate_2ml_deep": (96, 2000),
    "opentrons_24_tuberack_nest_1.5ml_snapcap": (24, 1500),
    "opentrons_96_filtertiprack_20ul": (96, 20),
    "opentrons_96_filtertiprack_200ul": (96, 200),
    "opentrons_96_tiprack_20ul": (96, 20),
    "opentrons_96_tiprack_300ul": (96, 300),
    "opentrons_96_tiprack_1000ul": (96, 1000),
    "opentrons_flex_96_tiprack_50ul": (96, 50),
    "opentrons_flex_96_tiprack_1000ul": (96, 1000),
}
# Load name: robot, least and most microlitres.
PIPETTES = {
    "p20_single_gen2": ("OT-2", 1, 20),
    "p300_single_gen2": ("OT-2", 20, 300),
    "p1000_single_gen2": ("OT-2", 100, 1000),
    "flex_1channel_50": ("Flex", 5, 50),
    "flex_1channel_1000": ("Flex", 5, 1000),
}

Well = collections.namedtuple("Well", "labware name")


class Labware:
    def __init__(self, name, label):
        demand(name in LABWARE, "no labware %r" % name)
        wells, self.capacity = LABWARE[name]
        self.name, self.label, self.slot = name, label, OFF_DECK
        self.contents = dict.fromkeys(well_names(wells), 0)

    def __getitem__(self, name):
        demand(name in self.contents, "no well %r in %s" % (name, self.name))
        return Well(self, name)


class Pipette:
    def __init__(self, context, name, racks):
        robot, self.least, self.most = PIPETTES[name]
        demand(robot == context.robot, "%s does not fit the %s" % (name, context.robot))
        for rack in racks:
            demand("tiprack" in rack.name and rack.slot is not OFF_DECK, "no tip rack")
            demand(("flex" in rack.name) == (robot == "Flex"), "another robot's tips")
            demand(rack.capacity <= self.most, "the tips are too large")
        self.context, self.bench, self.name, self.racks = context, context.bench, name, racks
        self.tips_left = 96 * len(racks)
        self.has_tip = False

    def configure_for_volume(self, volume):
        demand(self.context.robot == "Flex" and self.bench.held == 0, "cannot change mode")
        if self.name == "flex_1channel_50":
            self.least, self.most = (1, 30) if volume < 5 else (5, 50)

    def reset_tipracks(self):
        demand(self.context.just_paused, "nobody was asked to refill the tips")
        demand(self.tips_left == 0, "a refill before the tips are used up")
        self.tips_left = 96 * len(self.racks)

    def pick_up_tip(self):
        demand(not self.has_tip and self.tips_left > 0, "no tip to pick up")
        self.tips_left -= 1
        self.has_tip = True
        self.context.just_paused = False

    def reach(self, well):
        demand(self.has_tip, "no tip")
        demand(well.labware.slot is not OFF_DECK, "%r is off the deck" % well.labware.label)
        return well.labware.label, well.name

    def aspirate(self, volume, well):
        most = min(self.most, self.racks[0].capacity)
        demand(self.least <= volume <= most, "%s uL is out of range" % volume)
        self.bench.draw(self.reach(well), Fraction(str(volume)))

    def dispense(self, volume, well):
        self.bench.dispense(self.reach(well), Fraction(str(volume)))
        well.labware.contents[well.name] += Fraction(str(volume))
        demand(well.labware.contents[well.name] <= well.labware.capacity, "a well overflows")

    def blow_out(self):
        demand(self.has_tip and self.bench.held == 0, "liquid is blown away")

    def drop_tip(self):
        demand(self.context.has_trash, "no trash bin")
        self.bench.discard_tip()
        self.has_tip = False


class Context:
    def __init__(self, robot, bench):
        self.robot, self.bench = robot, bench
        self.free = set(SLOTS[robot])
        self.labels = set()
        self.has_trash = robot == "OT-2"
        self.just_paused = False

    def take(self, slot):
        if slot is not OFF_DECK:
            demand(slot in self.free, "slot %r is taken, or is not on the deck" % slot)
            self.free.remove(slot)

    def load_labware(self, name, location, label=None):
        demand(label is None or label not in self.labels, "two plates are called %r" % label)
        self.labels.add(label)
        labware = Labware(name, label)
        self.take(location)
        labware.slot = location
        return labware

    def move_labware(self, labware, location):
        demand(labware.slot is not location, "a move to the same place")
        if labware.slot is not OFF_DECK:
            self.free.add(labware.slot)
        self.take(location)
        labware.slot = location
        self.bench.swaps += location is not OFF_DECK

    def load_trash_bin(self, location):
        demand(self.robot == "Flex", "the OT-2's trash is fixed")
        self.take(location)
        self.has_trash = True

    def load_instrument(self, name, mount, tip_racks):
        demand(name in PIPETTES and mount in ("left", "right"), "no %r on the %r" % (name, mount))
        return Pipette(self, name, tip_racks)

    def pause(self, message):
        demand(message, "a pause with no reason")
        self.just_paused = True
        self.bench.pauses += 1


def execute(data, bench):
    """Runs a protocol, after checking that all but its run() is plain data."""
    tree = ast.parse(data.decode("ascii"))
    for statement in tree.body:
        if isinstance(statement, ast.Assign):
            ast.literal_eval(statement.value)
        else:
            demand(isinstance(statement, (ast.FunctionDef, ast.ImportFrom)), "code outside run()")
    vendor = types.ModuleType("opentrons")
    vendor.protocol_api = types.SimpleNamespace(OFF_DECK=OFF_DECK)
    sys.modules["opentrons"] = vendor
    protocol = {}
    exec(compile(tree, "protocol", "exec"), protocol)
    requirements = protocol["requirements"]
    demand(requirements["apiLevel"] == "2.16", "the stand-in is of API level 2.16")
    protocol["run"](Context(requirements["robotType"], bench))
