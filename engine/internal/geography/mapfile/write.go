package mapfile

import (
	"math"

	"spillover/engine/internal/format/json"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/geography/globe"
)

// WriteGeoJSON returns a FeatureCollection. Each polygon's first ring must be its outer one, anticlockwise,
// and its holes clockwise.
func WriteGeoJSON(features []Feature, home Home) ([]byte, error) {
	type geometry struct {
		Type        string            `json:"type"`
		Coordinates [][][]globe.Point `json:"coordinates"`
	}
	type feature struct {
		Type       string        `json:"type"`
		Properties scenario.Zone `json:"properties"`
		Geometry   geometry      `json:"geometry"`
	}
	collection := struct {
		Type     string    `json:"type"`
		Home     Home      `json:"spillover"`
		Features []feature `json:"features"`
	}{"FeatureCollection", home, []feature{}}
	for _, f := range features {
		shape := geometry{Type: "MultiPolygon"}
		for _, polygon := range f.Polygons {
			for _, piece := range globe.Cut(polygon) {
				rings := make([][]globe.Point, len(piece))
				for n, ring := range piece {
					for _, p := range ring {
						// Seven decimals are about a centimetre.
						rings[n] = append(rings[n], globe.Point{math.Round(p[0]*1e7) / 1e7, math.Round(p[1]*1e7) / 1e7})
					}
				}
				shape.Coordinates = append(shape.Coordinates, rings)
			}
		}
		collection.Features = append(collection.Features, feature{"Feature", f.Zone, shape})
	}
	return json.Marshal(collection)
}
