package assess

import (
	"math"
	"slices"
	"strconv"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
)

// emptied is the share of the unfished stock below which a sea counts as fished out.
const emptied = 0.02

// judge sets the verdict. It names every loss, and calls nothing a change that chance or the method's
// own error could have made.
func (r *Report) judge(s *scenario.Scenario, stochastic bool) {
	floor := 1e-6
	if r.UnfishedStock != nil {
		floor = max(floor, emptied**r.UnfishedStock)
	}
	lostWith, lostWithout := r.With["fish"] < floor, r.Without["fish"] < floor
	planned := slices.ContainsFunc(s.Zones, func(z scenario.Zone) bool { return z.Kind == scenario.Reserve }) &&
		(r.ReserveShare > 0 || r.With["fish"] != r.Without["fish"])
	switch {
	case !planned && lostWithout:
		r.Effect, r.Verdict = "none", text.New("With no reserve, this sea ends up all but empty.")
	case !planned:
		r.Effect, r.Verdict = "none", text.New("With no reserve, this sea keeps a stock.")
	case lostWith && lostWithout:
		r.Effect, r.Verdict = "lost", text.New("This plan is not enough: the sea ends up all but empty either way.")
	case lostWithout && r.With["catch"] > r.Without["catch"]:
		r.Effect, r.Verdict = "rescue", text.New("This plan rescues the sea: a stock and a catch last, where both would be all but lost.")
	case lostWithout:
		r.Effect, r.Verdict = "trade", text.New("This plan saves the stock, but leaves next to nothing to catch.")
	case lostWith:
		r.Effect, r.Verdict = "cost", text.New("This plan does harm: the sea ends up all but empty, and with no reserve it would not.")
	default:
		r.weigh(r.change("fish", stochastic), r.change("catch", stochastic))
	}
}

// change returns a total's relative change, or zero if that is too small to trust.
func (r *Report) change(name string, stochastic bool) float64 {
	with, without := r.With[name], r.Without[name]
	doubt := 0.005 * max(with, without)
	if stochastic {
		doubt *= 6
	}
	for _, span := range r.Range {
		doubt = max(doubt, (span.High[name]-span.Low[name])/2)
	}
	if math.Abs(with-without) <= doubt {
		return 0
	}
	return with/without - 1
}

func (r *Report) weigh(stock, catch float64) {
	amounts := []any{"stock", percent(stock), "catch", percent(catch)}
	switch {
	case stock > 0 && catch > 0:
		r.Effect, r.Verdict = "gain", text.New("This plan helps fish and fishers: {stock}% more stock and {catch}% more catch.", amounts...)
	case stock > 0 && catch < 0:
		r.Effect, r.Verdict = "trade", text.New("This plan gives {stock}% more stock, and costs {catch}% of the catch.", amounts...)
	case stock > 0:
		r.Effect, r.Verdict = "gain", text.New("This plan gives {stock}% more stock, with about the same catch.", amounts...)
	case stock < 0 && catch > 0:
		r.Effect, r.Verdict = "trade", text.New("This plan gives {catch}% more catch, and costs {stock}% of the stock.", amounts...)
	case stock < 0 && catch < 0:
		r.Effect, r.Verdict = "cost", text.New("This plan does not help: it costs {catch}% of the catch, and even {stock}% of the stock.", amounts...)
	case stock < 0:
		r.Effect, r.Verdict = "cost", text.New("This plan does not help: it costs {stock}% of the stock, with about the same catch.", amounts...)
	case catch > 0:
		r.Effect, r.Verdict = "gain", text.New("This plan gives {catch}% more catch, with about the same stock.", amounts...)
	case catch < 0:
		r.Effect, r.Verdict = "cost", text.New("This plan does not help: it costs {catch}% of the catch, with about the same stock.", amounts...)
	default:
		r.Effect, r.Verdict = "nothing", text.New("This plan makes no clear difference to the stock or the catch.")
	}
}

// percent rounds to whole numbers, which read the same in every language.
func percent(change float64) string {
	return strconv.FormatFloat(min(max(1, math.Round(100*math.Abs(change))), 99999), 'f', 0, 64)
}
