package assess

import (
	"math"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/sim"
	"spillover/engine/internal/studies/refuge"
)

// boatSeeds is how many runs of single boats an assessment averages.
const boatSeeds = 3

// hasBoats reports whether a sea has single boats, which make its runs stochastic.
func hasBoats(s *scenario.Scenario) bool { return s.Initial.Boats("boats").Count > 0 }

// Trials lists the runs that assess a scenario: for each seed, one with its reserves and one with none.
func Trials(s *scenario.Scenario) (with, without []Trial) {
	seeds := 1
	if hasBoats(s) {
		seeds = boatSeeds
	}
	for offset := range int64(seeds) {
		with, without = append(with, Trial{SeedOffset: offset}), append(without, Trial{SeedOffset: offset, Keep: KeepNone})
	}
	return with, without
}

// Report compares a sea with its reserves and with none.
type Report struct {
	With    sim.Totals `json:"with"`
	Without sim.Totals `json:"without"`
	// Seeds is how many runs each mean is over. With more than one, Range has the lowest and highest.
	Seeds        int              `json:"seeds"`
	Range        map[string]Range `json:"range,omitempty"`
	ReserveShare float64          `json:"reserve_share"`
	RefugeGrowth *float64         `json:"refuge_growth"`
	Reserves     []refuge.Reserve `json:"reserves"`
	// UnfishedStock is the sum of what each place would hold alone, and Yield the maximum sustainable
	// catch. Each is nil where the theory gives none.
	UnfishedStock *float64 `json:"unfished_stock"`
	Yield         *float64 `json:"msy"`
	Settled       bool     `json:"settled"`
	// Effect is the verdict in a word: none, lost, rescue, gain, trade, cost or nothing.
	Effect  string        `json:"effect" ts:"'none' | 'lost' | 'rescue' | 'gain' | 'trade' | 'cost' | 'nothing'"`
	Verdict *text.Message `json:"verdict"`
}

// Range has the lowest and the highest of each total over the seeds.
type Range struct {
	Low  sim.Totals `json:"low"`
	High sim.Totals `json:"high"`
}

// Conclude writes the report from the outcomes of Trials, or of the first few of each list.
func Conclude(s *scenario.Scenario, with, without []Outcome) (*Report, error) {
	m, err := FieldModel(s)
	if err != nil {
		return nil, err
	}
	sea, err := field.SeaAt(m, s, s.Closing())
	if err != nil {
		return nil, err
	}
	r := &Report{Seeds: len(with), ReserveShare: sea.Plan.Share, Reserves: refuge.Reserves(sea)}
	r.RefugeGrowth = refuge.Growth(r.Reserves)
	r.UnfishedStock, r.Yield = potential(sea)
	var ranges [2]Range
	r.With, ranges[0] = summarise(with)
	r.Without, ranges[1] = summarise(without)
	if r.Seeds > 1 {
		r.Range = map[string]Range{"with": ranges[0], "without": ranges[1]}
	}
	stochastic := hasBoats(s)
	r.Settled = s.Until > 0 && settled(with, stochastic) && settled(without, stochastic)
	r.judge(s, stochastic)
	return r, nil
}

func summarise(outcomes []Outcome) (sim.Totals, Range) {
	mean, span := sim.Totals{}, Range{sim.Totals{}, sim.Totals{}}
	for n, o := range outcomes {
		for name, value := range o.Mean {
			if mean[name] += value / float64(len(outcomes)); n == 0 {
				span.Low[name], span.High[name] = value, value
			}
			span.Low[name], span.High[name] = min(span.Low[name], value), max(span.High[name], value)
		}
	}
	return mean, span
}

// settled allows single boats their jitter, which never dies down.
func settled(outcomes []Outcome, stochastic bool) bool {
	for n := range watched {
		drift := 0.0
		for _, o := range outcomes {
			if drift += o.Drift[n] / float64(len(outcomes)); o.Swing > 0.03 && !stochastic {
				return false
			}
		}
		if math.Abs(drift) > 0.08 || (math.Abs(drift) > 0.005 && !stochastic) {
			return false
		}
	}
	return true
}

// productivity adds up what each place could do alone, and reports whether all are alike.
func productivity(sea *field.Sea) (sum field.Productivity, uniform bool) {
	g := sea.Grid
	var first field.Productivity
	uniform, seen := true, false
	for k, wet := range sea.Plan.Water {
		if !wet {
			continue
		}
		i, j := g.Cell(k)
		own := sea.Productivity([2]int{i, j})
		if !seen {
			first, seen = own, true
		}
		uniform = uniform && own == first
		sum.Capacity, sum.Yield = sum.Capacity+own.Capacity*g.Area(), sum.Yield+own.Yield*g.Area()
	}
	return sum, uniform
}

// potential is that sum where theory backs it. In coast and sea it bounds the steady catch whatever the
// fish do. With plankton it is the theory's figure only for a uniform sea.
func potential(sea *field.Sea) (stock, yield *float64) {
	sum, uniform := productivity(sea)
	if sim.Nullable(sum.Capacity) != nil {
		stock = &sum.Capacity
	}
	fed := sea.Held("fish") || sea.Held("plankton") || sea.Scenario.Options.Choice("movement") == "printed"
	if sim.Nullable(sum.Yield) != nil && !fed && !sea.Varies() && (uniform || sea.Coefficient("K") != nil) {
		yield = &sum.Yield
	}
	return stock, yield
}
