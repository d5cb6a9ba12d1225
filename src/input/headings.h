/* Column headings and keywords as people write them: "Pool #", "pool number", "SAMPLE_ID". */
#ifndef PS_INPUT_HEADINGS_H
#define PS_INPUT_HEADINGS_H

#include "input/table.h"
#include "lab/well.h"

/* Text without case, spaces or punctuation: "Sample ID" is "sampleid". Longer text is cut, and
 * then matches no word. */
typedef struct {
    char text[96];
} ps_folded;

ps_folded ps_fold(const char *text);

/* `words` are folded and separated by |. One that ends with * matches whatever starts so. Gives the
 * place of the first match from 1, or 0. */
unsigned ps_folded_rank(const ps_folded *folded, const char *words);

/* True when the text folds to one of the words. */
bool ps_text_is(const char *text, const char *words);

/* The column headed by the earliest of the words, the leftmost of equals; or PS_NO_COLUMN. */
size_t ps_heading_find(const ps_row *header, const char *words);

/* True for a row that repeats the header, as where files were joined. */
bool ps_header_repeats(const ps_row *header, const ps_row *row);

/* The well whose row letter and column number stand in two cells. */
bool ps_well_join(const char *letter, const char *number, ps_well *well);

/* The ASCII character that a full-width form or a dash stands for, and any other itself. */
uint32_t ps_plain_character(uint32_t character);

#define PS_POOL_HEADINGS "pool|poolnumber|poolno|poolnr|poolnum|poolid|poolindex|poolname"
#define PS_SAMPLE_HEADINGS                                                                         \
    "sample|sampleid|samplename|samplebarcode|samples|sampleids|samplenames|sampleidentifier|"     \
    "specimen|specimenid|specimenname|barcode|barcodes|tubebarcode|tubeid|accession|"              \
    "accessionnumber|accessionno|samplecode|id|ids|identifier|samplenumber|sampleno|samplenr|"     \
    "name|names|patientid|subjectid"
#define PS_WELL_HEADINGS                                                                           \
    "wellposition|wellpositions|well|wells|wellname|welllocation|wellpos|poolwell|position|pos|"   \
    "samplepos|wellid|wellnumber|wellno|location|destinationwell"
#define PS_ROW_HEADINGS "row|wellrow|platerow|rowletter"
#define PS_COLUMN_HEADINGS "column|col|wellcol|wellcolumn|platecolumn|columnnumber"
#define PS_PLATE_HEADINGS                                                                          \
    "plate|poolplate|platenumber|plateno|platenr|plateid|platename|wellplatename|platebarcode"

#endif
