/* What was observed in one well, before any rule is applied. */
#ifndef PS_DECODE_READING_H
#define PS_DECODE_READING_H

typedef enum {
    PS_READING_MISSING,   /* no result: an empty cell, or a well that the file lacks */
    PS_READING_NUMBER,    /* `value` holds it */
    PS_READING_NO_SIGNAL, /* read, and nothing amplified */
    PS_READING_OVER,      /* above the instrument's range */
    PS_READING_UNDER,     /* below it */
    PS_READING_OMITTED,   /* masked or left out in the instrument's software */
    PS_READING_INVALID,   /* failed, or a word such as "invalid" or "equivocal" */
    PS_READING_POSITIVE,  /* a word; 1 and 0 stay numbers */
    PS_READING_NEGATIVE
} ps_reading_status;

typedef struct {
    ps_reading_status status;
    double value;
} ps_reading;

/* The word for it in a `status` column. */
static inline const char *ps_reading_status_name(ps_reading_status status)
{
    static const char *const names[] = {"missing", "ok",      "no_signal", "over",    "under",
                                        "omitted", "invalid", "positive",  "negative"};
    return names[status];
}

#endif
