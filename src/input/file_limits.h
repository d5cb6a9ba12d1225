/* What the readers accept, well above what labs bring. poolsift-inputs(5) states the same. */
#ifndef PS_INPUT_FILE_LIMITS_H
#define PS_INPUT_FILE_LIMITS_H

enum {
    PS_MEBIBYTE = 1 << 20,
    PS_MAX_FILE_BYTES = 128 * PS_MEBIBYTE,
    PS_MAX_RESULTS_BYTES = 64 * PS_MEBIBYTE,
    PS_MAX_LINE_BYTES = 4 * PS_MEBIBYTE,
    PS_MAX_ROWS = 4000000,   /* in all the sheets of a file, blank ones too */
    PS_MAX_CELLS = 25000000, /* likewise */
    PS_MAX_UNPACKED_BYTES = 256 * PS_MEBIBYTE,
    PS_MAX_XML_DEPTH = 64,
    PS_MAX_SHEETS = 1000,
    PS_MAX_NAME_BYTES = 4096,
    PS_MAX_READS = 2000,
    PS_MAX_VALUES = 2000000 /* in all the reads of a file */
};

#endif
