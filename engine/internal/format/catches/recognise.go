package catches

import (
	"slices"
	"strings"

	"spillover/engine/internal/format/sheet"
)

// Recognise reports whether a workbook, or a text that begins with these bytes, may be a table of catches. It
// surely is if it has a run of years, under a heading that says so or under none.
func Recognise(head []byte) (maybe, surely bool) {
	sheets, _ := sheet.Read(head)
	for _, s := range sheets {
		top := slices.DeleteFunc(slices.Clone(s.Rows[:min(len(s.Rows), 30)]), isBlank)
		if len(top) == 0 || isMarkup(top[0][0].Text) {
			continue
		}
		for _, t := range findTables(s, "") {
			maybe, surely = true, surely || areYears(t.year.cells()) && (!t.headed || isYearHeading(t.year.heading))
		}
		for _, row := range top {
			maybe = maybe || s.Separator != ' ' && len(row) > 1 && slices.ContainsFunc(row, func(c sheet.Cell) bool { return len(c.Text) < 30 && roleOf(c.Text) == roleCatch })
		}
	}
	return maybe, surely
}

// isMarkup tells the start of JSON or XML.
func isMarkup(first string) bool { return strings.IndexAny(first, "{[<`") == 0 }
