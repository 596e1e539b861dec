package field

import (
	"math"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
)

const (
	firstStep = 0.01
	// shortestStep is taken even if it is too coarse, which gets a run past a true jump.
	shortestStep = 1e-10
	longestStep  = 2
	// watchfulStep is the longest under a formula in t, whose features a longer one could step over.
	watchfulStep = 0.05
	// patience is how many steps in a row may be that short before the run gives up.
	patience = 500
	// gone is the stock that counts as none.
	gone = 1e-100
)

func tolerance(s *scenario.Scenario) float64 {
	allowed := 1e-3
	if s.Options.Choice("price") != "instant" {
		allowed /= 5 // such a price lets stock and effort swing, and errors of phase add up
	}
	if s.Domain.Y == nil {
		allowed /= 20 // a coast's steps cost next to nothing
	}
	if s.Options.Choice("accuracy") == "fine" {
		allowed /= 50
	}
	return allowed
}

// step takes one step from the latest state. If it cannot, that state stays the latest.
func (r *Run) step() *text.Message {
	r.before, r.after = r.after, r.before
	hops := r.before.T >= r.hop
	fault := r.prepare()
	for done := false; fault == nil && !done; {
		done, fault = r.attempt()
	}
	if fault == nil {
		if r.sea.Grid.Integral(r.after.Parts[Fish]) < gone {
			clear(r.after.Parts[Fish])
		}
		fault = r.sum(&r.after)
	}
	if fault != nil {
		r.before, r.after = r.after, r.before
		return fault
	}
	if hops {
		r.before.totals.trade(r.stepper.opening, r.before.costs)
	}
	r.after.integrate(&r.before)
	r.chart()
	r.Steps++
	return nil
}

// chart adds the last step to the series. A boat's catch is highest when it arrives and lowest when it
// leaves, so where fishers hop, only the middle of a step is a fair sample.
func (r *Run) chart() {
	t, row := r.after.T, r.after.totals
	if !math.IsInf(r.hop, 1) {
		t = (r.before.T + t) / 2
		mix(row[:], 0.5, row[:], 0.5, r.before.totals[:])
	}
	r.series.Add(t, row[:])
}

// prepare does what is due at the start of a step: an event of the scenario, and the fishers' move.
func (r *Run) prepare() *text.Message {
	if t := r.before.T; t >= r.sea.end {
		set, fault := r.settingAt(r.sea.Scenario, t)
		if fault == nil {
			fault = r.enter(set, &r.before)
		}
		if fault != nil {
			return fault
		}
	}
	if r.before.T >= r.hop {
		if fault := r.sea.reach(r.before.State); fault != nil {
			return fault
		}
		r.hop = r.sea.fishers.Hop(r.before.State)
	}
	return nil
}

// attempt tries a step, and chooses the size of the next try.
func (r *Run) attempt() (done bool, fault *text.Message) {
	from, to := r.before.State, r.after.State
	longest, fault := r.stepper.begin(from)
	if fault != nil {
		return false, fault
	}
	longest = min(longest, r.settling())
	if r.sea.varies {
		longest = min(longest, watchfulStep)
	}
	shortest := shortestStep * max(1, from.T/100)
	h := max(shortest, min(r.size, longest, longestStep))
	end := min(r.sea.end, r.hop)
	pieces := math.Ceil((end - from.T) / (1.1 * h))
	if pieces <= 4 {
		h = (end - from.T) / pieces // equal steps up to the event, with no sliver at the end
	}
	miss, fault := r.stepper.finish(to, from, h)
	if fault != nil {
		return false, fault
	}
	if pieces == 1 {
		to.T = end
	}
	excess := miss / r.allowance()
	if math.IsNaN(excess) {
		excess = math.Inf(1)
	}
	if size := h * min(3, max(0.1, 0.9/math.Sqrt(excess))); excess > 1 || size < h || size > r.size {
		r.size = size // a step that an event cut short says nothing against a longer one
	}
	if h > 1.1*shortest {
		if r.struggling = 0; excess > 1.5 {
			r.Redone++
		}
		return excess <= 1.5, nil
	}
	if r.struggling++; r.struggling > patience || math.IsInf(excess, 1) {
		return false, text.New("The run stopped at t = {t}: the sea changes too fast to follow. Look for a parameter that is far too large or too small.", "t", from.T)
	}
	return true, nil
}

// settling is the time in which the fleet's size answers the price. That link is explicit, so near a
// steady state a longer step would hover about it within the tolerance, and never close in.
func (r *Run) settling() float64 {
	sums := &r.before.totals
	outlay := r.before.costs + r.sea.market.squeeze(sums[totalPrice], sums[totalCatch], sums[totalEffort])
	if outlay *= r.sea.Harvest; outlay <= 0 {
		return math.Inf(1)
	}
	return 1.2 * sums[totalEffort] / outlay
}

// allowance is the error allowed in this step. Once the stock is a billionth of what it was, only its
// order of magnitude still matters, and following it to a hundred of those should not take long.
func (r *Run) allowance() float64 {
	allowed := r.sea.Slack * r.Tolerance
	if r.before.totals[totalFish] < 1e-9*r.peak && r.before.totals[totalFish] > 0 {
		return max(allowed, 20*r.Tolerance)
	}
	return allowed
}
