// Package mapfile reads polygons from map files as people really have them, and writes GeoJSON. Whatever it
// leaves out, or has to assume, it says.
package mapfile

import (
	"slices"
	"strings"
	"unicode"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/geography/globe"
)

// File is the polygons of one or more files, in degrees and unwrapped.
type File struct {
	Features []Feature
	// Home is the map that Spillover wrote the file from, if it did.
	Home *Home
	// Systems names the coordinate systems that the polygons were converted from.
	Systems []string

	// What was skipped, since it has no area.
	points, lines, empty int
	notes                []*text.Message
}

// Feature is polygons that share their properties.
type Feature struct {
	Polygons []globe.Polygon
	// Zone has the name. In a file of Spillover's own it has the kind, level and dates too.
	Zone scenario.Zone
}

// Home is the foreign member "spillover", which lets an import find the same cells again.
type Home struct {
	Earth  scenario.Earth  `json:"earth"`
	Domain scenario.Domain `json:"domain"`
}

// Polygons returns those of every feature.
func (f *File) Polygons() (all []globe.Polygon) {
	for _, feature := range f.Features {
		all = append(all, feature.Polygons...)
	}
	return all
}

// Notes says what was left out or assumed, and why.
func (f *File) Notes() []*text.Message {
	notes := append([]*text.Message{}, f.notes...)
	if f.points > 0 {
		notes = append(notes, text.New("Skipped {count} point feature(s): a point has no area.", "count", f.points))
	}
	if f.lines > 0 {
		notes = append(notes, text.New("Skipped {count} line feature(s): a line has no area.", "count", f.lines))
	}
	if f.empty > 0 {
		notes = append(notes, text.New("Skipped {count} shape(s) with no geometry, or fewer than three corners.", "count", f.empty))
	}
	return notes
}

func (f *File) note(m *text.Message) {
	if !slices.ContainsFunc(f.notes, func(said *text.Message) bool { return said.Text == m.Text && said.Error() == m.Error() }) {
		f.notes = append(f.notes, m)
	}
}

func (f *File) keep(feature Feature) {
	if feature.Polygons != nil {
		f.Features = append(f.Features, feature)
	}
}

// nameKeys are the properties that may name a feature, in lower case and in order of preference.
var nameKeys = strings.Fields("name title orig_name nom nombre label site_name sitename name_en navn naam nome")

// longestName keeps a stray description from swelling a link.
const longestName = 80

// named returns a feature with a tidy name.
func named(name string) Feature {
	words := strings.FieldsFunc(name, func(r rune) bool { return unicode.IsControl(r) || unicode.IsSpace(r) })
	letters := []rune(strings.Join(words, " "))
	return Feature{Zone: scenario.Zone{Name: string(letters[:min(len(letters), longestName)])}}
}

// nameIn returns the name among properties whose keys are in lower case.
func nameIn(properties map[string]string) string {
	for _, key := range nameKeys {
		if name := strings.TrimSpace(properties[key]); name != "" {
			return name
		}
	}
	return ""
}
