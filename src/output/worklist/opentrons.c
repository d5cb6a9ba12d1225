/* A self-contained Opentrons protocol: constants, a table of strokes, and a fixed loop over it. */
#include <inttypes.h>

#include "base/text.h"
#include "output/worklist/format.h"
#include "output/worklist/opentrons_deck.h"

static const char *const slot_names[2][PS_OPENTRONS_SLOTS] = {
    {"1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"},
    {"D1", "D2", "D3", "C1", "C2", "C3", "B1", "B2", "B3", "A1", "A2"},
};

static const char load_deck[] =
    "]\n"
    "\n"
    "\n"
    "def run(ctx):\n"
    "    targets = [ctx.load_labware(TARGET_LABWARE, slot, label=name)\n"
    "               for slot, name in zip(TARGET_SLOTS, TARGET_PLATES)]\n"
    "    sources = [ctx.load_labware(SOURCE_LABWARE, slot, label=name)\n"
    "               for slot, name in zip(SOURCE_SLOTS, SOURCE_PLATES)]\n"
    "    racks = [ctx.load_labware(TIP_LABWARE, slot) for slot in TIP_SLOTS]\n"
    "    pipette = ctx.load_instrument(PIPETTE, MOUNT, tip_racks=racks)\n";

static const char load_flex_trash[] = "    ctx.load_trash_bin(\"A3\")\n";

static const char start_stroke[] =
    "    for used, (plate, well, volume, wells) in enumerate(STROKES):\n"
    "        if used > 0 and used % (96 * len(racks)) == 0:\n"
    "            ctx.pause(\"Refill every tip rack and empty the trash, then resume.\")\n"
    "            pipette.reset_tipracks()\n";

static const char swap_plate[] =
    "        if plate == len(sources):\n"
    "            # The robot pauses at each move, and names the plate.\n"
    "            ctx.move_labware(sources[-1], protocol_api.OFF_DECK)\n"
    "            sources.append(ctx.load_labware(SOURCE_LABWARE, protocol_api.OFF_DECK,\n"
    "                                            label=SOURCE_PLATES[plate]))\n"
    "            ctx.move_labware(sources[-1], SOURCE_SLOTS[0])\n";

/* The Flex's 50 uL pipette reaches below 5 uL only in a mode of its own. */
static const char set_flex_mode[] = "        pipette.configure_for_volume(drawn)\n";

static const char measure_draw[] = "        drawn = round(volume * len(wells), 2)\n";

static const char finish_stroke[] =
    "        pipette.pick_up_tip()\n"
    "        pipette.aspirate(drawn, sources[plate][well])\n"
    "        for target, target_well in wells:\n"
    "            pipette.dispense(volume, targets[target][target_well])\n"
    "        pipette.blow_out()\n"
    "        pipette.drop_tip()\n";

static bool swaps_plates(const ps_worklist *worklist, const ps_opentrons_deck *deck)
{
    return deck->source_slots < worklist->transfers.plate_count;
}

static poolsift_status prepare_opentrons(ps_worklist *worklist, ps_notes *notes,
                                         poolsift_error *error)
{
    ps_opentrons_deck *deck = ps_arena_allocate(&worklist->arena, 1, sizeof *deck);
    if (deck == NULL) {
        return PS_NO_MEMORY(error);
    }
    PS_TRY(ps_opentrons_deck_plan(worklist, deck, notes, error));
    worklist->details = deck;
    const uint64_t refills =
        deck->tip_racks > 0 ? (worklist->tips - 1) / (deck->tip_racks * PS_TIPS_PER_RACK) : 0;
    const uint32_t swaps = worklist->transfers.plate_count - deck->source_slots;
    worklist->setup = ps_arena_format(
        &worklist->arena,
        "%s with %s on the %s, samples in %s, %ss in %s, %u rack%s of %s; it pauses for %" PRIu64
        " tip refill%s and %u plate swap%s",
        deck->flex ? "Flex" : "OT-2", deck->pipette,
        ps_setting_text(worklist->settings, PS_OPT_MOUNT), deck->source_labware, worklist->target,
        deck->target_labware, deck->tip_racks, ps_plural(deck->tip_racks), deck->tip_labware,
        refills, ps_plural(refills), swaps, ps_plural(swaps));
    return POOLSIFT_OK;
}

/* All ASCII, so the file means the same in any encoding. */
static void write_literal(FILE *stream, const char *text)
{
    fputc('"', stream);
    while (*text != '\0') {
        const uint32_t character = ps_utf8_next(&text);
        if (character == '"' || character == '\\') {
            fprintf(stream, "\\%c", (int)character);
        } else if (character >= ' ' && character <= '~') {
            fputc((int)character, stream);
        } else {
            fprintf(stream, "\\U%08x", character);
        }
    }
    fputc('"', stream);
}

static void write_list(FILE *stream, const char *name, const char *const *items, uint32_t count)
{
    fprintf(stream, "%s = [", name);
    for (uint32_t i = 0; i < count; i++) {
        fputs(i > 0 ? ", " : "", stream);
        write_literal(stream, items[i]);
    }
    fputs("]\n", stream);
}

static void begin_protocol(FILE *stream, const ps_worklist *worklist)
{
    const ps_opentrons_deck *deck = worklist->details;
    fputs("# Written by poolsift. Simulate it, and run it with water, before it handles samples.\n",
          stream);
    if (swaps_plates(worklist, deck)) {
        fputs("from opentrons import protocol_api\n", stream);
    }
    fprintf(stream,
            "\nmetadata = {\"protocolName\": \"poolsift %s: %ss\"}\n"
            "requirements = {\"robotType\": \"%s\", \"apiLevel\": \"2.16\"}\n\n"
            "PIPETTE = \"%s\"\nMOUNT = \"%s\"\n"
            "TARGET_LABWARE = \"%s\"\nSOURCE_LABWARE = \"%s\"\nTIP_LABWARE = \"%s\"\n",
            worklist->batch->id.text, worklist->target, deck->flex ? "Flex" : "OT-2", deck->pipette,
            ps_setting_text(worklist->settings, PS_OPT_MOUNT), deck->target_labware,
            deck->source_labware, deck->tip_labware);
    const char *const *slots = slot_names[deck->flex];
    const uint32_t targets = worklist->target_plates;
    write_list(stream, "TARGET_SLOTS", slots, targets);
    write_list(stream, "SOURCE_SLOTS", slots + targets, deck->source_slots);
    write_list(stream, "TIP_SLOTS", slots + targets + deck->source_slots, deck->tip_racks);
    write_list(stream, "TARGET_PLATES", worklist->target_labels, targets);
    write_list(stream, "SOURCE_PLATES", worklist->source_labels, worklist->transfers.plate_count);
    fputs("\n# One tip each: source plate, its well, microlitres for each target well, and those\n"
          "# wells. Plates are places in the two lists above.\n"
          "STROKES = [\n",
          stream);
}

static void write_protocol_stroke(FILE *stream, const ps_worklist *worklist,
                                  const ps_stroke *stroke)
{
    fprintf(stream, "    (%u, \"%s\", %s, [", stroke->plate, ps_well_format(stroke->well).text,
            ps_volume_number(stroke->volume, PS_MICROLITRE).text);
    for (uint32_t i = 0; i < stroke->target_count; i++) {
        const ps_position target = ps_layout_position(&worklist->batch->layout, stroke->targets[i]);
        fprintf(stream, "%s(%u, \"%s\")", i > 0 ? ", " : "", target.plate,
                ps_well_format(target.well).text);
    }
    fputs("]),\n", stream);
}

static void end_protocol(FILE *stream, const ps_worklist *worklist)
{
    const ps_opentrons_deck *deck = worklist->details;
    fputs(load_deck, stream);
    fputs(deck->flex ? load_flex_trash : "", stream);
    fputs(start_stroke, stream);
    fputs(swaps_plates(worklist, deck) ? swap_plate : "", stream);
    fputs(measure_draw, stream);
    fputs(deck->flex ? set_flex_mode : "", stream);
    fputs(finish_stroke, stream);
}

const ps_worklist_format ps_worklist_opentrons = {
    .name = "opentrons",
    .prepare = prepare_opentrons,
    .begin = begin_protocol,
    .stroke = write_protocol_stroke,
    .end = end_protocol,
};
