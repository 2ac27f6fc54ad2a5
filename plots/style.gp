# The one style of every figure. Lengths are in pixels of the SVG; the PNG has twice as many.

font_size = 13
title_size = 15
ink = "#222222"

# Okabe and Ito's palette, whose colours stay apart under the common colour-vision deficiencies.
shade(colour) = \
    colour eq "blue"      ? 0x0072B2 : \
    colour eq "green"     ? 0x009E73 : \
    colour eq "vermilion" ? 0xD55E00 : \
    colour eq "orange"    ? 0xE69F00 : \
    colour eq "purple"    ? 0xCC79A7 : \
    colour eq "sky"       ? 0x56B4E9 : \
    colour eq "yellow"    ? 0xF0E442 : \
    colour eq "grey"      ? 0x8C8C8C : 0x111111

# The colour mixed with white, of which `strength` is left.
channel(value, shift, strength) = int(255 - strength * (255 - ((value >> shift) & 255))) << shift
tint(value, strength) = \
    channel(value, 16, strength) + channel(value, 8, strength) + channel(value, 0, strength)

pen(value) = sprintf(" linecolor rgb '#%06X'", value)
wash(value) = sprintf(" linecolor rgb '#80%06X'", value)
head(length) = sprintf(" head filled size screen %f,20 fixed", length / real(Width))

# How a series is drawn. Its columns are x, y, u and v.
look(style, value) = \
    style eq "line"     ? "1:2 with lines linewidth 2" . pen(value) : \
    style eq "dashed"   ? "1:2 with lines linewidth 1.8 dashtype (7,6)" . pen(value) : \
    style eq "dotted"   ? "1:2 with lines linewidth 1.3 dashtype (2,5)" . pen(value) : \
    style eq "faint"    ? "1:2 with lines linewidth 0.7" . wash(value) : \
    style eq "flow"     ? "1:2 with lines linewidth 1.1" . pen(value) : \
    style eq "band"     ? "1:2:3 with filledcurves fill transparent solid 0.25 noborder" . pen(value) : \
    style eq "area"     ? "1:2 with filledcurves closed fill transparent solid 0.25 noborder" . pen(value) : \
    style eq "solid"    ? "1:2 with filledcurves closed fill solid 1 noborder" . pen(tint(value, 0.45)) : \
    style eq "dots"     ? "1:2 with points pointtype 7 pointsize 1.2*marker" . pen(value) : \
    style eq "circles"  ? "1:2 with points pointtype 6 pointsize 1.15*marker linewidth 1.6" . pen(value) : \
    style eq "diamonds" ? "1:2 with points pointtype 13 pointsize diamond" . pen(value) : \
    style eq "crosses"  ? "1:2 with points pointtype 2 pointsize 0.95*marker linewidth 1.7" . pen(value) : \
    style eq "arrows"   ? "1:2:3:4 with vectors" . head(9) . " linewidth 1.4" . pen(value) : \
    style eq "field"    ? "1:2:3:4 with vectors" . head(4) . " linewidth 0.7" . pen(tint(value, 0.65)) : \
    style eq "heads"    ? "1:2:3:4 with vectors" . head(8) . " linewidth 0.7" . pen(value) : \
                          "1:2 with points pointtype 7 pointsize 1.15*marker linecolor rgb 'white'"

# Powers of ten label a logarithmic axis that spans several of them.
tick_format(logarithmic, from, to) = logarithmic && to >= 1000 * from ? "10^{%T}" : "%.10h"

set encoding utf8
if (format eq "svg") {
    set terminal svg size Width,Height fixed enhanced font "sans-serif,".font_size \
        background "white" rounded
    marker = 0.72
    diamond = 0.7
} else {
    # Cairo takes a font's size in points, at 96 pixels to the inch.
    set terminal pngcairo size 2*Width,2*Height enhanced font "sans-serif,".font_size \
        background "white" rounded fontscale 1.5 linewidth 2 dashlength 2
    marker = 1.9
    diamond = 3.1
}

set minussign
set style line 1 linecolor rgb "#444444" linewidth 0.9
set style line 2 linecolor rgb "#E8E8E8" linewidth 0.7
set clip two
unset key
