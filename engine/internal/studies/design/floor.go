package design

import (
	"slices"

	"spillover/engine/internal/studies/assess"
)

// Objective is what a search makes the most of.
type Objective struct {
	// Share is the part of the water that the reserves cover, and Goal is "catch" or "fish".
	Share float64
	Goal  string `ts:"'catch' | 'fish'"`
	// Floor is the least long-run catch of each real species, over today's. Zero sets none.
	Floor float64 `json:",omitempty"`
}

// score is the goal's value or, for a plan below the floor, its shortfall, which is negative.
func (o Objective) score(outcome *assess.Outcome) float64 {
	if shortfall := outcome.Mean[assess.LeastCatch] - o.Floor; o.Floor > 0 && shortfall < 0 {
		return shortfall
	}
	return outcome.Mean[o.Goal]
}

// MissesFloor reports whether even the best plan so far lets a catch fall below the floor.
func (s *Search) MissesFloor() bool { return s.incumbent != nil && s.incumbentScore < 0 }

// restore finds the floor again on the scenario's own grid. A plan that a coarser grid has pushed right
// up to it may lie just beyond, so it is blended with the plan that kept the most catch.
func (s *Search) restore(best priority) {
	b := s.full
	distances := func(p priority) []float64 {
		mask, _ := b.threshold(b.sample(p), s.Share)
		return b.signedDistance(mask)
	}
	from, to := distances(best), distances(s.safest)
	for low, step, round := 0.0, 0.25, 0; round < 3; step, round = step/4, round+1 {
		var blends []*candidate
		for n := range 5 {
			values, weight := b.Field(), low+float64(n)*step
			for k := range values {
				values[k] = (1-weight)*from[k] + weight*to[k]
			}
			blends = append(blends, &candidate{priority: b.interpolate(values)})
		}
		ranked := slices.Clone(blends)
		s.rank(b, ranked)
		s.promote(b, ranked[0])
		first := slices.IndexFunc(blends, func(c *candidate) bool { return c.score >= 0 })
		if first <= 0 {
			return
		}
		low += float64(first-1) * step
	}
}
