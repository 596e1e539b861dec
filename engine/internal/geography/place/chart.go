package place

import (
	"reflect"
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/geography/globe"
	"spillover/engine/internal/geography/mapfile"
	"spillover/engine/internal/space/grid"
	"spillover/engine/internal/space/outline"
)

// chart lays polygons in degrees on a scenario's map.
type chart struct {
	projection globe.Projection
	cell       float64
	frame      globe.Box // the domain and a margin, in kilometres
	degrees    globe.Box // around the frame
	tolerance  float64
	// How many polygons were placed, lay off the map, or were too small to matter.
	placed, outside, tiny int
}

func newChart(s *scenario.Scenario) *chart {
	g, d := grid.New(s.Domain), s.Domain
	c := &chart{projection: globe.Centred(*s.Earth), cell: min(g.DX, g.DY)}
	c.tolerance = c.cell / 6
	c.frame = globe.Box{Low: globe.Point{d.X[0], d.Y[0]}, High: globe.Point{d.X[1], d.Y[1]}}.Grow(4 * c.cell)
	// Clipping in degrees first keeps a continent from reaching the far side, where the projection tears.
	rim := globe.Unwrap(globe.Bend(c.frame.Grow(c.cell).Ring(), c.projection.Unproject, globe.BeyondDegrees(c.cell/4)))
	if c.degrees = globe.Bounds(rim); c.degrees.High[0]-c.degrees.Low[0] >= 360 {
		c.degrees.Low[0], c.degrees.High[0] = s.Earth.Lon-180, s.Earth.Lon+180
	}
	return c
}

// lay returns a polygon in kilometres, clipped and simplified, or nil if nothing is left of it.
func (c *chart) lay(polygon globe.Polygon) (laid globe.Polygon) {
	onMap := false
	for _, ring := range polygon.Within(c.degrees) {
		if ring = c.frame.Clip(globe.Bend(ring, c.projection.Project, globe.Beyond(c.cell/50))); ring == nil {
			continue
		}
		onMap = true
		if box := globe.Bounds(ring); max(box.High[0]-box.Low[0], box.High[1]-box.Low[1]) < 2*c.tolerance {
			continue
		}
		ring = slices.Clone(outline.Simplify(ring, c.tolerance))
		for i, p := range ring {
			ring[i] = globe.Point{outline.Round(p[0], c.tolerance), outline.Round(p[1], c.tolerance)}
		}
		if ring = slices.Compact(ring); len(ring) >= 3 && !flat(ring) {
			laid = append(laid, ring)
		}
	}
	switch {
	case laid != nil:
		c.placed++
	case onMap:
		c.tiny++
	default:
		c.outside++
	}
	return laid
}

// flat reports whether a ring only runs to and fro along one line, as clipping leaves one at a side.
func flat(ring []globe.Point) bool {
	box := globe.Bounds(ring)
	return box.Low[0] == box.High[0] || box.Low[1] == box.High[1]
}

// mostPerZone bounds the search for a zone that a polygon can join.
const mostPerZone = 200

// zones lays features on the map. Like polygons share a zone if they are clear of each other, since
// within one zone an overlap would cancel out.
func (c *chart) zones(features []mapfile.Feature) (zones []scenario.Zone) {
	var boxes [][]globe.Box
	first := 0 // the earliest zone that the present feature's polygons may join
	for n, feature := range features {
		if n > 0 && !alike(feature.Zone, features[n-1].Zone) {
			first = len(zones)
		}
		for _, polygon := range feature.Polygons {
			laid := c.lay(polygon)
			if laid == nil {
				continue
			}
			box, at := globe.Bounds(laid...), max(first, len(zones)-8)
			for at < len(zones) && (len(boxes[at]) == mostPerZone || slices.ContainsFunc(boxes[at], box.Meets)) {
				at++
			}
			if at == len(zones) {
				zones, boxes = append(zones, feature.Zone), append(boxes, nil)
			}
			zones[at].Polygon, boxes[at] = append(zones[at].Polygon, laid...), append(boxes[at], box)
		}
	}
	return zones
}

// alike reports whether two zones differ only in their shapes.
func alike(a, b scenario.Zone) bool { return reflect.DeepEqual(a.Bare(), b.Bare()) }
