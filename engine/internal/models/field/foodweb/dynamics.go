package foodweb

import (
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/numerics/transport"
	"spillover/engine/internal/space/grid"
)

// web is
//
//	epsilon·P' + v·∇P = ∇·(mu ∇P) + g P (1 − P) − b B P
//	B' + ∇·(chi B ∇P) = ∇·(nu ∇B) + (r P − d) B − q E B + influx
type web struct {
	sea       *field.Sea
	drifting  *field.Spreading
	bloom     []float64 // g, with habitat
	b, r, d   *field.Coefficient
	pace, chi float64 // pace is 1/epsilon
}

// New sets the food web on a sea.
func New(sea *field.Sea) field.Ecology {
	sea.Operators[field.Fish], sea.Operators[field.Plankton] = transport.NewOperator(sea.Grid), transport.NewOperator(sea.Grid)
	return &web{sea: sea, drifting: sea.NewSpreading(field.Plankton, "mu"), bloom: sea.Grid.Field()}
}

func (w *web) Arrange() {
	sea := w.sea
	w.b, w.r, w.d = sea.Coefficient("b"), sea.Coefficient("r"), sea.Coefficient("d")
	w.pace, w.chi = 1/sea.Params.Number("epsilon"), sea.Params.Number("chi")
	if g := sea.Coefficient("g"); g.Fresh {
		sea.Mask(w.bloom, g, sea.Plan.Water)
		for j := range sea.Grid.NY {
			bloom := grid.Row(sea.Grid, w.bloom, j)
			for i, factor := range sea.Plan.Habitat(j) {
				bloom[i] *= factor
			}
		}
	}
	sea.Swimming.Arrange(sea.Plan.Water, 1)
	vx, vy := sea.Coefficient("vx"), sea.Coefficient("vy")
	if w.drifting.Arrange(sea.Plan.Water, w.pace) || vx.Fresh || vy.Fresh {
		w.carry([2]*field.Coefficient{vx, vy})
	}
}

// carry sets the plankton's operator to its spreading and the current.
func (w *web) carry(current [2]*field.Coefficient) {
	g, o := w.sea.Grid, w.sea.Operators[field.Plankton]
	if current[0].Zero() && current[1].Zero() {
		o.Spread(w.drifting.Rates)
		return
	}
	o.Lopside(true)
	widths := [2]float64{g.DX, g.DY}
	for face := range w.drifting.Passage.Faces {
		v := current[face.Axis]
		drift := w.pace * (v.At(face.Before) + v.At(face.Beyond)) / 2 / widths[face.Axis]
		o.Forward[face.Axis][face.K], o.Back[face.Axis][face.K] = transport.Fit(w.drifting.Rates[face.Axis][face.K], drift)
	}
}

func (w *web) Grow(rates *field.Parts, s *field.State, effort []float64) (grown float64) {
	sea, g := w.sea, w.sea.Grid
	sea.Operators[field.Fish].Climb(sea.Swimming.Rates, sea.Swimming.Passage, w.chi, s.Parts[field.Plankton])
	for j := range g.NY {
		k := g.Index(0, j)
		fish, plankton := s.Parts[field.Fish][k:], s.Parts[field.Plankton][k:]
		graze(grid.Row(g, rates[field.Plankton], j), plankton, fish, w.bloom[k:], w.b.Row(j), w.pace)
		grown += breed(grid.Row(g, rates[field.Fish], j), fish, plankton, effort[k:], w.r.Row(j), w.d.Row(j), sea.Catchability[k:], sea.Influx[k:])
	}
	return grown * g.Area()
}

func graze(rate, plankton, fish, bloom, b []float64, pace float64) {
	n := len(rate)
	plankton, fish, bloom, b = plankton[:n], fish[:n], bloom[:n], b[:n]
	for i := range rate {
		rate[i] = pace * plankton[i] * (bloom[i]*(1-plankton[i]) - b[i]*fish[i])
	}
}

func breed(rate, fish, plankton, effort, r, d, q, influx []float64) (grown float64) {
	n := len(rate)
	fish, plankton, effort, r, d, q, influx = fish[:n], plankton[:n], effort[:n], r[:n], d[:n], q[:n], influx[:n]
	for i := range rate {
		growth := (r[i]*plankton[i]-d[i])*fish[i] + influx[i]
		rate[i] = growth - q[i]*effort[i]*fish[i]
		grown += growth
	}
	return grown
}

func (w *web) Linearise(local *field.Parts, s *field.State, effort []float64) {
	g := w.sea.Grid
	for j := range g.NY {
		k, n := g.Index(0, j), g.NX
		ownFish, ownPlankton := local[field.Fish][k:][:n], local[field.Plankton][k:][:n]
		fish, plankton, e, q := s.Parts[field.Fish][k:][:n], s.Parts[field.Plankton][k:][:n], effort[k:][:n], w.sea.Catchability[k:][:n]
		bloom, b, r, d := w.bloom[k:][:n], w.b.Row(j)[:n], w.r.Row(j)[:n], w.d.Row(j)[:n]
		for i := range ownFish {
			ownFish[i] = r[i]*plankton[i] - d[i] - q[i]*e[i]
			ownPlankton[i] = w.pace * (bloom[i]*(1-2*plankton[i]) - b[i]*fish[i])
		}
	}
}

// Promise has plankton settle at 1 − b·B/g, which leaves the fish logistic.
func (w *web) Promise(cell [2]int) field.Promise {
	k, r := w.sea.Grid.Index(cell[0], cell[1]), w.r.At(cell)
	promise := field.Promise{Growth: r - w.d.At(cell), Yield: w.sea.Influx[k]}
	if promise.Growth > 0 {
		promise.Capacity = w.bloom[k] / w.b.At(cell) * promise.Growth / r
		promise.Yield += promise.Growth * promise.Capacity / 4
	}
	return promise
}
