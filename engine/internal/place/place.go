// Package place ties scenarios to the Earth, and moves zones between them and map files.
package place

import (
	"maps"
	"math"
	"strconv"

	"spillover/engine/internal/catalog"
	"spillover/engine/internal/globe"
	"spillover/engine/internal/grid"
	"spillover/engine/internal/model"
	"spillover/engine/internal/outline"
	"spillover/engine/internal/plan"
	"spillover/engine/internal/scenario"
	"spillover/engine/internal/text"
)

// View is a rectangle of the Earth: its centre, and its size in kilometres.
type View struct {
	scenario.Earth
	Width, Height float64
}

const (
	// MaxSize keeps the corners of a map well clear of the far side of the Earth.
	MaxSize = 12000
	minSize = 0.1
	cells   = 19200
)

// templates name the preset whose story a new place tells, and what to change in it so that the sea
// needs a reserve.
var templates = map[string]struct {
	preset string
	params scenario.Values
}{
	"sea":   {"sea-bench", scenario.Values{"A": 16.0, "influx": 0.002, "nu": 0.05}},
	"boats": {"opening", scenario.Values{"nu": 0.05}},
	"fleet": {"fleet-gentle", scenario.Values{"A": 6.0, "q": 4.0, "pull": 1.0, "influx": 0.002, "nu": 0.05}},
}

// blank returns an open sea on a view. Its parameters are still in the template's units: see settle.
func blank(v View, modelID string) (*scenario.Scenario, error) {
	template, ok := templates[modelID]
	if !ok {
		return nil, text.At("model", "A place needs a model with a map (sea, boats or fleet), and “{model}” is not one.", "model", modelID)
	}
	if !(min(v.Width, v.Height) >= minSize && max(v.Width, v.Height) <= MaxSize) {
		return nil, text.New("A place must be from 0.1 to 12,000 km across.")
	}
	s, err := catalog.Preset(template.preset)
	if err != nil {
		return nil, err
	}
	for name, value := range template.params {
		s.Params[name] = value
	}
	// A formula in the start is about the template's own rectangle, so the default takes its place.
	maps.DeleteFunc(s.Initial, func(_ string, value any) bool {
		_, isFormula := value.(string)
		return isFormula
	})
	cell := math.Sqrt(v.Width * v.Height / cells)
	s.Domain = &scenario.Domain{}
	for axis, size := range []float64{v.Width, v.Height} {
		half := significant(size/2, 3)
		s.Domain.Cells = append(s.Domain.Cells, int(max(1, math.Round(size/cell))))
		if s.Domain.Y = []float64{-half, half}; axis == 0 {
			s.Domain.X = s.Domain.Y
		}
	}
	s.Earth = &scenario.Earth{Lon: outline.Round(math.Remainder(v.Lon, 360), 1e-5), Lat: outline.Round(v.Lat, 1e-5)}
	s.Title, s.Notes, s.Zones, s.Until = "", "", nil, 60
	return catalog.Recheck(s)
}

// The template's sea has this area, and this many square kilometres make one of its units of effort a boat.
const (
	templateArea = 12
	groundOfBoat = 20
)

// settle turns a blank's parameters into kilometres, years and boats, so that its water behaves as the
// template's does, and puts the boats in the middle of that water.
func settle(s *scenario.Scenario) (*scenario.Scenario, error) {
	g := grid.New(s.Domain)
	p := plan.New(g, s.Zones, 0)
	water := plan.Count(p.Water)
	if water == 0 {
		return nil, text.New("This map has no water. Choose a stretch of coast.")
	}
	length := math.Sqrt(float64(water) * g.Area() / templateArea)
	convert := func(value float64, d model.Dimension) float64 {
		return significant(value*math.Pow(length, float64(d.Length))*math.Pow(length*length/groundOfBoat, float64(d.Effort)), 2)
	}
	m := catalog.Declaration(s)
	for _, q := range m.Params {
		s.Params[q.Name] = convert(s.Params.Number(q.Name), q.Dimension)
	}
	for _, q := range m.Initial {
		if q.Kind != model.Boats {
			s.Initial[q.Name] = convert(s.Initial.Number(q.Name), q.Dimension)
			continue
		}
		spread, boats := convert(0.8, model.Dimension{Length: 1}), s.Initial.Boats(q.Name)
		boats.Effort, boats.At, boats.Spread = convert(boats.Effort, model.Dimension{Effort: 1}), middle(g, p.Water), scenario.Point{spread, spread}
		s.Initial[q.Name] = boats
	}
	return catalog.Recheck(s)
}

// middle returns the centre of the water cell nearest to the water's centre of mass.
func middle(g *grid.Grid, water []bool) scenario.Point {
	var x, y, count float64
	for k, wet := range water {
		if i, j := g.Cell(k); wet {
			x, y, count = x+g.X(i), y+g.Y(j), count+1
		}
	}
	nearest := grid.NewNearest(g)
	nearest.Find(water)
	i, j := g.Cell(int(nearest.Cell[g.Index(g.Locate(x/count, y/count))]))
	return scenario.Point{outline.Round(g.X(i), g.DX), outline.Round(g.Y(j), g.DY)}
}

func significant(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return rounded
}

// Around returns a view of some polygons, with a margin as a share of their size.
func Around(polygons []globe.Polygon, margin float64) View {
	var sum [3]float64
	for _, polygon := range polygons {
		for _, p := range polygon[0] {
			v := globe.Vector(p)
			sum = [3]float64{sum[0] + v[0], sum[1] + v[1], sum[2] + v[2]}
		}
	}
	mean := globe.Toward(sum)
	v := View{Earth: scenario.Earth{Lon: mean[0], Lat: mean[1]}}
	// The mean leans towards where the outline is most detailed, so move to the middle of the extent.
	for pass := 0; ; pass++ {
		projection := globe.Centred(v.Earth)
		var corners []globe.Point
		for _, polygon := range polygons {
			box := globe.Bounds(globe.Bend(thin(polygon[0]), projection.Project, globe.Beyond(1)))
			corners = append(corners, box.Low, box.High)
		}
		box := globe.Bounds(corners)
		if pass == 2 {
			width, height := 2*max(-box.Low[0], box.High[0]), 2*max(-box.Low[1], box.High[1])
			room := margin * max(width, height)
			// Between three to two and three to one, to suit a screen.
			v.Width, v.Height = min(max(width+room, 1.5*(height+room), minSize), MaxSize), min(max(height+room, (width+room)/3, minSize), MaxSize)
			return v
		}
		centre := projection.Unproject(globe.Point{(box.Low[0] + box.High[0]) / 2, (box.Low[1] + box.High[1]) / 2})
		v.Earth = scenario.Earth{Lon: centre[0], Lat: centre[1]}
	}
}

// thin drops the points of a ring that are too close to the last one to change its extent.
func thin(ring []globe.Point) []globe.Point {
	box, kept := globe.Bounds(ring), []globe.Point{ring[0]}
	for _, p := range ring {
		if last := kept[len(kept)-1]; 1000*math.Abs(p[0]-last[0]) > box.High[0]-box.Low[0] || 1000*math.Abs(p[1]-last[1]) > box.High[1]-box.Low[1] {
			kept = append(kept, p)
		}
	}
	return kept
}
