package globe

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip/smartclip"
)

// world reaches past the poles, so that only the antimeridian cuts a ring.
var world = orb.Bound{Min: orb.Point{-180, -91}, Max: orb.Point{180, 91}}

// Cut splits a polygon at the antimeridian, as RFC 7946 asks. Its first ring is the outer one and runs
// anticlockwise, and so does each piece's. The rings that it returns repeat their first point.
func Cut(p Polygon) orb.MultiPolygon {
	outer, turns := unwind(p[0])
	if turns != 0 {
		return cutAroundPole(p)
	}
	own := Bounds(outer)
	var pieces orb.MultiPolygon
	for _, east := range own.shiftsInto(-180, 180) {
		shifted := orb.Polygon{closed(shift(outer, east))}
		for _, hole := range p[1:] {
			hole = Unwrap(hole)
			shifted = append(shifted, closed(shift(hole, east+360*math.Ceil((own.Low[0]-Bounds(hole).Low[0])/360))))
		}
		pieces = append(pieces, smartclip.Polygon(world, shifted, orb.CCW)...)
	}
	return pieces
}

// cutAroundPole takes a ring that goes round a pole as a line that repeats right across the map. The
// clipping then closes it along the sides, over the pole or as far as a hole that goes round too.
func cutAroundPole(p Polygon) orb.MultiPolygon {
	var lines orb.Polygon
	for _, ring := range p {
		flat, turns := unwind(ring)
		own := Bounds(flat)
		if turns == 0 {
			for _, east := range own.shiftsInto(-180, 180) {
				lines = append(lines, closed(shift(flat, east)))
			}
			continue
		}
		var line orb.Ring
		repeats := 1 + math.Ceil(max(-own.Low[0], own.High[0])/360)
		for n := -repeats; n <= repeats; n++ {
			line = append(line, closed(shift(flat, 360*turns*n))[:len(flat)]...)
		}
		lines = append(lines, line)
	}
	pieces := smartclip.Polygon(world, lines, orb.CCW)
	for _, piece := range pieces {
		for i, corner := range piece[0] {
			piece[0][i][1] = min(max(corner[1], -90), 90)
		}
	}
	return pieces
}
