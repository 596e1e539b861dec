// Package sheet reads the cells of a table as people keep it: text with any common separator and encoding, or
// an Excel workbook.
package sheet

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"spillover/engine/internal/format/charset"
	"spillover/engine/internal/format/jsonfile"
	"spillover/engine/internal/format/text"
)

// MaxBytes is the size of the largest file that is read.
const MaxBytes = 5 << 20

// Cells further out are refused, since a few bytes of a workbook could otherwise ask for billions.
const (
	mostColumns = 2000
	mostCells   = 3_000_000
)

// Cell is a cell's text, trimmed.
type Cell struct {
	Text string
	// Row counts from 1, as a spreadsheet does.
	Row int32
	// Exact marks a number that a workbook stored as one, and whose point is therefore a decimal point.
	Exact bool
}

// Sheet is the rows of a text, or of one sheet of a workbook. They may differ in length.
type Sheet struct {
	// Name is that of a workbook's sheet.
	Name string
	// Separator is that of a text, with a space for any run of blanks.
	Separator byte
	Rows      [][]Cell
}

func tooManyCells() *text.Message {
	return text.New("The table is too large: it may have at most 2,000 columns and 3 million cells.")
}

// Read returns the sheets of a file.
func Read(data []byte) ([]Sheet, *text.Message) {
	switch {
	case len(data) > MaxBytes:
		return nil, text.New("A table may be at most 5 MB.")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, text.New("This is an old Excel file, or one with a password. Save it as xlsx or CSV, with no password.")
	}
	source := decode(data)
	switch {
	case strings.TrimSpace(source) == "":
		return nil, text.New("The file is empty.")
	case strings.Contains(source, "\x00") || strings.HasPrefix(source, "%PDF"):
		return nil, text.New("This is not a table. Spillover reads CSV, TSV and xlsx.")
	}
	s, fault := readText(source)
	return []Sheet{s}, fault
}

func decode(data []byte) string {
	data, _ = jsonfile.UTF8(data)
	source := string(data)
	if !utf8.Valid(data) {
		source, _ = charset.Decode(codePage(data), data)
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(source)
}

// codePage knows those of DOS and of old Macs by how they spell the French and Spanish for "year".
func codePage(data []byte) string {
	for _, known := range [][2]string{{"nn\x82e", "cp850"}, {"\xa4o", "cp850"}, {"nn\x8ee", "macintosh"}, {"A\x96o", "macintosh"}, {"a\x96o", "macintosh"}} {
		if bytes.Contains(data, []byte(known[0])) {
			return known[1]
		}
	}
	return charset.Guess(data)
}

// trim also drops the marks that cannot be seen.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r > 0xA0 && unicode.Is(unicode.Cf, r) })
}
