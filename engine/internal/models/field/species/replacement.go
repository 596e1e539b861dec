package species

import (
	"math"
	"slices"

	"spillover/engine/internal/numerics/krylov"
	"spillover/engine/internal/numerics/sparse"
)

// Replacement returns the eggs that an egg leads to in a sparse stock on some cells of closed water, if
// every adult that leaves them is caught at their edge. It is infinite at a steepness of 1.
func (p *Population) Replacement(closed []int) float64 {
	g, all, nu := p.sea.Grid, p.habitat, p.sea.Params.Number("nu")
	mask, amount := make([]bool, g.Size), g.Field()
	for _, k := range closed {
		if n := all.Rank[k]; n >= 0 {
			mask[k], amount[k] = true, all.amount[n]
		}
	}
	h := newHabitat(g, sparse.Dissect(g, mask), amount, nu)
	if h.total == 0 {
		return 0
	}
	if p.inverseC == 0 {
		return math.Inf(1)
	}
	leak, units := make([]float64, len(h.Cells)), inverseSquares(g)
	for n, k := range h.Cells {
		for way, step := range g.Steps() {
			if beyond := int(k) + step; all.Rank[beyond] >= 0 && !mask[beyond] {
				leak[n] += 2 * nu * h.amount[n] * units[way/2] // the zero lies on the face, half a cell away
			}
		}
	}
	var moments [4]*sparse.LU
	for n := range moments {
		moments[n] = h.factor(p.M+float64(n)*p.K, leak, nil)
	}
	// A generation acts on b·√K over its weight, in which it is nearly symmetric, so that few are needed.
	roots, weights := make([]float64, len(h.Cells)), p.balance(h.Cells)
	for n, value := range h.amount {
		roots[n] = math.Sqrt(value)
	}
	generation := func(to, from []float64) {
		clear(p.scratch)
		for n, k := range h.Cells {
			p.scratch[all.Rank[k]] = from[n] * roots[n] * weights[n]
		}
		p.larvae.supply(p.scratch, p.scratch)
		for moment, lu := range moments {
			for n, k := range h.Cells {
				to[n] = h.amount[n] * (p.entry[moment]*p.scratch[all.Rank[k]] + float64(moment)*p.K*to[n])
			}
			lu.Solve(to)
		}
		for n := range to {
			to[n] *= roots[n] / weights[n]
		}
	}
	return krylov.SpectralRadius(generation, slices.Clone(roots), 1e-4) / p.inverseC
}
