package species

import (
	"math"

	"spillover/engine/internal/models/field"
	"spillover/engine/internal/numerics/krylov"
	"spillover/engine/internal/space/grid"
)

// Equilibrium is the long run of a sea under its present setting.
type Equilibrium struct {
	Fish, Catch float64
	Iterations  int
	// Converged is false if the iteration gave up, as it can on the very edge of extinction.
	Converged bool
}

const (
	mostIterations = 1500
	// spell is how long mixing may go on. A keen fleet on a collapsing stock can defeat it. As many short
	// steps in pseudo-time, which are slow but sure, then bring it near enough to try again.
	spell = 50
)

// Equilibrium solves for the steady state, until an iteration moves less than a share of today's stock.
// It starts from the unfished sea, so that it finds a living stock if there is one, and not the empty
// sea, which is always steady too.
func (p *Population) Equilibrium(tolerance float64) Equilibrium {
	h, count := p.habitat, len(p.habitat.amount)
	x, change, last, none := make([]float64, 4*count), make([]float64, 4*count), make([]float64, 4*count), make([]float64, count)
	moments, changes, unfished := make(field.Arrays, 4), make(field.Arrays, 4), make(field.Arrays, 4)
	p.fill(unfished, 0, 1)
	for n := range moments {
		moments[n], changes[n] = x[n*count:][:count], change[n*count:][:count]
	}
	var mixing krylov.Anderson
	var e Equilibrium
	for shift := 0.0; !e.Converged && e.Iterations < mostIterations; e.Iterations++ {
		if e.Iterations == 0 || e.Iterations == spell {
			for n, values := range unfished {
				copy(moments[n], values)
			}
		}
		if e.Iterations == spell {
			shift = p.M + p.FToday*p.fleet.effort*p.fleet.follow
		}
		// Each iteration is Newton's, with the larvae held and the Jacobian factored as in a step.
		p.settle(p.scratch, moments[biomass])
		p.adultRates(changes, moments, p.scratch)
		p.linearise(moments[biomass])
		if h.fastest > 0.3*p.M {
			p.movement.disperse(h, changes, shift+1.5*p.M)
		}
		p.solveWithinCells(changes, none, 1, shift)
		moved := 0.0
		for _, value := range changes[biomass] {
			moved += math.Abs(value)
		}
		e.Converged = moved*(1+shift/p.M) <= tolerance*p.Depletion*h.total
		if copy(last, x); e.Iterations/spell%2 == 0 {
			mixing.Step(x, change)
		} else {
			mixing = krylov.Anderson{}
			field.Mix(x, 1, x, 1, change)
		}
		for n, values := range moments {
			confine(values, last[n*count:], unfished[n])
		}
	}
	p.fleet.allocate(p.mortality, h, moments[biomass], p.FToday)
	area := p.sea.Grid.Area()
	e.Fish, e.Catch = grid.Sum(moments[biomass])*area, grid.Dot(p.mortality, moments[biomass])*area
	return e
}

// confine keeps an iterate from leaping to zero, from which nothing grows back, or above the unfished sea.
func confine(values, last, unfished []float64) {
	for i, value := range values {
		if least := 0.1 * last[i]; !(value >= least) {
			values[i] = least
		} else if value > unfished[i] {
			values[i] = unfished[i]
		}
	}
}
