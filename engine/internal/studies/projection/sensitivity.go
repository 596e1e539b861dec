package projection

import (
	"math"

	"spillover/engine/internal/format/scenario"
)

// Variant is a plan's run under another value of one assumption.
type Variant struct {
	Param string  `json:"param" ts:"'nu' | 'larvae' | 'steepness' | 'depletion'"`
	Value float64 `json:"value"`
	// Outlook and Effect are set once it has been run.
	Outlook *Outlook `json:"outlook,omitempty"`
	Effect  string   `json:"effect,omitempty" ts:"Assessment['effect']"`
}

// Variants lists a lower and a higher value of each assumption, but for one that is the scenario's own.
func Variants(s *scenario.Scenario) (variants []Variant) {
	nu, larvae, h, b := s.Params.Number("nu"), s.Params.Number("larvae"), s.Params.Number("steepness"), s.Params.Number("depletion")
	depletions := []float64{b / (2 - b), 2 * b / (1 + b)} // half and twice the odds
	if s.Species != nil && s.Species.DepletionInterval != nil {
		depletions = s.Species.DepletionInterval
	}
	add := func(param string, values ...float64) {
		for _, value := range values {
			if value != s.Params.Number(param) {
				variants = append(variants, Variant{Param: param, Value: min(value, scenario.MaxNumber)})
			}
		}
	}
	add("nu", nu/3, 3*nu)
	add("larvae", larvae/3, 3*larvae)
	add("steepness", max(h-0.15, (h+0.2)/2), min(h+0.15, 1))
	add("depletion", depletions...)
	return variants
}

// Apply returns the scenario that a variant runs.
func (v Variant) Apply(s *scenario.Scenario) *scenario.Scenario {
	varied := s.Clone()
	varied.Params[v.Param] = v.Value
	return varied
}

// Sensitivity is how far an outlook moves when the assumptions do, one at a time.
type Sensitivity struct {
	Variants []Variant `json:"variants"`
	// Low and High have the least and the greatest of each figure, the scenario's own among them.
	Low  Outlook `json:"low"`
	High Outlook `json:"high"`
	// Flips is set if some variant has another effect.
	Flips bool `json:"flips"`
	// MattersMost is an assumption that flips the verdict, if any does, and among equals the one that moves
	// the stock and the catch furthest. It is empty if none moves them by a hundredth.
	MattersMost string `json:"matters_most" ts:"Variant['param'] | ''"`
}

// Summarise compares variants that have been run with the scenario's own outlook and effect.
func Summarise(own Outlook, effect string, variants []Variant) *Sensitivity {
	s := &Sensitivity{Variants: variants, Low: own, High: own}
	s.Low.FromReserves, s.High.FromReserves = nil, nil // a variant has none
	weights := map[string]float64{"": 0.01}
	for _, v := range variants {
		low, high := s.Low.varying(), s.High.varying()
		for n, value := range v.Outlook.varying() {
			if *value != nil && *low[n] != nil {
				*low[n], *high[n] = finite(min(**low[n], **value)), finite(max(**high[n], **value))
			}
		}
		weights[v.Param] += distance(v.Outlook.Fish, own.Fish) + distance(v.Outlook.Catch, own.Catch)
		if v.Effect != effect {
			s.Flips, weights[v.Param] = true, weights[v.Param]+100
		}
		if weights[v.Param] > weights[s.MattersMost] {
			s.MattersMost = v.Param
		}
	}
	return s
}

func (o *Outlook) varying() []**float64 {
	return []**float64{&o.Fish, &o.Inside, &o.Outside, &o.Catch, &o.Longer}
}

// distance is the relative difference of two figures, or zero if either is missing.
func distance(a, b *float64) float64 {
	if a == nil || b == nil || *a == *b {
		return 0
	}
	return math.Abs(*a-*b) / max(*a, *b)
}
