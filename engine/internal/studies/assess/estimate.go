package assess

import (
	"math"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/field/species"
	"spillover/engine/internal/models/sim"
)

// estimateCells are the sizes of the grids on which a verdict is estimated.
var estimateCells = [...]int{864, 2400}

// Estimates lists quick stand-ins for the first of Trials. The second is for a verdict that the first
// leaves marginal. A small grid without boats needs none.
func Estimates(s *scenario.Scenario) []Trial {
	estimates := []Trial{}
	for _, cells := range estimateCells {
		if own := s.Domain.Cells; !hasBoats(s) && (len(own) == 1 && own[0] <= 600 || len(own) == 2 && own[0]*own[1] <= 2*cells) {
			return append(estimates, Trial{})
		}
		estimates = append(estimates, Trial{Cells: Coarsen(s.Domain, cells), LowAccuracy: true})
	}
	return estimates
}

// Marginal reports whether an error of the size that an estimate makes could change the effect.
func (r *Report) Marginal(s *scenario.Scenario) bool {
	stochastic := hasBoats(s)
	for _, name := range []string{"fish", "catch"} {
		// Beside an emptied sea the errors are those of a thin stock, which chance moves most.
		doubt := 0.03
		if r.UnfishedStock != nil && r.Without["fish"] < 2*emptied**r.UnfishedStock {
			doubt = 0.45
		}
		for _, sign := range []float64{-1, 1} {
			other := *r
			other.With = sim.Totals{"fish": r.With["fish"], "catch": r.With["catch"]}
			other.With[name] *= math.Exp(sign * doubt)
			if other.judge(s, stochastic); other.Effect != r.Effect {
				return true
			}
		}
	}
	return false
}

// Yardsticks returns the unfished stock and the largest steady catch, each summed over places as if
// nothing moved, or for real fish today's stock and catch. One that the model cannot give is left out.
func Yardsticks(sea *field.Sea) sim.Totals {
	sum, _ := productivity(sea)
	if population, ok := sea.System.(*species.Population); ok {
		sum.Capacity, sum.Yield = population.Today()
	}
	yardsticks := sim.Totals{}
	for name, value := range map[string]float64{"fish": sum.Capacity, "catch": sum.Yield} {
		if value > 0 && !math.IsInf(value, 1) {
			yardsticks[name] = value
		}
	}
	return yardsticks
}
