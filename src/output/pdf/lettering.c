#include "output/pdf/lettering.h"

#include <math.h>

#include "base/text.h"

enum {
    MOST_KEPT_SETTINGS = 20000
};

void ps_lettering_open(ps_lettering *lettering)
{
    lettering->fonts = pango_cairo_font_map_new();
    lettering->context = pango_font_map_create_context(lettering->fonts);
    lettering->settings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    lettering->missing = g_hash_table_new_full(g_int_hash, g_int_equal, g_free, NULL);

    /* Paper has no pixels to snap to, and the user's language must not choose the fonts. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    pango_cairo_context_set_font_options(lettering->context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(lettering->context, FALSE);
    pango_context_set_base_dir(lettering->context, PANGO_DIRECTION_LTR);
    pango_context_set_language(lettering->context, pango_language_from_string("en"));
}

void ps_lettering_close(ps_lettering *lettering)
{
    g_hash_table_destroy(lettering->missing);
    g_hash_table_destroy(lettering->settings);
    g_object_unref(lettering->context);
    g_object_unref(lettering->fonts);
}

/* Few fonts have Unicode's pictures of control characters, so those become ^[ and its like. */
static char *printable(const char *text)
{
    const uint32_t first_picture = ps_visible_character(0);
    GString *made = g_string_new(NULL);
    while (*text != '\0') {
        const uint32_t character = ps_visible_character(ps_utf8_next(&text));
        if (character == ps_visible_character('\n')) {
            g_string_append(made, "↵");
        } else if (character >= first_picture && character < first_picture + ' ') {
            g_string_append_printf(made, "^%c", (char)('@' + character - first_picture));
        } else if (character == ps_visible_character(0x7F)) {
            g_string_append(made, "^?");
        } else {
            g_string_append_unichar(made, character);
        }
    }
    return g_string_free(made, FALSE);
}

static void set_type(PangoLayout *layout, ps_face face, double size)
{
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(
        font, face == PS_FACE_MONO ? "DejaVu Sans Mono,monospace" : "DejaVu Sans,sans-serif");
    pango_font_description_set_weight(font, face == PS_FACE_BOLD ? PANGO_WEIGHT_BOLD
                                                                 : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_spacing(layout, pango_units_from_double(size / 8));
}

static ps_extent extent_of(PangoLayout *layout)
{
    int width = 0;
    int height = 0;
    pango_layout_get_size(layout, &width, &height);
    const int size = pango_font_description_get_size(pango_layout_get_font_description(layout));
    return (ps_extent){pango_units_to_double(width), pango_units_to_double(height),
                       pango_units_to_double(size)};
}

static void note_missing(ps_lettering *lettering, PangoLayout *layout)
{
    for (GSList *line = pango_layout_get_lines_readonly(layout); line != NULL; line = line->next) {
        for (GSList *run = ((PangoLayoutLine *)line->data)->runs; run != NULL; run = run->next) {
            const PangoGlyphString *glyphs = ((PangoGlyphItem *)run->data)->glyphs;
            for (int i = 0; i < glyphs->num_glyphs; i++) {
                const PangoGlyph glyph = glyphs->glyphs[i].glyph;
                if ((glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0) {
                    gint *character = g_new(gint, 1);
                    *character = (gint)(glyph & ~PANGO_GLYPH_UNKNOWN_FLAG);
                    g_hash_table_add(lettering->missing, character);
                }
            }
        }
    }
}

static PangoLayout *new_layout(ps_lettering *lettering, ps_words words)
{
    PangoLayout *layout = pango_layout_new(lettering->context);
    char *text = printable(words.text);
    pango_layout_set_text(layout, text, -1);
    /* A hyphen that a name does not have would change it, and so would a ligature when it is
     * copied out of the file. Other scripts need their ligatures. */
    PangoAttrList *attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    if (g_str_is_ascii(text)) {
        pango_attr_list_insert(attributes, pango_attr_font_features_new("liga=0"));
    }
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    g_free(text);

    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, words.width > 0 ? pango_units_from_double(words.width) : -1);
    pango_layout_set_alignment(layout, words.centred ? PANGO_ALIGN_CENTER : PANGO_ALIGN_LEFT);
    double size = words.size;
    set_type(layout, words.face, size);
    while (words.height > 0 && extent_of(layout).height > words.height && size > 0.5) {
        size = floor(size * 0.9 * 4) / 4;
        set_type(layout, words.face, size);
    }
    note_missing(lettering, layout);
    return layout;
}

/* Valid until the next call. */
static PangoLayout *layout_for(ps_lettering *lettering, ps_words words)
{
    char *key = g_strdup_printf(
        "%d %d %d %d %d %s", (int)words.face, words.centred, pango_units_from_double(words.size),
        pango_units_from_double(words.width), pango_units_from_double(words.height), words.text);
    PangoLayout *layout = g_hash_table_lookup(lettering->settings, key);
    if (layout != NULL) {
        g_free(key);
        return layout;
    }
    if (g_hash_table_size(lettering->settings) >= MOST_KEPT_SETTINGS) {
        g_hash_table_remove_all(lettering->settings);
    }
    layout = new_layout(lettering, words);
    g_hash_table_insert(lettering->settings, key, layout);
    return layout;
}

ps_extent ps_lettering_measure(ps_lettering *lettering, ps_words words)
{
    return extent_of(layout_for(lettering, words));
}

void ps_lettering_show(ps_lettering *lettering, cairo_t *cairo, ps_words words)
{
    cairo_set_source_rgb(cairo, words.grey, words.grey, words.grey);
    pango_cairo_show_layout(cairo, layout_for(lettering, words));
    cairo_new_path(cairo);
}

void ps_lettering_trace(ps_lettering *lettering, cairo_t *cairo, ps_words words)
{
    cairo_set_source_rgb(cairo, words.grey, words.grey, words.grey);
    pango_cairo_layout_path(cairo, layout_for(lettering, words));
    cairo_fill(cairo);
}

uint32_t ps_lettering_first_missing(const ps_lettering *lettering, const char *text)
{
    while (*text != '\0') {
        const gint character = (gint)ps_utf8_next(&text);
        if (g_hash_table_contains(lettering->missing, &character)) {
            return (uint32_t)character;
        }
    }
    return 0;
}
