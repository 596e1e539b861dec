package species

import (
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/space/grid"
)

// fishingJacobian is how the catch F·B answers a small change δ in the biomass:
//
//	(1 + follow)·F·δ − follow·F·B·(share·δ)
//
// More fish draw more boats, and the last term takes those boats from everywhere else.
type fishingJacobian struct {
	mortality, catch, share []float64
}

// linearise takes the Jacobian at the biomass whose mortality was last allocated.
func (p *Population) linearise(stock []float64) {
	j, effort := &p.fishing, 0.0
	copy(j.mortality, p.mortality)
	for i, f := range p.mortality {
		if j.catch[i], j.share[i] = f*stock[i], 0; j.catch[i] > 1e-200 {
			own := f * p.habitat.amount[i] / p.fleet.open[i]
			j.share[i], effort = own/stock[i], effort+own
		}
	}
	if effort > 0 {
		field.Mix(j.share, 1/effort, j.share, 0, j.share)
	}
}

// Solve factors the Jacobian into movement, which the four moments share, and then what happens within
// a cell, which is triangular. In the other order, fast movement would magnify the factoring's error.
func (p *Population) Solve(rates field.Arrays, budget field.Budget, stage field.Stage) field.Budget {
	pace := 3 / p.Age * stage.Tau
	field.Mix(rates[settlers], 1/(1+pace), rates[settlers], 0, rates[settlers])
	for n := settlers + 1; n <= recruits; n++ {
		field.Mix(rates[n], 1/(1+pace), rates[n], pace/(1+pace), rates[n-1])
	}
	p.movement.solve(p.habitat, rates, stage.Tau)
	area, before := p.sea.Grid.Area(), grid.Sum(rates[biomass])
	caught := stage.Tau * area * p.solveWithinCells(rates, rates[recruits], 1/stage.Tau, 1/stage.Tau)
	return budget.Plus(1, field.Budget{Grown: (grid.Sum(rates[biomass])-before)*area + caught, Landed: caught, Removed: caught})
}

// solveWithinCells replaces the rates r of the moments with (shift − J)⁻¹·gain·r, where J is recruitment,
// growth and death. It returns the change in the catch that the new rates make.
func (p *Population) solveWithinCells(rates field.Arrays, young []float64, gain, shift float64) float64 {
	count, j, follow := len(young), &p.fishing, p.fleet.follow
	mortality := j.mortality[:count]
	for n, entry := range p.entry[:biomass] {
		rate, below := rates[n][:count], rates[max(n-1, 0)][:count]
		growth := float64(n) * p.K
		loss := shift + p.M + growth
		for i := range rate {
			rate[i] = (gain*rate[i] + entry*young[i] + growth*below[i]) / (loss + mortality[i])
		}
	}
	// The boats' term has rank one, which the formula of Sherman and Morrison solves for.
	rate, below, catch, relief := rates[biomass][:count], rates[biomass-1][:count], j.catch[:count], p.scratch[:count]
	entry, growth := p.entry[biomass], biomass*p.K
	for i := range rate {
		pivot := 1 / (shift + p.M + growth + (1+follow)*mortality[i])
		rate[i], relief[i] = pivot*(gain*rate[i]+entry*young[i]+growth*below[i]), pivot*follow*catch[i]
	}
	drawn := grid.Dot(j.share, rate) / (1 - grid.Dot(j.share, relief))
	field.Mix(rate, 1, rate, drawn, relief)
	return (1+follow)*grid.Dot(mortality, rate) - follow*drawn*grid.Sum(catch)
}
