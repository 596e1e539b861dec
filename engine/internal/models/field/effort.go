package field

import (
	"math"

	"spillover/engine/internal/space/grid"
)

// EffortField is the part of Fishers that is common to the models where effort is a density.
type EffortField struct {
	Sea *Sea
	// Roaming is how boats spread.
	Roaming *Spreading
	cost    []float64
}

// NewEffortField sets effort as a density on a sea.
func NewEffortField(sea *Sea) EffortField {
	return EffortField{Sea: sea, Roaming: sea.NewSpreading(Effort, "kappa"), cost: sea.Grid.Field()}
}

// Range returns the water that boats may be in.
func (f *EffortField) Range() []bool {
	if f.Sea.Scenario.Options.Choice("access") == "transit" {
		return f.Sea.Plan.Water
	}
	return f.Sea.Plan.Open
}

// ArrangeCosts rebuilds the costs, which boats that only cross a reserve do not pay.
func (f *EffortField) ArrangeCosts() {
	if c := f.Sea.Coefficient("c"); c.Fresh {
		f.Sea.Mask(f.cost, c, f.Sea.Plan.Open)
	}
}

// Launch drops the effort that starts where boats may not be.
func (f *EffortField) Launch(s *State) {
	for k, allowed := range f.Range() {
		if !allowed {
			s.Parts[Effort][k] = 0
		}
	}
}

// Evict moves effort, and boats, from where they may no longer be to the nearest cell where they may.
func (f *EffortField) Evict(s *State) {
	g, region := f.Sea.Grid, f.Range()
	var nearest []int32
	for _, values := range [2][]float64{s.Parts[Effort], s.Parts[Density]} {
		for j := 0; j < g.NY && values != nil; j++ {
			for k, end := g.Index(0, j), g.Index(g.NX, j); k < end; k++ {
				if region[k] || values[k] == 0 {
					continue
				}
				if nearest == nil {
					nearest = f.Sea.NearestIn(region)
				}
				if nearest[k] >= 0 {
					values[nearest[k]] += values[k]
				}
				values[k] = 0
			}
		}
	}
}

// Hop does nothing: the operators move a density.
func (f *EffortField) Hop(*State) float64 { return math.Inf(1) }

// Brace does nothing.
func (f *EffortField) Brace(*State, float64) {}

// Effort returns the state's own field.
func (f *EffortField) Effort(s *State) []float64 { return s.Parts[Effort] }

// Sold returns the catch.
func (f *EffortField) Sold(_ *State, catch float64) float64 { return catch }

// Earn sets E' = epsilon·E·(p·q·B − c).
func (f *EffortField) Earn(rates, local *Parts, s *State, price float64) {
	g, scale := f.Sea.Grid, f.Sea.Harvest
	for j := range g.NY {
		k := g.Index(0, j)
		rate := grid.Row(g, rates[Effort], j)
		effort, fish, q, cost := s.Parts[Effort][k:][:len(rate)], s.Parts[Fish][k:][:len(rate)], f.Sea.Catchability[k:][:len(rate)], f.cost[k:][:len(rate)]
		if local == nil {
			for i := range rate {
				rate[i] = scale * (price*(q[i]*fish[i]) - cost[i]) * effort[i]
			}
			continue
		}
		own := local[Effort][k:][:len(rate)]
		for i := range rate {
			margin := scale * (price*(q[i]*fish[i]) - cost[i])
			// Gains stay explicit: as effort grows the price falls, which this one cell cannot see.
			rate[i], own[i] = margin*effort[i], (margin-math.Abs(margin))/2
		}
	}
}

// Costs returns the integral of c·E.
func (f *EffortField) Costs(s *State) float64 {
	return grid.Dot(f.cost, s.Parts[Effort]) * f.Sea.Grid.Area()
}
