# Turns lines of k,n,series,pools into an SVG with one panel for each k. See plot-bounds.sh.

function series(key, colour, dashes) {
    keys[++series_count] = key
    style[key] = "fill=\"none\" stroke-width=\"2\" stroke=\"" colour "\" stroke-dasharray=\"" dashes "\""
    colours[key] = colour
    planned[key] = dashes == "none"
}

function text(x, y, anchor, colour, words) {
    printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n",
        x, y, anchor, colour, words
}

function x_of(panel, n) {
    return LEFT + (panel - 1) * PITCH + WIDTH * log(n / sizes[1]) / log(sizes[size_count] / sizes[1])
}

function y_of(count) {
    return BOTTOM - HEIGHT * count / highest
}

function draw_axes(panel,    left, count, i) {
    left = x_of(panel, sizes[1])
    for (count = 0; count <= highest; count += TICK) {
        printf "<path d=\"M%.1f %.1fh%d\" stroke=\"#e2e2e2\"/>\n", left, y_of(count), WIDTH
        text(left - 8, y_of(count) + 4, "end", INK, count)
    }
    for (i = 1; i <= size_count; i++) {
        text(x_of(panel, sizes[i]), BOTTOM + 18, "middle", INK, sizes[i])
    }
    text(left + WIDTH / 2, BOTTOM + 38, "middle", INK, "samples")
    text(left + WIDTH / 2, BOTTOM - HEIGHT - 14, "middle", INK,
         "Pools for up to " positives[panel] " positives, no gap")
}

function draw_series(panel, key,    i, x, y, points) {
    for (i = 1; i <= size_count; i++) {
        x = x_of(panel, sizes[i])
        y = y_of(pools[positives[panel], sizes[i], key])
        points = points sprintf(" %.1f,%.1f", x, y)
        if (planned[key]) {
            printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\"/>\n", x, y, colours[key]
        }
    }
    printf "<polyline points=\"%s\" %s/>\n", substr(points, 2), style[key]
    if (planned[key] || key ~ /_lll$/) {
        text(x + 7, y + 4, "start", colours[key], pools[positives[panel], sizes[size_count], key])
    }
}

function draw_legend(    i, x, y, key) {
    x = LEFT + panel_count * PITCH - 20
    y = BOTTOM - HEIGHT - 18
    for (i = 1; i <= series_count; i++) {
        key = keys[i]
        if (i == 1 || planned[key] != planned[keys[i - 1]]) {
            y += 34
            text(x, y, "start", INK, planned[key] ? "poolsift plan --design" : "poolsift bounds")
        }
        y += 21
        printf "<path d=\"M%d %dh30\" %s/>\n", x, y - 4, style[key]
        text(x + 38, y, "start", colours[key], key)
    }
}

BEGIN {
    LEFT = 50; WIDTH = 270; PITCH = 350; BOTTOM = 440; HEIGHT = 400; TICK = 25; INK = "#222222"
    series("superimposed_agarwal", "#666666", "2 3")
    series("superimposed_qary", "#8e5aa8", "2 3")
    series("superimposed_union", "#666666", "9 3 2 3")
    series("superimposed_lll", "#c85200", "7 4")
    series("selector_lll", "#0072b2", "7 4")
    series("counting_lower", INK, "2 3")
    series("selector", "#0072b2", "none")
    series("superimposed", "#c85200", "none")
    series("compact", "#00845f", "none")
}

$3 in style {
    if (!seen["k" $1]++) positives[++panel_count] = $1
    if (!seen["n" $2]++) sizes[++size_count] = $2
    pools[$1, $2, $3] = $4
    while (highest < $4 + 0) highest += TICK
}

END {
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"",
        LEFT + panel_count * PITCH + 190, BOTTOM + 52
    print " font-family=\"sans-serif\" font-size=\"13\">"
    print "<title>The paper's bounds beside the pools that poolsift plans</title>"
    print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
    for (panel = 1; panel <= panel_count; panel++) {
        draw_axes(panel)
        for (s = 1; s <= series_count; s++) draw_series(panel, keys[s])
    }
    draw_legend()
    print "</svg>"
}
