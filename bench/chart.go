package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"html"
	"io"
	"math"
	"os"
	"strconv"
)

// A figure is one line of the chart's file: two speed-ups over lattigo.
type figure struct {
	group, label string
	ours         float64
	peer         string
	theirs       float64
}

// The layout, in pixels.
const (
	chartWidth  = 760
	margin      = 20
	barsLeft    = 230
	barsWidth   = 400
	barsTop     = 78
	barHeight   = 13
	figureStep  = 36
	headingStep = 26
)

const (
	oursColour = "#1f6feb"
	peerColour = "#aab2bd"
	textColour = "#1f2328"
	dimColour  = "#59636e"
)

func chart(w io.Writer, args []string) error {
	if len(args) != 1 || args[0] == "-h" {
		return errors.New("chart takes one CSV file, with the header group,row,negacyclic,peer,peer_speedup")
	}
	file, err := os.Open(args[0])
	if err != nil {
		return err
	}
	defer file.Close()
	figures, err := readFigures(file)
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	draw(w, figures)
	return nil
}

func readFigures(r io.Reader) ([]figure, error) {
	reader := csv.NewReader(r)
	reader.Comment, reader.FieldsPerRecord = '#', 5
	records, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	if len(records) < 2 {
		return nil, errors.New("no figures below the header")
	}
	var figures []figure
	for _, record := range records[1:] {
		ours, errOurs := strconv.ParseFloat(record[2], 64)
		theirs, errTheirs := strconv.ParseFloat(record[4], 64)
		if errOurs != nil || errTheirs != nil || !(ours > 0 && theirs > 0) || math.IsInf(ours+theirs, 0) {
			return nil, fmt.Errorf("row %q: want two positive speed-ups", record[1])
		}
		figures = append(figures, figure{record[0], record[1], ours, record[3], theirs})
	}
	return figures, nil
}

func draw(w io.Writer, figures []figure) {
	longest, height := 0.0, barsTop+margin/2
	for i, f := range figures {
		longest = max(longest, f.ours, f.theirs)
		height += figureStep
		if startsGroup(figures, i) {
			height += headingStep
		}
	}
	text := func(x float64, y int, colour, style, words string) {
		fmt.Fprintf(w, "<text x=\"%.1f\" y=\"%d\" fill=%q%s>%s</text>\n", x, y, colour, style, html.EscapeString(words))
	}
	box := func(x, y int, width float64, colour string) {
		fmt.Fprintf(w, "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"%d\" fill=%q/>\n", x, y, width, barHeight, colour)
	}
	bar := func(y int, speedup float64, colour, ink, name string) {
		width := speedup / longest * barsWidth
		box(barsLeft, y, width, colour)
		text(barsLeft+width+6, y+barHeight-2, ink, ` font-size="12"`, fmt.Sprintf("%.1f×%s", speedup, name))
	}

	const title = "Speed-up of a polynomial product over lattigo v5.0.7"
	const bold = ` font-weight="bold"`
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="13" role="img">`+"\n<title>%s</title>\n", chartWidth, height, title)
	fmt.Fprintf(w, "<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n", chartWidth, height)
	text(margin, 32, textColour, bold+` font-size="17"`, title)
	box(margin, 46, barHeight, oursColour)
	text(margin+19, 57, textColour, "", "negacyclic")
	box(margin+105, 46, barHeight, peerColour)
	text(margin+124, 57, textColour, "", "fastest peer")
	text(barsLeft, 57, dimColour, "", "One thread. Longer is faster.")

	y := barsTop
	for i, f := range figures {
		if startsGroup(figures, i) {
			text(margin, y+16, textColour, bold, f.group)
			y += headingStep
		}
		text(margin, y+barHeight+5, textColour, "", f.label)
		bar(y, f.ours, oursColour, textColour, "")
		bar(y+barHeight+1, f.theirs, peerColour, dimColour, " "+f.peer)
		y += figureStep
	}
	fmt.Fprintln(w, "</svg>")
}

func startsGroup(figures []figure, i int) bool {
	return i == 0 || figures[i].group != figures[i-1].group
}
