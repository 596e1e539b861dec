package mapfile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"spillover/engine/internal/format/text"
)

var (
	// A number may come first, as a corner's label.
	letterAfter   = regexp.MustCompile(`(?:\d+\.?[ \t]+)?` + numbers + `[ \t]*[NSEWO]\b`)
	letterBefore  = regexp.MustCompile(`\b[NSEWO] *` + numbers)
	mentionsAngle = regexp.MustCompile(`\d *°|\d\.\d.*\d\.\d`)
	decimalComma  = regexp.MustCompile(`(\d),(\d)`)
	decimalPoint  = regexp.MustCompile(`\d\.\d+ *([°'"NSEWO,;\t\n]|-?\d|$)`)
	joinedAngles  = regexp.MustCompile(`([\d°'" ][NS])(\d)`)
	bareAngle     = regexp.MustCompile(`[-+]?\d+(?:\.\d+)?(?: *°(?: *\d+(?:\.\d+)? *'(?: *\d+(?:\.\d+)? *")?)?)?`)
	// Where commas also part the columns, they cannot be decimal marks.
	commasPart = regexp.MustCompile(`(?m)\d,\d+,\d|^\s*-?\d+,-?\d+\s*$|^\d+,\d+°`)
)

// withPoints turns decimal commas into points, if that is what the text's commas are.
func withPoints(lines []string) []string {
	source := strings.Join(lines, "\n")
	if !decimalPoint.MatchString(source) && !commasPart.MatchString(source) {
		source = decimalComma.ReplaceAllString(source, "$1.$2")
	}
	return strings.Split(source, "\n")
}

// hemispherePattern returns the way of writing an angle with its letter that fits a text best, and how many
// latitudes and longitudes it finds, whichever is less.
func hemispherePattern(lines []string) (best *regexp.Regexp, most int) {
	source, found := strings.Join(withPoints(lines[:min(len(lines), 200)]), "\n"), 0
	for _, pattern := range []*regexp.Regexp{letterAfter, letterBefore} {
		all := slices.DeleteFunc(pattern.FindAllString(joinedAngles.ReplaceAllString(source, "$1 $2"), -1), func(match string) bool { return len(match) < 3 })
		latitudes := len(slices.DeleteFunc(slices.Clone(all), func(match string) bool { return !strings.ContainsAny(match, "NS") }))
		if count := min(latitudes, len(all)-latitudes); count > most || count == most && len(all) > found {
			best, most, found = pattern, count, len(all)
		}
	}
	return best, most
}

// withoutLabel drops a corner's number from before an angle, given the other angle of its pair.
func withoutLabel(spelt, other string) string {
	parts := anglePart.FindAllStringSubmatchIndex(spelt, -1)
	if strings.IndexAny(spelt, "NSEWO") == 0 {
		return spelt
	}
	first := max(0, len(parts)-len(anglePart.FindAllString(other, -1)))
	for n, part := range slices.Backward(parts) {
		if spelt[part[4]:part[5]] == "°" {
			first = n
		}
	}
	return spelt[parts[first][0]:]
}

// markedCorners finds the angles that have a letter for their hemisphere, wherever they stand: a sentence may
// hold several corners, and a corner may run over two lines.
func markedCorners(lines []string, pattern *regexp.Regexp) (entries []entry, fault *text.Message) {
	pending, label, from := "", "", 0
	for n, line := range withPoints(lines) {
		line = joinedAngles.ReplaceAllString(line, "$1 $2")
		found := pattern.FindAllStringIndex(line, -1)
		if strings.Contains(pattern.ReplaceAllString(line, ""), "°") && mentionsAngle.MatchString(pattern.ReplaceAllString(line, "")) || found == nil && len(bareAngle.FindAllString(line, 3)) > 1 && titleOf(line) == "" {
			return nil, unreadableLine(n, lines[n])
		}
		if found == nil && pending == "" {
			entries = append(entries, entry{title: titleOf(line)})
		}
		for k, span := range found {
			spelt := line[span[0]:span[1]]
			if pending == "" {
				if pending, label, from = spelt, "", n; k == 0 {
					label = line[:span[0]]
				}
				continue
			}
			first := withoutLabel(pending, spelt)
			a, isFirst := readAngle(first, "")
			b, isSecond := readAngle(withoutLabel(spelt, spelt), "")
			e := entry{corner: corner(a, b), label: strings.Trim(label+strings.TrimSuffix(pending, first), " \t,;:|.()\"")}
			if !isFirst || !isSecond || e.corner == nil {
				return nil, unreadableLine(from, lines[from])
			}
			entries, pending = append(entries, e), ""
		}
	}
	if pending != "" {
		return nil, unreadableLine(from, lines[from])
	}
	return entries, nil
}

// bareCorners reads lines of signed numbers, each with perhaps a label before them and a height after.
func (r *reader) bareCorners(lines []string) (entries []entry, fault *text.Message) {
	var rows [][]string
	var used []int
	heading := ""
	for n, line := range withPoints(lines) {
		row := slices.DeleteFunc(bareAngle.FindAllStringIndex(line, -1), func(span []int) bool {
			return span[0] > 0 && line[span[0]-1] >= 'A' && line[span[0]-1] != '|' && line[span[0]-1] != '['
		})
		entries = append(entries, entry{})
		if len(row) < 2 || !strings.ContainsAny(line, ".°") && len(strings.Fields(titleOf(line))) > 1 && strings.ContainsFunc(line[row[0][1]:], func(r rune) bool { return r >= 'a' }) || rows == nil && aboutDate.MatchString(line) {
			if entries[n].title = titleOf(line); rows == nil {
				heading += " " + line
			} else if len(row) == 1 && strings.ContainsAny(line[row[0][0]:row[0][1]], ".°") {
				return nil, unreadableLine(n, lines[n])
			}
			continue
		}
		cells := make([]string, len(row))
		for i, span := range row {
			cells[i] = line[span[0]:span[1]]
		}
		if len(cells) > 4 || rows != nil && len(cells) != len(rows[0]) {
			return nil, unreadableLine(n, lines[n])
		}
		rows, used = append(rows, cells), append(used, n)
	}
	if len(rows) < 3 {
		return nil, text.New("An area needs at least three corners.")
	}
	whole := func(column int) bool {
		return !slices.ContainsFunc(rows, func(row []string) bool { return strings.ContainsAny(row[column], ".°-") })
	}
	first := 0
	if len(rows[0]) > 2 && whole(0) && !whole(2) || len(rows[0]) == 4 {
		first = 1
	}
	// Counts and years are no coordinates, though they may lie in range.
	if whole(first) || whole(first+1) {
		if !latitudeHeading.MatchString(heading) && (len(rows) > 12 || !repeats(rows, first) || !repeats(rows, first+1)) {
			return nil, unreadableLine(used[0], lines[used[0]])
		}
	}
	pairs, lonFirst := make([][2]angle, len(rows)), false
	for i, row := range rows {
		for k := range 2 {
			a, ok := readAngle(row[first+k], "")
			if !ok || math.Abs(a.degrees) > 360 {
				return nil, unreadableLine(used[i], lines[used[i]])
			}
			pairs[i][k], lonFirst = a, lonFirst || k == 0 && math.Abs(a.degrees) > 90
		}
	}
	lat, lon := latitudeHeading.FindStringIndex(heading), longitudeHeading.FindStringIndex(heading)
	if lat != nil && lon != nil {
		lonFirst = lon[0] < lat[0]
		southWest(heading, lat[0], lon[0], pairs)
	} else if !lonFirst {
		r.note(text.New("The table does not say which number is the latitude, so it was taken to be the first. Check the position."))
	}
	for i, pair := range pairs {
		if lonFirst {
			pair[0], pair[1] = pair[1], pair[0]
		}
		if entries[used[i]].corner = corner(pair[0], pair[1]); first == 1 {
			entries[used[i]].label = rows[i][0]
		}
	}
	return entries, nil
}

var aboutDate = regexp.MustCompile(`\b(19|20)\d\d\b`)

// repeats reports whether a column has a value twice, as the corners of a box do.
func repeats(rows [][]string, column int) bool {
	seen := map[string]bool{}
	for _, row := range rows {
		seen[row[column]] = true
	}
	return len(seen) < len(rows)
}

// southWest gives their signs to the numbers under a heading such as "Latitude (S)  Longitude (W)".
func southWest(heading string, lat, lon int, pairs [][2]angle) {
	for _, match := range hemisphereHeading.FindAllStringSubmatch(strings.ReplaceAll(heading, " ", "  "), -1) {
		letter, column := strings.ToUpper(match[1][:1]), 0
		if (letter == "S") == (lon < lat) {
			column = 1
		}
		for i := range pairs {
			if strings.Contains("SWO", letter) {
				pairs[i][column].degrees = -math.Abs(pairs[i][column].degrees)
			}
		}
	}
}
