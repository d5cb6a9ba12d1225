#include "input/results/vocabulary.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* Beside "Ct", these make it something other than the well's own cycle. */
static const char derived_words[] =
    "mean|avg|average|median|sd|std|stdev|stddev|dev|se|sem|error|cv|min|max|conf|confidence|"
    "threshold|thresh|delta|d|dd|automatic|auto|adjusted|equivalent|corrected|cutoff|limit|method|"
    "range|call|status|?|??";

static const char aside_words[] = PS_POOL_HEADINGS
    "|" PS_SAMPLE_HEADINGS "|" PS_WELL_HEADINGS "|" PS_PLATE_HEADINGS "|" PS_ROW_HEADINGS
    "|" PS_COLUMN_HEADINGS "|" PS_TARGET_HEADINGS "|" PS_DYE_HEADINGS "|" PS_CYCLE_HEADINGS
    "|source*|retestwell*|retestplate|batch*|reason|basis|note*|wellnote|comment*|"
    "remark*|operator|user|date*|time*|meastime*|temp*|volume*|dilution*|concdil|"
    "count|n|no|nr|number|index|line|size|poolsize|pools|stddev|stdev|sd|cv|"
    "content|layout|type|sampletype|group|task|color|omit|include|replicate|"
    "replicateinfo|repeat|platerepeat|wellrepeat|loop|flashes*|scanx|scany|"
    "setpoint|biologicalsetname|standard|negative|neg|clear|cleared|valid|invalid|"
    "pass|passed|fail|failed|ok|qc*|done|tested|checked|control|iscontrol";

/* Counts the words of the text that are in the list. */
static size_t count_words(const char *text, const char *words)
{
    static const char breaks[] = " _-:()[]/,.\n";
    size_t count = 0;
    for (text += strspn(text, breaks); *text != '\0'; text += strspn(text, breaks)) {
        const size_t length = strcspn(text, breaks);
        char word[16];
        snprintf(word, sizeof word, "%.*s", (int)PS_MIN(length, sizeof word), text);
        count += ps_text_is(word, words);
        text += length;
    }
    return count;
}

/* The Cyrillic letter of "Cт" survives few changes of encoding. */
static bool is_mangled_ct(const char *text)
{
    const ps_folded folded = ps_fold(text);
    return text[0] == 'C' && text[1] != '\0' && strlen(text) < 24 &&
           folded.text[1 + strspn(folded.text + 1, "?")] == '\0';
}

/* What is left of the delta in "ΔCt". */
static bool starts_mangled(const char *text)
{
    return text[0] == '?' || text[0] == '_';
}

bool ps_heading_is_plain_cq(const char *text)
{
    if (starts_mangled(text)) {
        return false;
    }
    return is_mangled_ct(text) ||
           ps_text_is(text, "ct|cq|cp|crt|ctvalue*|cqvalue*|cpvalue*|ctwert|cyclethreshold|"
                            "thresholdcycle*|quantificationcycle|crossingpoint");
}

static bool has_cq_word(const char *text)
{
    return !starts_mangled(text) && count_words(text, "ct|cq|cp|crt|cts|cqs") > 0;
}

bool ps_text_mentions_cq(const char *text)
{
    return ps_heading_is_plain_cq(text) ||
           (has_cq_word(text) && count_words(text, "delta|d|dd|?|??|sd|dev") == 0);
}

static bool is_wavelength(const char *text)
{
    text += toupper((unsigned char)*text) == 'A';
    return strspn(text, "0123456789") == 3;
}

/* Under "is negative", yes and 1 mean the opposite of what they do elsewhere. */
static bool is_inverted(const ps_folded *folded)
{
    static const char *const denials[] = {"negativ",     "notdetected",  "undetected",
                                          "nonreactive", "notreactive",  "absent",
                                          "noamp",       "notamplified", "undetermined"};
    bool denies = false;
    for (size_t i = 0; i < PS_COUNT(denials); i++) {
        denies |= strstr(folded->text, denials[i]) != NULL;
    }
    /* "Detected/not detected" names both outcomes. */
    return denies && strstr(folded->text, "pos") == NULL &&
           strstr(folded->text, "result") == NULL &&
           ps_folded_rank(folded, "detected*|reactive*|present*|amp*") == 0;
}

ps_heading_kind ps_heading_kind_of(const char *heading)
{
    if (ps_heading_is_plain_cq(heading) ||
        (has_cq_word(heading) && count_words(heading, derived_words) == 0)) {
        return PS_HEADING_CQ;
    }
    const ps_folded folded = ps_fold(heading);
    if (ps_folded_rank(&folded, "result|results|poolresult|testresult|retestresult|finalresult|"
                                "pcrresult|sampleresult|call|outcome|interpretation|value|values|"
                                "positive|detected|ergebnis|resultado|resultat") != 0) {
        return PS_HEADING_RESULT;
    }
    if (is_inverted(&folded) || ps_folded_rank(&folded, aside_words) != 0) {
        return PS_HEADING_ASIDE;
    }
    const bool measure =
        is_wavelength(heading) ||
        ps_folded_rank(&folded,
                       "od*|opticaldensity*|abs*|rfu*|endrfu|rlu*|fluorescence*|lum*|"
                       "signal*|reading*|rawdata*|measurement*|result*|retest|status") != 0;
    return measure ? PS_HEADING_MEASURE : PS_HEADING_OTHER;
}

bool ps_text_is_layout(const char *text)
{
    return ps_text_is(text, "layout*|platelayout|platemap|map|dilution*|standardconcentration*|"
                            "concdil|wellid|name|content|sample|samples|sampleid*|samplename*|"
                            "pool|pools|poolnumber*|count|stddev|stdev|cv");
}

bool ps_text_is_moment(const char *text)
{
    const size_t number = strspn(text, "0123456789.");
    if (number > 0) {
        return (text[number] == ':' && isdigit((unsigned char)text[number + 1])) ||
               ps_text_is(text + number, "s|sec|min|h");
    }
    const ps_folded folded = ps_fold(text);
    const size_t word = strcspn(folded.text, "0123456789");
    return folded.text[word] != '\0' &&
           ((word == 5 && strncmp(folded.text, "cycle", word) == 0) ||
            (word == 8 && strncmp(folded.text, "interval", word) == 0));
}
