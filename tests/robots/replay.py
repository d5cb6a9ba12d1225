"""Replays a worklist onto simulated plates, and demands exactly the batch's transfers.

It reads only what an operator has: the worklist, the messages that came with it, the batch's
CSV files and decode's list. It prints what the robot used, for the caller to check.
"""
import argparse
import csv
import io
import re
from fractions import Fraction

import opentrons_standin
from bench import Bench, decimal, demand, well_names

COLUMNS = ["Source Plate Name", "Source Well", "Destination Plate Name", "Destination Well",
           "Transfer Volume"]
FORMULA = ("=", "+", "-", "@", "\t")


def play_table(data, bench, options):
    text = data.decode("utf-8")
    rows = list(csv.reader(io.StringIO(text, newline=""), strict=True))
    demand(rows[0] == COLUMNS, "the header is %r" % rows[0])
    demand(len(rows) == len(text.splitlines()), "a record spans lines")
    for source, source_well, target, target_well, number in rows[1:]:
        demand(not source.startswith(FORMULA), "%r is a formula" % source)
        volume = decimal(number)
        if options.format == "echo":
            demand(volume % options.droplet == 0, "%s nL is no whole number of droplets" % number)
            volume /= 1000
        bench.draw((source, source_well), volume)
        bench.dispense((target, target_well), volume)
        bench.discard_tip()


def play_tecan(data, bench, options):
    *lines, rest = data.decode("ascii").split("\r\n")
    demand(rest == "", "the last record has no CRLF")
    wells = {"A": well_names(options.source_wells), "D": well_names(options.wells)}
    for line in lines:
        if line == "W;":
            bench.discard_tip()
            continue
        fields = line.split(";")
        demand(line.isprintable() and len(fields) == 11 and fields[0] in wells, "record %r" % line)
        for field in fields:
            demand(len(field) <= 32 and not field.startswith(FORMULA), "field %r" % field)
        position = int(fields[4])
        demand(1 <= position <= len(wells[fields[0]]), "position %d" % position)
        act = bench.draw if fields[0] == "A" else bench.dispense
        act((fields[1], wells[fields[0]][position - 1]), decimal(fields[6]))


def play_opentrons(data, bench, _options):
    opentrons_standin.execute(data, bench)


PLAYERS = {"csv": play_table, "echo": play_table, "tecan": play_tecan, "opentrons": play_opentrons}


def read_table(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def labeller(messages):
    """From a plate's name in a CSV file to what the operator was told to call it."""
    with open(messages, encoding="utf-8") as file:
        renamed = dict(re.findall(r'sample plate "(.*)" is called "(.*)" in this', file.read()))

    def label(field):
        name = field[1:] if re.match(r"'+[-=+@\t\n]", field) else field
        return renamed.get(name.replace("\n", "\u240a").replace("\t", "\u2409"), name)
    return label


def expected_routes(options):
    """Pairs of a sample's row and a place that it goes to."""
    if options.retests:
        return [(row, ("retests-" + row["retest_plate"], row["retest_well"]))
                for row in read_table(options.retests)]
    pools = {row["pool"]: ("pools-" + row["plate"], row["well"])
             for row in read_table(options.batch + "/pools.csv")}
    return [(row, pools[pool]) for row in read_table(options.batch + "/samples.csv")
            for pool in row["pools"].split()]


def compare(bench, options):
    label = labeller(options.messages)
    routes = expected_routes(options)
    names = {row["source_plate"] for row, _ in routes}
    plates = [label(name) for name in names] + list({plate for _, (plate, _) in routes})
    demand(len({plate.strip().lower() for plate in plates}) == len(plates), "plates share a name")
    demand(all(plate.isprintable() for plate in plates), "a name holds a control character")
    expected = {((label(row["source_plate"]), row["source_well"]), target): options.volume
                for row, target in routes}
    wrong = set(expected.items()) ^ set(bench.moved.items())
    demand(not wrong, "%d transfers differ, such as %r" % (len(wrong), sorted(wrong)[:2]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("format", choices=PLAYERS)
    parser.add_argument("batch")
    parser.add_argument("worklist")
    parser.add_argument("messages")
    parser.add_argument("volume", type=Fraction, help="microlitres in each transfer")
    parser.add_argument("--retests", help="the list that decode printed")
    parser.add_argument("--wells", type=int, default=96)
    parser.add_argument("--source-wells", type=int, default=96)
    parser.add_argument("--droplet", type=Fraction, default=Fraction("2.5"))
    options = parser.parse_args()
    bench = Bench()
    with open(options.worklist, "rb") as file:
        PLAYERS[options.format](file.read(), bench, options)
    demand(bench.source is None, "the last tip stays on")
    compare(bench, options)
    print("transfers=%d\ntips=%d\npauses=%d\nswaps=%d\nlargest=%g" % (
        len(bench.moved), bench.tips, bench.pauses, bench.swaps, max(bench.strokes, default=0)))


if __name__ == "__main__":
    main()
