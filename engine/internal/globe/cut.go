package globe

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip/smartclip"
)

// Cut splits a polygon at the antimeridian, as RFC 7946 asks. Its first ring is the outer one and runs
// anticlockwise, and so does each piece's. The rings that it returns repeat their first point.
func Cut(p Polygon) orb.MultiPolygon {
	outer := Unwrap(p[0])
	own := Bounds(outer)
	var pieces orb.MultiPolygon
	for turn := math.Ceil((-180 - own.High[0]) / 360); own.Low[0]+360*turn < 180; turn++ {
		shifted := orb.Polygon{closed(Shift(outer, 360*turn))}
		for _, hole := range p[1:] {
			hole = Unwrap(hole)
			shifted = append(shifted, closed(Shift(hole, 360*(turn+math.Ceil((own.Low[0]-Bounds(hole).Low[0])/360)))))
		}
		pieces = append(pieces, smartclip.Polygon(orb.Bound{Min: orb.Point{-180, -91}, Max: orb.Point{180, 91}}, shifted, orb.CCW)...)
	}
	return pieces
}
