package logistic

import (
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/numerics/transport"
	"spillover/engine/internal/space/grid"
)

// stock is B' = ∇·(nu ∇B) + epsilon·[r B (1 − B/K) − q E B] + influx.
type stock struct {
	sea      *field.Sea
	r        *field.Coefficient
	crowding []float64 // r/K
}

func newStock(sea *field.Sea) field.Ecology {
	sea.Operators[field.Fish] = transport.NewOperator(sea.Grid)
	return &stock{sea: sea, crowding: sea.Grid.Field()}
}

func (st *stock) Arrange() {
	sea, g := st.sea, st.sea.Grid
	st.r, sea.Harvest = sea.Coefficient("r"), sea.Params.Number("epsilon")
	if capacity := sea.Coefficient("K"); capacity.Fresh || st.r.Fresh {
		for j := range g.NY {
			crowding, habitat, r := grid.Row(g, st.crowding, j), sea.Plan.Habitat(j), st.r.Row(j)
			for i, k := range capacity.Row(j) {
				crowding[i] = r[i] / (k * habitat[i])
			}
		}
	}
	if sea.Swimming.Arrange(sea.Plan.Water, 1) {
		move(sea, sea.Operators[field.Fish], sea.Swimming, sea.Plan.Water)
	}
}

// move sets an operator to a spreading, with the paper's extra term in a region if that is asked for.
func move(sea *field.Sea, o *transport.Operator, spreading *field.Spreading, region []bool) {
	if sea.Scenario.Options.Choice("movement") == "printed" {
		spreading.Skew(o, region)
	} else {
		o.Spread(spreading.Rates)
	}
}

func (st *stock) Grow(rates *field.Parts, s *field.State, effort []float64) float64 {
	sea, g, grown := st.sea, st.sea.Grid, 0.0
	for j := range g.NY {
		k := g.Index(0, j)
		grown += grow(grid.Row(g, rates[field.Fish], j), s.Parts[field.Fish][k:], effort[k:], st.r.Row(j), st.crowding[k:], sea.Catchability[k:], sea.Influx[k:], sea.Harvest)
	}
	return grown * g.Area()
}

func grow(rate, fish, effort, r, crowding, q, influx []float64, epsilon float64) (grown float64) {
	n := len(rate)
	fish, effort, r, crowding, q, influx = fish[:n], effort[:n], r[:n], crowding[:n], q[:n], influx[:n]
	for i := range rate {
		b := epsilon * fish[i]
		growth := b*(r[i]-crowding[i]*fish[i]) + influx[i]
		rate[i] = growth - q[i]*effort[i]*b
		grown += growth
	}
	return grown
}

func (st *stock) Linearise(local *field.Parts, s *field.State, effort []float64) {
	sea, g := st.sea, st.sea.Grid
	for j := range g.NY {
		k, own := g.Index(0, j), grid.Row(g, local[field.Fish], j)
		n := len(own)
		fish, e, r, crowding, q := s.Parts[field.Fish][k:][:n], effort[k:][:n], st.r.Row(j)[:n], st.crowding[k:][:n], sea.Catchability[k:][:n]
		for i := range own {
			own[i] = sea.Harvest * (r[i] - 2*crowding[i]*fish[i] - q[i]*e[i])
		}
	}
}

func (st *stock) Promise(cell [2]int) field.Promise {
	sea, k := st.sea, st.sea.Grid.Index(cell[0], cell[1])
	r, capacity := st.r.At(cell), sea.Coefficient("K").At(cell)*sea.Plan.Habitat(cell[1])[cell[0]]
	promise := field.Promise{Growth: sea.Harvest * r, Capacity: capacity, Yield: r * capacity / 4}
	if sea.Influx[k] > 0 {
		promise.Yield += sea.Influx[k] / sea.Harvest
	}
	return promise
}

// fishers are E' = ∇·(kappa ∇E) + epsilon·E (p q B − c).
type fishers struct{ field.EffortField }

func newFishers(sea *field.Sea) field.Fishers {
	sea.Operators[field.Effort] = transport.NewOperator(sea.Grid)
	return &fishers{field.NewEffortField(sea)}
}

func (f *fishers) Arrange() {
	f.ArrangeCosts()
	if f.Roaming.Arrange(f.Range(), 1) {
		move(f.Sea, f.Sea.Operators[field.Effort], f.Roaming, f.Sea.Plan.Open)
	}
}
