# Draws one figure to standard output:
#
#     gnuplot -d -e "format='svg'" DATA.gp style.gp figure.gp
#
# DATA.gp holds only numbers and strings; lib/figures/gnuplot.cpp writes it. A frame is a panel, or
# the whole sheet with the title and the legend. Frame f owns the series and the notes after those
# of frame f - 1, up to LastSeries[f] and LastNote[f]. No user's text ever reaches `evaluate`.

# gnuplot's SVG driver lets some markup through, so there the text is put in afterwards.
wording(i) = Text[i] eq "" ? "" : format eq "svg" ? sprintf("[text %d]", i) : Text[i]
layer(s, style) = sprintf("$Points index %d using %s, ", s - 1, look(style, shade(Colour[s])))

set multiplot
series = 0
note = 0
do for [f = 1:|Framed|] {
    set lmargin at screen Left[f] / Width
    set rmargin at screen Right[f] / Width
    set bmargin at screen Bottom[f] / Height
    set tmargin at screen Top[f] / Height

    unset logscale
    unset xtics
    unset ytics
    set xrange [XFrom[f]:XTo[f]]
    set yrange [YFrom[f]:YTo[f]]
    if (XLog[f]) { set logscale x }
    if (YLog[f]) { set logscale y }

    if (Framed[f]) {
        set border 3 back linestyle 1
        set xtics XStep[f] out nomirror scale 0.6,0.3 offset 0,0.2 textcolor rgb ink
        set ytics YStep[f] out nomirror scale 0.6,0.3 offset 0.3,0 textcolor rgb ink
        set format x tick_format(XLog[f], XFrom[f], XTo[f])
        set format y tick_format(YLog[f], YFrom[f], YTo[f])
        set grid back linestyle 2
    } else {
        unset border
        unset grid
    }

    unset label
    do for [n = note + 1:LastNote[f]] {
        set label n wording(n) at screen NoteX[n] / Width, NoteY[n] / Height noenhanced front \
            textcolor rgb ink center
        if (NoteRole[n] eq "starts") { set label n left }
        if (NoteRole[n] eq "ends") { set label n right }
        if (NoteRole[n] eq "upright") { set label n rotate by 90 }
        if (NoteRole[n] eq "title") { set label n font ",".title_size }
    }
    note = LastNote[f]

    layers = ""
    do for [s = series + 1:LastSeries[f]] {
        if (Style[s] eq "circles") { layers = layers . layer(s, "blank") }
        if (Style[s] eq "solid" && Framed[f]) { set border 3 front linestyle 1 }
        layers = layers . layer(s, Style[s])
    }
    series = LastSeries[f]
    # The last, undefined curve lets a frame without data be drawn too.
    evaluate "plot " . layers . "NaN"
}
unset multiplot
