package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"
	"time"

	"spillover/engine/internal/format/text"
)

// mostUnpacked bounds the XML of a workbook, which a small zip could make endless.
const mostUnpacked = 50 << 20

var errTooLarge = errors.New("too large")

// workbook is an Office Open XML spreadsheet (ECMA-376) as it is read. A formula gives its stored result.
type workbook struct {
	files    map[string]*zip.File
	unpacked uint64
	cells    int
	shared   []string
	isDate   []bool // by a cell's style
	epoch    time.Time
}

func readWorkbook(data []byte) ([]Sheet, *text.Message) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	var sheets []Sheet
	if err == nil {
		w := &workbook{files: map[string]*zip.File{}, epoch: time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)}
		for _, f := range archive.File {
			w.files[strings.ToLower(f.Name)] = f
		}
		if w.files["xl/workbook.xml"] == nil {
			return nil, text.New("This is not an xlsx workbook. Save its table as xlsx or CSV, or unzip it.")
		}
		sheets, err = w.read()
	}
	switch {
	case errors.Is(err, errTooLarge):
		return nil, text.New("The workbook holds too much. Copy the table into a new one, or save it as CSV.")
	case err != nil:
		return nil, text.New("The workbook is damaged or cut off.")
	}
	return sheets, nil
}

// element is the start of an XML element.
type element struct{ xml.StartElement }

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// walk reports each element of a part as it opens, and again with its own text as it closes. A part that is
// missing has none.
func (w *workbook) walk(part string, open func(e element), closed func(name, content string) error) error {
	f := w.files[strings.ToLower(part)]
	if f == nil {
		return nil
	}
	// The zip's reader fails if there is more than the stated size.
	if w.unpacked += min(f.UncompressedSize64, mostUnpacked+1); w.unpacked > mostUnpacked {
		return errTooLarge
	}
	source, err := f.Open()
	if err != nil {
		return err
	}
	defer source.Close()
	var content []byte
	for decoder := xml.NewDecoder(source); err == nil; {
		var token xml.Token
		token, err = decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			content = content[:0]
			open(element{token})
		case xml.CharData:
			content = append(content, token...)
		case xml.EndElement:
			if closed != nil {
				err = closed(token.Name.Local, string(content))
			}
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (w *workbook) read() (sheets []Sheet, err error) {
	parts, ids := map[string]string{}, []string{}
	err = cmp.Or(w.readStrings(), w.readStyles(), w.walk("xl/_rels/workbook.xml.rels", func(e element) {
		target := e.attribute("Target")
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		parts[e.attribute("Id")] = target[1:]
	}, nil), w.walk("xl/workbook.xml", func(e element) {
		if e.Name.Local == "sheet" && !strings.HasSuffix(e.attribute("state"), "idden") {
			sheets, ids = append(sheets, Sheet{Name: e.attribute("name")}), append(ids, e.attribute("id"))
		}
		if is1904, _ := strconv.ParseBool(e.attribute("date1904")); is1904 {
			w.epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
	}, nil))
	for i := 0; i < len(sheets) && err == nil; i++ {
		sheets[i].Rows, err = w.readRows(parts[ids[i]])
	}
	return sheets, err
}

func (w *workbook) readStrings() error {
	var runs []string
	return w.walk("xl/sharedStrings.xml", func(element) {}, func(name, content string) error {
		switch name {
		case "t":
			runs = append(runs, content)
		case "rPh": // a guide to pronunciation, and no part of the text
			runs = runs[:max(0, len(runs)-1)]
		case "si":
			w.shared, runs = append(w.shared, strings.Join(runs, "")), nil
		}
		return nil
	})
}

// readStyles finds which styles show a number as a date.
func (w *workbook) readStyles() error {
	dates, inCells := map[string]bool{"14": true, "15": true, "17": true, "22": true}, false
	return w.walk("xl/styles.xml", func(e element) {
		switch e.Name.Local {
		case "numFmt":
			dates[e.attribute("numFmtId")] = strings.Contains(strings.ToLower(e.attribute("formatCode")), "yy")
		case "cellXfs":
			inCells = true
		case "xf":
			if inCells {
				w.isDate = append(w.isDate, dates[e.attribute("numFmtId")])
			}
		}
	}, nil)
}

func (w *workbook) readRows(part string) (rows [][]Cell, err error) {
	var cell element
	var value string
	row, column := 0, 0
	err = w.walk(part, func(e element) {
		switch e.Name.Local {
		case "row":
			stated, _ := strconv.Atoi(e.attribute("r"))
			row, column = max(row+1, stated), 0
		case "c":
			cell, value, column = e, "", max(column+1, columnOf(e.attribute("r")))
		}
	}, func(name, content string) error {
		if name == "v" || name == "t" {
			value += content
		}
		if name != "c" || value == "" || row < 1 {
			return nil
		}
		if w.cells += column + min(max(0, row-len(rows)), mostCells) - len(lastOf(rows, row)); column > mostColumns || w.cells > mostCells {
			return errTooLarge
		}
		for len(rows) < row {
			rows = append(rows, nil)
		}
		for len(rows[row-1]) < column {
			rows[row-1] = append(rows[row-1], Cell{Row: int32(row)})
		}
		rows[row-1][column-1].Text, rows[row-1][column-1].Exact = w.spell(cell, value)
		return nil
	})
	return rows, err
}

// lastOf returns the cells that a row has so far.
func lastOf(rows [][]Cell, row int) []Cell {
	if row > len(rows) {
		return nil
	}
	return rows[row-1]
}

// columnOf returns 28 for "AB7".
func columnOf(reference string) (column int) {
	for _, letter := range reference[:min(len(reference), 4)] {
		if 'A' <= letter && letter <= 'Z' {
			column = 26*column + int(letter-'A') + 1
		}
	}
	return column
}

func (w *workbook) spell(cell element, value string) (spelt string, exact bool) {
	switch cell.attribute("t") {
	case "s":
		if n, err := strconv.Atoi(value); err == nil && n >= 0 && n < len(w.shared) {
			return trim(w.shared[n]), false
		}
		return "#REF!", false
	case "b":
		return strconv.FormatBool(value == "1"), false
	case "", "n":
		style, _ := strconv.Atoi(cell.attribute("s"))
		// A year that was typed into a cell for dates is still a year.
		if days, _ := strconv.ParseFloat(value, 64); style >= 0 && style < len(w.isDate) && w.isDate[style] && days > 2200 && days < 1e5 {
			return w.epoch.Add(time.Duration(days) * 24 * time.Hour).Format(time.DateOnly), false
		}
		return trim(value), true
	}
	return trim(value), false
}
