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

const mostIterations = 400

// Equilibrium solves for the steady state, until an iteration moves less than a share of today's stock.
// It starts from the unfished sea, so that it finds a living stock if there is one, and not the empty
// sea, which is always steady too.
func (p *Population) Equilibrium(tolerance float64) Equilibrium {
	h, count := p.habitat, len(p.habitat.amount)
	x, change := make([]float64, 4*count), make([]float64, 4*count)
	moments, changes, start := make(field.Arrays, 4), make(field.Arrays, 4), make(field.Arrays, 4)
	p.fill(start, 0, 1)
	for n := range moments {
		moments[n], changes[n] = x[n*count:][:count], change[n*count:][:count]
		copy(moments[n], start[n])
	}
	var mixing krylov.Anderson
	var e Equilibrium
	plain, none := make([]float64, 4*count), make([]float64, count)
	for ; !e.Converged && e.Iterations < mostIterations; e.Iterations++ {
		// Each iteration is Newton's, with the larvae held and the Jacobian factored as in a step.
		p.settle(p.scratch, moments[biomass])
		p.adultRates(changes, moments, p.scratch)
		copy(p.slope, p.mortality)
		if tau := 1 / (1.5 * p.M); tau*h.fastest > 0.2 {
			p.movement.solveExactly(h, changes, tau)
		}
		p.solveWithinCells(changes, none, 1, 0)
		moved := 0.0
		for _, value := range changes[biomass] {
			moved += math.Abs(value)
		}
		e.Converged = moved <= tolerance*p.Depletion*h.total
		field.Mix(plain, 1, x, 1, change)
		mixing.Step(x, change)
		for i, value := range plain {
			// Mixing must not leap to zero, from which nothing grows back.
			if least := 0.2 * math.Abs(value); x[i] < least {
				x[i] = least
			}
		}
	}
	p.fleet.allocate(p.mortality, h, moments[biomass], p.FToday)
	area := p.sea.Grid.Area()
	e.Fish, e.Catch = grid.Sum(moments[biomass])*area, grid.Dot(p.mortality, moments[biomass])*area
	return e
}
