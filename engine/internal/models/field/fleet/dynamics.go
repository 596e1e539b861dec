package fleet

import (
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/numerics/transport"
)

// fleet is effort E and the density of boats π, which both climb the slope of the fish.
type fleet struct {
	field.EffortField
	// sailing is the spreading of π. It is nil while π can share the operator of E.
	sailing *field.Spreading
	give    []float64
	printed bool
	pull    float64
}

func newFleet(sea *field.Sea) field.Fishers {
	f := &fleet{EffortField: field.NewEffortField(sea), give: sea.Grid.Field()}
	if f.printed = sea.Scenario.Options.Choice("closure") == "printed"; !f.printed {
		sea.Operators[field.Effort] = sea.Operators[field.Fish].Sibling() // both climb anew at each stage
	}
	sea.Operators[field.Density] = sea.Operators[field.Effort]
	return f
}

func (f *fleet) Arrange() {
	sea := f.Sea
	if sea.Replanned && f.sailing == nil && (f.printed || sea.Held(field.Effort)) {
		f.sailing, sea.Operators[field.Density] = sea.NewSpreading(field.Density, "kappa"), transport.NewOperator(sea.Grid)
	}
	// A keen fleet gathers in lines a cell or two wide. Asking which of those cells holds the effort,
	// to the full tolerance, takes several times the steps and moves no total.
	f.pull = sea.Params.Number("pull")
	sea.Blur = min(10, max(1, f.pull/4))
	f.ArrangeCosts()
	f.Roaming.Arrange(f.Range(), 1)
	if f.sailing != nil {
		f.sailing.Arrange(f.Range(), 1)
	}
}

func (f *fleet) Launch(s *field.State) {
	f.EffortField.Launch(s)
	density := f.Sea.Grid.Field()
	if total := f.Sea.Grid.Integral(s.Parts[field.Effort]); total > 0 {
		for k, effort := range s.Parts[field.Effort] {
			density[k] = effort / total
		}
	}
	s.Parts[field.Density] = density
}

func (f *fleet) Sold(s *field.State, catch float64) float64 {
	if !f.printed {
		return catch
	}
	sold := 0.0
	for k, q := range f.Sea.Catchability {
		sold += q * s.Parts[field.Fish][k] * s.Parts[field.Effort][k] * s.Parts[field.Density][k]
	}
	return sold * f.Sea.Grid.Area()
}

func (f *fleet) Earn(rates, local *field.Parts, s *field.State, price float64) {
	f.EffortField.Earn(rates, local, s, price)
	clear(rates[field.Density])
	if f.sailing != nil {
		f.Sea.Operators[field.Density].Climb(f.sailing.Rates, f.sailing.Passage, f.pull, s.Parts[field.Fish])
	}
	if !f.printed {
		f.Sea.Operators[field.Effort].Climb(f.Roaming.Rates, f.Roaming.Passage, f.pull, s.Parts[field.Fish])
	}
}

// foresight is how many times τ ahead Brace looks. Less lets the waves grow again.
const foresight = 4

// Brace lets the effort's solve foresee that more effort in a cell means fewer fish there, and so a
// drift away from it. Left explicit, that loop is a fast wave, which limits the step to a tenth.
func (f *fleet) Brace(s *field.State, tau float64) {
	if f.printed || f.pull <= 0 {
		return
	}
	give := f.give
	fish, effort, q := s.Parts[field.Fish][:len(give)], s.Parts[field.Effort][:len(give)], f.Sea.Catchability[:len(give)]
	for k := range give {
		if give[k] = 0; fish[k] > 0 && effort[k] >= 0 {
			taken := foresight * tau * q[k]
			give[k] = taken * fish[k] / (1 + taken*effort[k])
		}
	}
	f.Sea.Operators[field.Effort].Brace(f.Roaming.Passage, f.pull, effort, give)
}
