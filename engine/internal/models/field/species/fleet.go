package species

import (
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/numerics/portable"
	"spillover/engine/internal/space/grid"
)

// fleet shares out a given total effort among the cells of habitat.
type fleet struct {
	open   []float64 // 1 − level
	follow float64
	// effort is ⟨e⟩/F_today, if there is anywhere to fish.
	effort float64
}

func (f *fleet) configure(sea *field.Sea, h *habitat) {
	f.open = f.open[:0]
	for _, k := range h.Cells {
		f.open = append(f.open, 1-sea.Plan.Level[k])
	}
	closed := 1 - grid.Dot(f.open, h.amount)/h.total
	f.follow, f.effort = sea.Params.Number("follow"), sea.Params.Number("fishing")*(1-(1-sea.Params.Number("displaced"))*closed)
}

// allocate sets the fishing mortality F of each cell, and returns ⟨e⟩/F_today.
func (f *fleet) allocate(mortality []float64, h *habitat, stock []float64, today float64) float64 {
	open, inverse, best := f.open[:len(mortality)], h.inverse[:len(mortality)], 0.0
	for n, value := range stock[:len(mortality)] {
		weight := open[n] * value * inverse[n]
		if weight > best {
			best = weight
		} else if weight < 0 { // a stage of a step may undershoot
			weight = 0
		}
		mortality[n] = weight
	}
	switch {
	case f.follow == 0:
		for n, share := range open {
			if mortality[n] = 0; share > 0 {
				mortality[n] = 1
			}
		}
	case f.follow != 1 && best > 0:
		for n, weight := range mortality {
			mortality[n] = portable.Pow(weight/best, f.follow) // beside the best, so that none overflows
		}
	}
	mean := grid.Dot(mortality, h.amount) / h.total
	if !(mean > 1e-250) {
		clear(mortality)
		return 0
	}
	scale := today * f.effort / mean
	for n := range mortality {
		mortality[n] *= scale * open[n]
	}
	return f.effort
}
