/* Text, tables, sample lists and matrices. Results are tested through the program. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "batch/csv_writer.h"
#include "input/matrix_file.h"
#include "input/results/value.h"
#include "input/sample_list.h"
#include "support/check.h"

typedef struct {
    char text[8192];
} summary;

static void add(summary *to, const char *first, const char *second)
{
    const size_t used = strlen(to->text);
    snprintf(to->text + used, sizeof to->text - used, "%s%s", first, second);
}

typedef poolsift_status (*describer)(ps_document *, summary *, ps_notes *, poolsift_error *);

/* What a reader makes of the text, or its error after the line's number. */
static summary outcome(const char *text, describer describe)
{
    const ps_bytes bytes = {strdup(text), strlen(text)};
    ps_document document = {0};
    ps_notes notes = {0};
    poolsift_error error = {0};
    summary result = {""};
    assert_non_null(bytes.data);
    if (ps_document_parse(&bytes, "file", &document, &error) != POOLSIFT_OK ||
        describe(&document, &result, &notes, &error) != POOLSIFT_OK) {
        snprintf(result.text, sizeof result.text, "%zu: %s", error.line, error.message);
    }
    free(bytes.data);
    ps_document_free(&document);
    ps_notes_free(&notes);
    return result;
}

typedef struct {
    const char *text;
    const char *expected; /* the whole summary, or the start of the error */
} example;

static void check_examples(const example *examples, size_t count, describer describe)
{
    for (size_t i = 0; i < count; i++) {
        summary result = outcome(examples[i].text, describe);
        if (strstr(examples[i].expected, ": ") != NULL) {
            result.text[strlen(examples[i].expected)] = '\0';
        }
        assert_string_equal(result.text, examples[i].expected);
    }
}

static poolsift_status describe_cells(ps_document *document, summary *result, ps_notes *notes,
                                      poolsift_error *error)
{
    (void)notes;
    (void)error;
    for (size_t i = 0; i < document->sheets->count; i++) {
        const ps_row *row = &document->sheets->rows[i];
        char line[32];
        snprintf(line, sizeof line, "%zu", row->line);
        add(result, i > 0 ? " " : "", line);
        for (size_t column = 0; column < row->count; column++) {
            add(result, "|", row->cells[column]);
        }
    }
    return POOLSIFT_OK;
}

static void text_becomes_cells(void **state)
{
    (void)state;
    static const example examples[] = {
        {"a,b\n\nc,\n", "1|a|b 2 3|c|"},
        {"a;b\r1,5;2,5", "1|a|b 2|1,5|2,5"},
        {"a\tb\r\r\nx, y\t\"z\"\r\n", "1|a|b 2|x, y|z"},
        {"\"a\nb\",\"c\"\"d\"\ne,f", "1|a\nb|c\"d 3|e|f"},
        {"5\" tube,\"open\nx,\"y,z\"\n", "1|5\" tube|\"open 2|x|y,z"},
        {"\"big\" tube,b\nc,d\n", "1|\"big\" tube|b 2|c|d"},
        {"sep=;\na,b;c\n", "2|a,b|c"},
        {"\xEF\xBB\xBF\xC2\xA0x ,\" y \"\n\x1A", "1|x|y"},
        {"caf\xE9 \x80\n", "1|café €"},
        {"é,é,\xE9\n", "1|é|é|é"},
        {"```csv\na,b\n```\n", "1 2|a|b 3"},
        {"%PDF-1.4", "0: this is a PDF"}};
    check_examples(examples, PS_COUNT(examples), describe_cells);
}

static poolsift_status describe_samples(ps_document *document, summary *result, ps_notes *notes,
                                        poolsift_error *error)
{
    ps_samples samples = {0};
    const poolsift_status status =
        ps_sample_list_parse(document, "file", (ps_plate_shape){2, 1}, &samples, notes, error);
    for (uint32_t i = 0; status == POOLSIFT_OK && i < samples.count; i++) {
        const ps_well_name well = ps_well_format(samples.items[i].well);
        add(result, i > 0 ? " " : "", samples.items[i].name);
        add(result, "@", samples.items[i].plate);
        add(result, "/", well.text);
    }
    ps_samples_free(&samples);
    return status;
}

static void sample_lists(void **state)
{
    (void)state;
    static const example examples[] = {
        {"007\n1E4\n\n'=x\n", "007@1/A1 1E4@1/B1 =x@2/A1"},
        {"# from the freezer\n#1\n", "#1@1/A1"},
        {"Samples\n\nSample ID\na\nname\n", "a@1/A1 name@1/B1"},
        {"Name:,Monday\nid,age\na,3\n", "a@1/A1"},
        {";Sample #;Well Position;Barcode;Rack\n;1;b 02;x;R\n;2;AF48;y;R\n", "x@R/B2 y@R/AF48"},
        {"sample,source_well\na,\nb,A1\nsample,source_well\nc,\n", "a@1/B1 b@1/A1 c@2/A1"},
        {"sample,plate\na,P\nb,Q\nc,P\n", "a@P/A1 b@Q/A1 c@P/B1"},
        {"name,row,col\na,C,7\n", "a@1/C7"},
        {"sample,location\na,freezer 2\n", "a@1/A1"},
        {"sample,position\na,\nb,C7\n", "a@1/A1 b@1/C7"},
        {"sample,position\na,C0\nb,C7\n", "2: \"C0\" is not a well"},
        {"Tube Position,Tube ID,Rack ID\nA01,a,R\nA02,b,R\n", "a@R/A1 b@R/A2"},
        {"sample,rack position\na,1\nb,2\n", "a@1/A1 b@1/B1"},
        {"sample\na&nbsp;\n", "a&nbsp;@1/A1"},
        {"a\nb;\nc", "a@1/A1 b;@1/B1 c@2/A1"},
        {"a;\nb;\nc\n", "a@1/A1 b@1/B1 c@2/A1"},
        {"a\n;\n\"b\";\nc\nd\n", "a@1/A1 b@1/B1 c@2/A1 d@2/B1"},
        {"# 1\n# 2\n", "# 1@1/A1 # 2@1/B1"},
        {"sample\n\"a\r\nb\"\n", "a\nb@1/A1"},
        {"", "0: the sample list is empty"},
        {"sample\n", "0: the list has a header but no samples"},
        {"sample\na\nb\na\n", "4: the sample name \"a\" is repeated: it is also on line 2"},
        {"a\nb\nc\nid\nd\n", "4: \"id\" could be the header or a sample"},
        {"a,A1\nb,B1\n", "1: there are several columns"},
        {"sample\nLee, A\n", "2: \"A\" stands past the last heading"},
        {"sample,Sample\na,b\n", "1: two columns are headed"},
        {"sample,well\n,A1\n", "2: the row with \"A1\" has no sample name"},
        {"sample\n\"a\nb\n", "2: the quote that opens \"a is never closed"},
        {"sample,well\na,A0\n", "2: \"A0\" is not a well"},
        {"sample,well\na,A1\nb,a01\n",
         "3: well A1 of plate \"1\" already holds the sample of line 2"},
        {"sample,plate,well\na,P,A1\nb,,B1\n", "3: sample \"b\" has a well but no plate"},
        {"sample,plate\na,P\nb,P\nc,P\n", "4: plate \"P\" has more samples than its 2 wells"}};
    check_examples(examples, PS_COUNT(examples), describe_samples);
}

/* Whatever the writer is given between two letters comes back as the same name. */
static void written_names_come_back(void **state)
{
    (void)state;
    static const char awkward[] = "\",;\t\n '=+-@#x";
    uint64_t seed = 0;
    for (int round = 0; round < 2000; round++) {
        char name[8] = "";
        for (size_t i = 0; i + 1 < sizeof name; i++) {
            name[i] = awkward[ps_mix(++seed) % (sizeof awkward - 1)];
        }
        name[0] = "\"'=-x"[round % 5];
        name[sizeof name - 2] = "\";x"[round % 3];
        char text[128];
        FILE *stream = fmemopen(text, sizeof text, "w");
        assert_non_null(stream);
        fputs("sample,source_well\n", stream);
        ps_csv_text(stream, name);
        fputs(",A1\n", stream);
        assert_int_equal(fclose(stream), 0);
        summary expected = {""};
        add(&expected, name, "@1/A1");
        const summary result = outcome(text, describe_samples);
        assert_string_equal(result.text, expected.text);
    }
}

/* Each sample's label, if any, and its pools. */
static poolsift_status describe_matrix(ps_document *document, summary *result, ps_notes *notes,
                                       poolsift_error *error)
{
    ps_matrix_file matrix = {0};
    const poolsift_status status = ps_matrix_file_parse(document, "file", &matrix, notes, error);
    for (uint32_t i = 0; status == POOLSIFT_OK && i < matrix.design->samples; i++) {
        char column[16] = "";
        memset(column, '0', matrix.design->pools);
        for (uint32_t j = 0; j < ps_design_weight(matrix.design, i); j++) {
            column[ps_design_column(matrix.design, i)[j]] = '1';
        }
        add(result, i > 0 ? " " : "", matrix.sample_labels != NULL ? matrix.sample_labels[i] : "");
        add(result, "=", column);
    }
    ps_matrix_file_free(&matrix);
    return status;
}

static void matrices(void **state)
{
    (void)state;
    static const example examples[] = {
        {"1,0,1\n0,0,1\n", "=10 =00 =11"},
        {"Our design\n\n;1,0;0,0;1,0;\n\n;0,0;0,0;1,0;\n", "=10 =00 =11"},
        {"1 0 1\n0  0 1\n", "=10 =00 =11"},
        {"101\n001\n", "=10 =00 =11"},
        {"TRUE,false\n1.0e+00,0\n", "=11 =00"},
        {"1\n0\n1\n", "=101"},
        {"a,b,c\n1,0,1\n0,0,1\n", "a=10 b=00 c=11"},
        {"#1,1,0\n#2,0,1\n", "=10 =01"},
        {",0,1\n0,1,0\n1,0,1\n", "0=10 1=01"},
        {",0,1,2\n0,1,0,1\n1,0,0,1\n2,1,1,1\n", "0=101 1=001 2=111"},
        {"1,2,3\n1,0,1\n", "1=1 2=0 3=1"},
        {"pool,1,2\n1,1,0\n2,0,1\n", "1=10 2=01"},
        {"a,b\nP1,1,0\nP2,0,1\n", "a=10 b=01"},
        {"a,b,pool,note\n1,0,P1,new\n0,1,P2,\n", "a=10 b=01"},
        {",Pool 0,Pool 1\nx,1,0\ny,1,1\nz,0,1\n", "x=10 y=11 z=01"},
        {"2,0,1\n0,1,1\n1,1,0\n", "1: \"2\" in column 1 is neither 0 nor 1"},
        {"1,0,2\n0,1,1\n1,1,0\n", "1: \"2\" in column 3 is neither 0 nor 1"},
        {"#N/A,0,1\n0,1,1\n1,1,0\n", "1: \"#N/A\" in column 1"},
        {"1,,1\n0,1,1\n", "1: \"\" in column 2"},
        {"1,0,1\n0,1\n", "2: this row ends at column 2"},
        {"a,a\n1,0\n", "0: the label \"a\" is repeated"},
        {"a,b,c\n1,0\n", "1: these labels do not match"},
        {"a,b\n", "0: the file has no rows of 0 and 1"}};
    check_examples(examples, PS_COUNT(examples), describe_matrix);
}

static void numbers(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double value;
        char decimal;
        char doubtful;
    } examples[] = {{"12", 12, 0, 0},
                    {"-0,125", -0.125, ',', 0},
                    {"1,234", 1.234, 0, ','},
                    {"1.234", 1.234, 0, '.'},
                    {"1234,567", 1234.567, ',', 0},
                    {"1,234.5", 1234.5, '.', 0},
                    {"1.234.567", 1234567, ',', 0},
                    {"1 234,5", 1234.5, ',', 0},
                    {"1,530E+003", 1530, ',', 0},
                    {"−.5", -0.5, '.', 0},
                    {"１２", 12, 0, 0},
                    {"=\"0.5\"", 0.5, '.', 0}};
    for (size_t i = 0; i < PS_COUNT(examples); i++) {
        const ps_value value = ps_value_parse(examples[i].text, false);
        assert_int_equal(value.status, PS_READING_NUMBER);
        assert_near(value.number.value, examples[i].value, 0);
        assert_int_equal(value.number.decimal, examples[i].decimal);
        assert_int_equal(value.number.doubtful, examples[i].doubtful);
    }
    static const char *const others[] = {"1,23,4",    "1.2.3", "0x10",   "1e999",        "12 34",
                                         "0.5 OD",    "5-",    ".",      "not negative", "neg 2",
                                         "negative?", "ND",    "neg/pos"};
    for (size_t i = 0; i < PS_COUNT(others); i++) {
        assert_int_equal(ps_value_parse(others[i], true).status, PS_READING_INVALID);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(text_becomes_cells),
                                       cmocka_unit_test(sample_lists),
                                       cmocka_unit_test(written_names_come_back),
                                       cmocka_unit_test(matrices), cmocka_unit_test(numbers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
