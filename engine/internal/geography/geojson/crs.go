package geojson

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"spillover/engine/internal/format/json"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/geography/globe"
)

// system is a coordinate reference system: what turns its coordinates into degrees, or nil if they are.
type system func(globe.Point) globe.Point

var degrees system

var code = regexp.MustCompile(`(\d+)\D*$`)

// override returns the system that a "crs" member names, or this one if there is none.
func (crs system) override(raw json.RawMessage) (system, *text.Message) {
	var member struct {
		Properties struct{ Name, Code, Href any }
	}
	var name string
	if json.Unmarshal(raw, &name) != nil && json.Unmarshal(raw, &member) == nil {
		name = fmt.Sprint(cmp.Or(member.Properties.Name, member.Properties.Code, member.Properties.Href, any("")))
	}
	if name == "" {
		return crs, nil
	}
	number := 0
	if match := code.FindStringSubmatch(name); match != nil {
		number, _ = strconv.Atoi(match[1]) // one too long for an int is unknown, like any other
	}
	switch {
	// The datums of the geographic systems differ by far less than a cell.
	case number == 84 || number == 83 || (number >= 4120 && number <= 4327) || (number >= 4600 && number <= 4765) || number == 4979 || number == 7844:
		return degrees, nil
	case number == 3857 || number == 3785 || number == 900913 || number == 102100 || number == 102113:
		return globe.FromWebMercator, nil
	case number == 6931 || number == 6932:
		polar := globe.Centred(scenario.Earth{Lat: math.Copysign(90, 6931.5-float64(number))})
		return func(metres globe.Point) globe.Point {
			return polar.Unproject(globe.Point{metres[0] / 1000, metres[1] / 1000})
		}, nil
	case number > 0 && (strings.Contains(strings.ToUpper(name), "EPSG") || member.Properties.Code != nil):
		name = "EPSG:" + strconv.Itoa(number)
	}
	return nil, text.At("crs", "The file is in {name}, a projection that Spillover does not know. Convert it first: ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson FILE", "name", name)
}

// toDegrees returns a ring in degrees, unwrapped. Unless curved, it converts only the corners.
func (crs system) toDegrees(ring []globe.Point, curved bool) ([]globe.Point, *text.Message) {
	tolerance := math.Inf(1)
	if curved {
		tolerance = 0.05
	}
	if crs != nil {
		ring = globe.Bend(ring, crs, globe.BeyondDegrees(tolerance))
	}
	for i, p := range ring {
		lon, lat := math.Abs(p[0]), math.Abs(p[1])
		switch {
		case lon <= 540 && lat <= 90.001:
			ring[i][1] = min(max(p[1], -90), 90)
		case lon <= 90 && lat <= 180:
			return nil, text.New("The point ({x}, {y}) cannot be a longitude and a latitude. They seem to be swapped: GeoJSON has the longitude first.", "x", p[0], "y", p[1])
		default:
			return nil, text.New("The point ({x}, {y}) cannot be in degrees, and the file names no projection that Spillover knows. Convert it to longitude and latitude (EPSG:4326) first, in QGIS or with ogr2ogr.", "x", p[0], "y", p[1])
		}
	}
	ring = globe.Unwrap(ring)
	if box := globe.Bounds(ring); box.High[0]-box.Low[0] > 1080 {
		return nil, text.New("A ring winds round the globe several times, so these cannot be degrees.")
	}
	return ring, nil
}
