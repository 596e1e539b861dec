package mapfile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"spillover/engine/internal/format/text"
	"spillover/engine/internal/geography/globe"
)

// entry is one corner of a table, or a line between corners.
type entry struct {
	corner      *globe.Point
	label, zone string // the corner's own name, and that of its polygon
	title       string // of a line with no corner
}

// A table with these columns is about catches, even if it says where they were made.
var aboutCatches = regexp.MustCompile(`(?i)(^|[^\pL])(years?|années?|años?|catch(es)?|landings?|captures?|capturas?|tonnes)($|[^\pL])`)

func linesOf(source string) []string { return strings.Split(plainAngles(source), "\n") }

// isCornerTable reports whether the start of a text has columns for latitude and longitude, or lists positions.
func isCornerTable(head string) bool {
	lines := linesOf(head[:min(len(head), 8000)])
	if c := findColumns(lines); c != nil {
		return !aboutCatches.MatchString(lines[c.line])
	}
	if len(head) > 8000 {
		lines = lines[:len(lines)-1]
	}
	if _, count := hemispherePattern(lines); count >= 2 {
		return true
	}
	entries, fault := new(reader).bareCorners(lines)
	first := slices.IndexFunc(entries, func(e entry) bool { return e.corner != nil })
	return fault == nil && first >= 0 && !aboutCatches.MatchString(strings.Join(lines[:first], " "))
}

// mostTableBytes is far more than anyone types, and keeps the search for patterns short.
const mostTableBytes = 2 << 20

func (r *reader) readTable(source string) *text.Message {
	if len(source) > mostTableBytes {
		return text.New("A table of corners may be at most 2 MB.")
	}
	lines := linesOf(source)
	var entries []entry
	var fault *text.Message
	pattern, count := hemispherePattern(lines)
	c := findColumns(lines)
	if c != nil {
		entries, fault = c.corners(lines, strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(source), "\n"))
	}
	switch {
	case c != nil && (fault == nil || count == 0):
	case count > 0:
		marked, markedFault := markedCorners(lines, pattern)
		if c == nil || markedFault == nil {
			entries, fault = marked, markedFault
		}
	default:
		entries, fault = r.bareCorners(lines)
	}
	if fault != nil {
		return fault
	}
	if letterO.MatchString(strings.Join(lines, "\n")) {
		r.note(text.New("O was read as west. If it stands for Ost, write E instead."))
	}
	for _, p := range polygonsOf(entries) {
		if len(p.ring) < 5000 && len(p.ring) > 3 && crossesItself(globe.Unwrap(p.ring)) {
			r.note(text.New("The sides of a polygon cross. Its corners must be listed in order, going round it."))
		}
		feature := named(p.name)
		if fault := r.addPolygon(&feature, [][]globe.Point{p.ring}, nil); fault != nil {
			return fault
		}
		r.keep(feature)
	}
	if r.Features == nil {
		return text.New("An area needs at least three corners.")
	}
	return nil
}

func unreadableLine(n int, found string) *text.Message {
	return text.New("Line {line}: “{text}” is not a latitude and a longitude, such as 14°12.5′ N, 17°48′ W or 14.208, -17.8.", "line", n+1, "text", strings.TrimSpace(found))
}

// corner joins a latitude and a longitude, or returns nil if they are not one of each or are out of range.
func corner(lat, lon angle) *globe.Point {
	if lon.isLatitude() && !lat.isLatitude() {
		lat, lon = lon, lat
	}
	if lon.isLatitude() || lat.hemisphere != "" && (!lat.isLatitude() || math.Abs(lat.degrees) > 90) || lon.hemisphere != "" && math.Abs(lon.degrees) > 360 {
		return nil
	}
	return &globe.Point{lon.degrees, lat.degrees}
}

type namedRing struct {
	name string
	ring []globe.Point
}

// polygonsOf groups corners. A polygon ends when the zone's name changes, when it returns to its first corner, or
// when the labels start again. Lines between the corners end it too, unless that would leave scraps.
func polygonsOf(entries []entry) []namedRing {
	for _, ends := range []func(between []entry) bool{
		func(between []entry) bool { return between != nil },
		func(between []entry) bool {
			return slices.ContainsFunc(between, func(e entry) bool { return e.title != "" })
		},
	} {
		if polygons := group(entries, ends); !slices.ContainsFunc(polygons, func(p namedRing) bool { return len(p.ring) < 3 }) {
			return polygons
		}
	}
	return group(entries, func([]entry) bool { return false })
}

func group(entries []entry, ends func(between []entry) bool) (polygons []namedRing) {
	var between []entry
	first, last, closed := entry{}, entry{}, true
	for _, e := range entries {
		if e.corner == nil {
			between = append(between, e)
			continue
		}
		if !closed && *e.corner == *first.corner && len(polygons[len(polygons)-1].ring) >= 3 && e.zone == first.zone && between == nil {
			closed = true
			continue
		}
		// Labels that count on show that a gap is only a gap.
		if closed || e.zone != first.zone || e.label != "" && e.label == first.label && e.label != last.label || e.zone == "" && !follows(last.label, e.label) && ends(between) {
			name := e.zone
			for _, line := range between {
				if e.zone == "" && line.title != "" {
					name = line.title
				}
			}
			polygons, first, closed = append(polygons, namedRing{name: name}), e, false
		}
		p := &polygons[len(polygons)-1]
		p.ring, between, last = append(p.ring, *e.corner), nil, e
	}
	return polygons
}

// follows reports whether a label such as "B" or "P4" is the next after another.
func follows(before, label string) bool {
	n := len(label) - 1
	return n >= 0 && len(before) == len(label) && before[:n] == label[:n] && before[n]+1 == label[n]
}

// titleOf returns the words of a line that may name the polygon below it.
func titleOf(line string) string {
	if latitudeHeading.MatchString(line) && longitudeHeading.MatchString(line) || !strings.ContainsFunc(line, func(r rune) bool { return r >= 'A' && r != '|' && r != '_' }) {
		return ""
	}
	return strings.Trim(line, " \t,;:|\"#")
}
