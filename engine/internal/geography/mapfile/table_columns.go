package mapfile

import (
	"cmp"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"spillover/engine/internal/format/text"
)

var (
	latitudeHeading  = regexp.MustCompile(`(?i)(^|[^\pL])((decimal|dd)?lat(itude?s?|dd|deg|min|sec)?|breite|northing)($|[^\pL])|^(point_)?y$`)
	longitudeHeading = regexp.MustCompile(`(?i)(^|[^\pL])((decimal|dd)?(long?|lng)(itude?s?|dd|deg|min|sec)?|länge|easting)($|[^\pL])|^(point_)?x$`)
	// These follow a column of degrees.
	partHeading       = regexp.MustCompile(`(?i)^$|(^|[^\pL]|lat|lon|long)(min|sec|seg|[ms]$)`)
	wholeHeading      = regexp.MustCompile(`(?i)deg|grad|dms|ddm`)
	hemisphereHeading = regexp.MustCompile(`(?:^|[^\pL/])([NSEWO]|(?i:north|nord|norte|south|sud|sur|east|este?|ost|west|ouest|oeste))(?:$|[^\pL/])`)
	zoneHeading       = regexp.MustCompile(`(?i)(^|[^\pL])(zon[ea]|area|área|name|nom|nombre|site|sitio|pol[yií]gon[eo]?|r[eé]serv[ea]|mpa|amp|group|part|ring|box|sector|id)($|[^\pL])`)
)

// hemisphereLetter returns N, S, E or W for a word that hemisphereHeading has found.
func hemisphereLetter(word string) string {
	if word = strings.ToUpper(word); strings.HasPrefix(word, "OST") {
		return "E"
	}
	return strings.Replace(word[:1], "O", "W", 1)
}

// columns says where a table with a heading has what.
type columns struct {
	line      int
	separator rune
	headings  []string
	lat, lon  int
	// letters has, for each of those two, the column with its hemisphere.
	letters map[int]int
}

func cellsOf(line string, separator rune) []string {
	cells := strings.Split(line, string(separator))
	// A mark for seconds is no quote, so only a line with a quoted cell needs the rules of CSV.
	if slices.ContainsFunc(cells, func(cell string) bool { return strings.HasPrefix(strings.TrimSpace(cell), `"`) }) {
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
		if record, err := r.Read(); err == nil {
			cells = record
		}
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

func findColumns(lines []string) *columns {
	for n, line := range lines[:min(len(lines), 30)] {
		for _, separator := range "\t;|," {
			c := &columns{line: n, separator: separator, headings: cellsOf(line, separator)}
			c.lat, c.lon = slices.IndexFunc(c.headings, latitudeHeading.MatchString), slices.IndexFunc(c.headings, longitudeHeading.MatchString)
			if c.lat >= 0 && c.lon >= 0 && c.lat != c.lon && !mentionsAngle.MatchString(c.headings[c.lat]) && !namedAngle.MatchString(c.headings[c.lat]) {
				c.findHemispheres(lines[n+1 : min(len(lines), n+200)])
				return c
			}
		}
	}
	return nil
}

// findHemispheres looks for them in a second line of headings, and in columns of their own.
func (c *columns) findHemispheres(below []string) {
	letters := make([]string, len(c.headings)) // all the cells of each column
	for n, line := range below {
		cells := append(cellsOf(line, c.separator), make([]string, len(c.headings))...)
		isHeading := n == 0 && cells[c.lat] != "" && cells[c.lon] != "" && !strings.ContainsAny(line, "0123456789")
		for column := range c.headings {
			if isHeading {
				c.headings[column] += " " + cells[column]
			} else if strings.ContainsAny(cells[c.lat], "0123456789") {
				letters[column] += strings.ToUpper(cells[column])
			}
		}
	}
	c.letters = map[int]int{}
	for own, allowed := range map[int]string{c.lat: "NS", c.lon: "EWO"} {
		for column := max(0, own-1); column < min(len(letters), own+4); column++ {
			if letters[column] != "" && strings.Trim(letters[column], allowed) == "" && !zoneHeading.MatchString(c.headings[column]) {
				c.letters[own] = column
			}
		}
	}
}

// angle reads a row's latitude or longitude, whose degrees, minutes, seconds and letter may have a column each.
func (c *columns) angle(cells []string, column int) (angle, bool) {
	cell, hemisphere := cells[column], ""
	for next := column + 1; next < min(len(cells), len(c.headings), column+4); next++ {
		if heading := c.headings[next]; next == c.lat || next == c.lon || !partHeading.MatchString(heading) || wholeHeading.MatchString(heading) || !strings.ContainsAny(cells[next], "0123456789") {
			break
		}
		cell += " " + cells[next]
	}
	if letter, ok := c.letters[column]; ok {
		cell += " " + cells[letter]
	}
	if match := hemisphereHeading.FindStringSubmatch(c.headings[column]); match != nil {
		hemisphere = hemisphereLetter(match[1])
	}
	// Spreadsheets put an apostrophe before a number that is to stay text.
	return readAngle(strings.TrimPrefix(cell, "'"), hemisphere)
}

// corners reads the rows. Names come from the lines as they were written, since the others are respelt.
func (c *columns) corners(lines, written []string) (entries []entry, fault *text.Message) {
	var rows [][]string
	for n := c.line + 1; n < len(lines); n++ {
		cells := cellsOf(lines[n], c.separator)
		extra := strings.Join(cells[min(len(cells), len(c.headings)):], "")
		cells = append(cells, make([]string, len(c.headings))...)
		if !strings.ContainsAny(cells[c.lat]+cells[c.lon], "0123456789") && !mentionsAngle.MatchString(lines[n]) || strings.EqualFold(cells[0], "total") {
			entries, rows = append(entries, entry{title: titleOf(written[n])}), append(rows, nil)
			continue
		}
		lat, isLat := c.angle(cells, c.lat)
		lon, isLon := c.angle(cells, c.lon)
		e := entry{corner: corner(lat, lon)}
		if !isLat || !isLon || e.corner == nil || extra != "" {
			return nil, unreadableLine(n, written[n])
		}
		entries, rows = append(entries, e), append(rows, append(cellsOf(written[n], c.separator), cells...))
	}
	c.nameCorners(entries, rows)
	return entries, nil
}

// nameCorners finds the column that names the polygons, whose cells repeat or stay empty, and the one that labels corners.
func (c *columns) nameCorners(entries []entry, rows [][]string) {
	zone, label := -1, -1
	for column, heading := range c.headings {
		count, runs, last := 0, 0, ""
		for _, row := range rows {
			if row == nil {
				continue
			}
			if count++; row[column] != "" && row[column] != last {
				runs, last = runs+1, row[column]
			}
		}
		switch {
		case zone < 0 && runs > 0 && 2*runs < count && zoneHeading.MatchString(heading):
			zone = column
		case label < 0 && runs == count && column < min(c.lat, c.lon):
			label = column
		}
	}
	name := ""
	for n, row := range rows {
		if row != nil && zone >= 0 {
			name = cmp.Or(row[zone], name)
			entries[n].zone = name
		}
		if row != nil && label >= 0 {
			entries[n].label = row[label]
		}
	}
}
