// Package geojson reads polygons from GeoJSON as people really have it, and writes RFC 7946.
package geojson

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"spillover/engine/internal/format/json"
	"spillover/engine/internal/format/jsonfile"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/geography/globe"
)

// maxBytes is the size of the largest file.
const maxBytes = 50 << 20

// File is the polygons of a file, in degrees and unwrapped.
type File struct {
	Features []Feature
	// Home is the map that Spillover wrote the file from, if it did.
	Home *Home
	// What was skipped, since it has no area.
	Points, Lines, Empty int

	garbled bool // some text is in an unknown encoding
	added   int  // points, to follow curved edges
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

// object is any GeoJSON object.
type object struct {
	Type                   string
	Features, Geometries   []*object
	Geometry               *object
	Coordinates, CRS       json.RawMessage
	Properties, Attributes json.RawMessage
	Spillover              *Home
}

// Read reads a file. An error is a *text.Message.
func Read(data []byte) (*File, error) {
	if len(data) > maxBytes {
		return nil, text.New("An imported file may be at most 50 MB.")
	}
	file := &File{}
	roots, fault := file.decode(data)
	for n := 0; n < len(roots) && fault == nil; n++ {
		place := ""
		if len(roots) > 1 {
			place = fmt.Sprintf("[%d]", n)
		}
		if roots[n] != nil {
			file.Home = cmp.Or(file.Home, roots[n].Spillover)
		}
		fault = file.visit(roots[n], place, degrees, nil)
	}
	if fault == nil && file.Features == nil {
		fault = text.New("The file has no polygons, and only polygons have an area. It has {points} point(s), {lines} line(s) and {empty} empty shape(s).",
			"points", file.Points, "lines", file.Lines, "empty", file.Empty)
	}
	if fault != nil {
		return nil, fault
	}
	return file, nil
}

// decode returns the one object of a file, or the many of a list or of a sequence with one a line.
func (f *File) decode(data []byte) ([]*object, *text.Message) {
	if bytes.HasPrefix(data, []byte("PK")) || bytes.HasPrefix(data, []byte{0, 0, 0x27, 0x0a}) {
		return nil, otherFormat("zip / KMZ / SHP")
	}
	// A legacy code page can only spoil names, and the shapes are of use without those.
	data, fault := jsonfile.UTF8(data)
	f.garbled = fault != nil
	start := bytes.TrimLeft(data, " \t\r\n\x1e")
	if bytes.HasPrefix(start, []byte("<")) {
		return nil, otherFormat("KML / XML")
	}
	var roots []*object
	if bytes.HasPrefix(start, []byte("[")) {
		fault = jsonfile.Decode(data, &roots, false)
		return roots, fault
	}
	root := &object{}
	if fault = jsonfile.Decode(data, root, false); fault == nil {
		return []*object{root}, nil
	}
	for record := range bytes.FieldsFuncSeq(data, func(r rune) bool { return r == '\x1e' || (r == '\n' && data[0] != '\x1e') }) {
		if next := new(object); len(bytes.TrimSpace(record)) > 0 {
			if roots = append(roots, next); jsonfile.Decode(record, next, false) != nil {
				return nil, fault
			}
		}
	}
	if roots == nil {
		return nil, fault
	}
	return roots, nil
}

func otherFormat(format string) *text.Message {
	return text.New("This file is {format}, not GeoJSON. The page opens KML, KMZ and zipped shapefiles. Otherwise, convert it first: ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson FILE", "format", format)
}

// visit reads an object. Its polygons join the feature that it is part of, if there is one.
func (f *File) visit(o *object, place string, crs system, feature *Feature) *text.Message {
	if o == nil {
		f.Empty++
		return nil
	}
	crs, fault := crs.override(o.CRS)
	if fault != nil {
		return fault
	}
	kind := strings.ToLower(strings.TrimSpace(o.Type))
	if feature == nil && kind != "featurecollection" {
		feature = &Feature{Zone: readProperties(o.Properties, f.Home != nil)}
		defer func() {
			if feature.Polygons != nil {
				f.Features = append(f.Features, *feature)
			}
		}()
	}
	switch kind {
	case "featurecollection":
		return f.visitAll(o.Features, within(place, "features"), crs, feature)
	case "geometrycollection":
		return f.visitAll(o.Geometries, within(place, "geometries"), crs, feature)
	case "feature":
		return f.visit(o.Geometry, within(place, "geometry"), crs, feature)
	case "point", "multipoint":
		f.Points++
	case "linestring", "multilinestring":
		f.Lines++
	case "polygon", "multipolygon":
		if fault := f.addPolygons(o.Coordinates, kind == "multipolygon", crs, feature); fault != nil {
			return fault.In(within(place, "coordinates"))
		}
	case "topology":
		return otherFormat("TopoJSON")
	default:
		if slices.ContainsFunc(o.Features, func(member *object) bool { return member != nil && member.Attributes != nil }) {
			return otherFormat("Esri JSON")
		}
		return text.At(place, "This is not GeoJSON: its “type” is “{found}”, and not a Feature, a FeatureCollection or a geometry.", "found", o.Type)
	}
	return nil
}

func within(place, key string) string {
	if place == "" {
		return key
	}
	return place + "." + key
}

func (f *File) visitAll(members []*object, place string, crs system, feature *Feature) *text.Message {
	for n, member := range members {
		if fault := f.visit(member, fmt.Sprintf("%s[%d]", place, n), crs, feature); fault != nil {
			return fault
		}
	}
	return nil
}

func (f *File) addPolygons(coordinates []byte, multi bool, crs system, feature *Feature) *text.Message {
	polygons, fault := readPolygons(coordinates, multi)
	if len(polygons) == 0 {
		f.Empty++
	}
	for _, rings := range polygons {
		var polygon globe.Polygon
		for n, ring := range rings {
			if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
				ring = ring[:len(ring)-1]
			}
			if len(ring) < 3 && n == 0 {
				break
			}
			if len(ring) >= 3 && fault == nil {
				ring, fault = f.follow(ring, crs)
				polygon = append(polygon, ring)
			}
		}
		if polygon == nil {
			f.Empty++
		} else {
			feature.Polygons = append(feature.Polygons, polygon)
		}
	}
	return fault
}

// mostAdded keeps a small file of many long edges from filling the memory. Later edges stay straight.
const mostAdded = 1 << 21

// follow returns a ring in degrees, with points added where its edges curve.
func (f *File) follow(ring []globe.Point, crs system) ([]globe.Point, *text.Message) {
	curved := f.added < mostAdded
	followed, fault := crs.toDegrees(ring, curved)
	// Spillover's own edges are already short enough to be taken as straight.
	if curved && f.Home == nil {
		followed = globe.Arcs(followed)
	}
	f.added += len(followed) - len(ring)
	return followed, fault
}

// longestName keeps a stray description from swelling a link.
const longestName = 80

func readProperties(raw json.RawMessage, own bool) (z scenario.Zone) {
	// Properties are the file's own business: one of an unexpected type is passed over.
	if own {
		_ = json.Unmarshal(raw, &z)
		return z.Bare()
	}
	var named struct {
		Name, Title, Label, Nom, Nombre string
		Original                        string `json:"orig_name"`
	}
	_ = json.Unmarshal(raw, &named)
	words := strings.FieldsFunc(cmp.Or(named.Name, named.Title, named.Original, named.Nom, named.Nombre, named.Label), func(r rune) bool {
		return unicode.IsControl(r) || unicode.IsSpace(r)
	})
	name := []rune(strings.Join(words, " "))
	return scenario.Zone{Name: string(name[:min(len(name), longestName)])}
}

// Polygons returns those of every feature.
func (f *File) Polygons() (all []globe.Polygon) {
	for _, feature := range f.Features {
		all = append(all, feature.Polygons...)
	}
	return all
}

// Skipped says what was left out, and why.
func (f *File) Skipped() []*text.Message {
	notes := []*text.Message{}
	if f.Points > 0 {
		notes = append(notes, text.New("Skipped {count} point feature(s): a point has no area.", "count", f.Points))
	}
	if f.Lines > 0 {
		notes = append(notes, text.New("Skipped {count} line feature(s): a line has no area.", "count", f.Lines))
	}
	if f.Empty > 0 {
		notes = append(notes, text.New("Skipped {count} shape(s) with no geometry, or fewer than three corners.", "count", f.Empty))
	}
	if f.garbled {
		notes = append(notes, text.New("The file is not in UTF-8, so some names have lost their accents. The shapes are right."))
	}
	return notes
}
