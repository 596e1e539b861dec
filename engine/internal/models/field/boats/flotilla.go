package boats

import (
	"math"

	"spillover/engine/internal/models/field"
)

// flotilla is the boats. They stand still between hops, and their efforts are the state's Crew.
type flotilla struct {
	sea       *field.Sea
	boats     []boat
	reach     [2]float64 // along each axis, in cells
	open      []float64  // 1 on open water
	effort    []float64
	across    []float64 // scratch for a ground's columns
	last, due float64   // the times of the last hop and the next
}

// boat has its position in cells from the bottom left corner of the grid.
type boat struct {
	at, was [2]float64
	heading [2]float64 // in the units of the domain
	scale   float64    // makes its ground's weights add up to 1; zero for a boat with no water left
	noise   noise
}

func (b *boat) cell() [2]int { return [2]int{int(b.at[0]), int(b.at[1])} }

func newFlotilla(sea *field.Sea) field.Fishers {
	g := sea.Grid
	return &flotilla{sea: sea, open: g.Field(), effort: g.Field(), across: make([]float64, g.NX)}
}

func (f *flotilla) Arrange() {
	if !f.sea.Replanned {
		return
	}
	// A ground of at least a cell each way always holds the centre of the boat's own cell.
	g, reach := f.sea.Grid, f.sea.Params.Number("reach")
	f.reach = [2]float64{max(1, reach/g.DX), max(1, reach/g.DY)}
	for k, open := range f.sea.Plan.Open {
		if f.open[k] = 0; open {
			f.open[k] = 1
		}
	}
	// Where boats move, chance and the length of a hop outweigh a finer step.
	still := f.sea.Params.Number("speed")*f.sea.Params.Number("pull") == 0 && f.sea.Coefficient("kappa").Zero()
	if f.sea.Slack = 10; still || f.sea.Scenario.Initial.Boats("boats").Count == 0 {
		f.sea.Slack = 1
	}
}

func (f *flotilla) Launch(s *field.State) {
	g, start := f.sea.Grid, f.sea.Scenario.Initial.Boats("boats")
	f.boats, s.Parts[field.Crew] = make([]boat, start.Count), make([]float64, start.Count)
	for m := range f.boats {
		b := &f.boats[m]
		b.noise, s.Parts[field.Crew][m] = newNoise(f.sea.Scenario.Seed, m), start.Effort
		dx, dy := b.noise.pair()
		b.at = [2]float64{
			within((start.At[0]+start.Spread[0]*dx-g.X0)/g.DX, 0, g.NX),
			within((start.At[1]+start.Spread[1]*dy-g.Y0)/g.DY, 0, g.NY),
		}
	}
	f.Evict(s)
}

// margin, in cells, keeps a boat clear of the walls of its cell, also once drawn in single precision.
const margin = 0.01

func within(position float64, from, to int) float64 {
	return min(max(position, float64(from)+margin), float64(to)-margin)
}

func (f *flotilla) afloat(at [2]float64) bool {
	return f.sea.Plan.Open[f.sea.Grid.Index(int(at[0]), int(at[1]))]
}

func (f *flotilla) Evict(s *field.State) {
	g := f.sea.Grid
	var nearest []int32
	for m := range f.boats {
		b := &f.boats[m]
		if !f.afloat(b.at) {
			if nearest == nil {
				nearest = f.sea.NearestIn(f.sea.Plan.Open)
			}
			k := int(nearest[g.Index(int(b.at[0]), int(b.at[1]))])
			if k < 0 {
				b.scale, s.Parts[field.Crew][m] = 0, 0
				continue
			}
			i, j := g.Cell(k)
			b.at = [2]float64{within(b.at[0], i, i+1), within(b.at[1], j, j+1)}
			b.was = b.at
		}
		if f.due == 0 {
			b.was = b.at
		}
		f.survey(b)
	}
}

func (f *flotilla) Effort(s *field.State) []float64 {
	clear(f.effort)
	for m, effort := range s.Parts[field.Crew] {
		f.deposit(&f.boats[m], effort/f.sea.Grid.Area())
	}
	for k, open := range f.open[:len(f.effort)] {
		f.effort[k] *= open
	}
	return f.effort
}

func (f *flotilla) Brace(*field.State, float64) {}

func (f *flotilla) Sold(_ *field.State, catch float64) float64 { return catch }

func (f *flotilla) Earn(rates, local *field.Parts, s *field.State, price float64) {
	cost := f.sea.Coefficient("c")
	for m, effort := range s.Parts[field.Crew] {
		b := &f.boats[m]
		// Catchability is zero in closed water and on land, so it confines the ground by itself.
		margin := price*f.gather(b, f.sea.Catchability, s.Parts[field.Fish])*b.scale - cost.At(b.cell())
		rates[field.Crew][m] = margin * effort
		if local != nil {
			local[field.Crew][m] = math.Min(0, margin)
		}
	}
}

func (f *flotilla) Costs(s *field.State) (costs float64) {
	cost := f.sea.Coefficient("c")
	for m, effort := range s.Parts[field.Crew] {
		costs += effort * cost.At(f.boats[m].cell())
	}
	return costs
}

// Sight yields where each boat is seen, and its effort. A boat glides from its last place to its
// present one between hops, unless that would show it cutting a corner.
func (f *flotilla) Sight(s *field.State, yield func(x, y, effort float64)) {
	g, share := f.sea.Grid, 1.0
	if f.due > f.last {
		share = min(1, (s.T-f.last)/(f.due-f.last))
	}
	for m := range f.boats {
		b := &f.boats[m]
		at := [2]float64{b.was[0] + share*(b.at[0]-b.was[0]), b.was[1] + share*(b.at[1]-b.was[1])}
		if !f.afloat(at) {
			at = b.at
		}
		if i, j := int(at[0]), int(at[1]); b.scale > 0 {
			yield(g.X0+within(at[0], i, i+1)*g.DX, g.Y0+within(at[1], j, j+1)*g.DY, s.Parts[field.Crew][m])
		}
	}
}
