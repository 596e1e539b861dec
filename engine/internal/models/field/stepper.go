package field

import (
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/space/grid"
)

// gamma is (3 + √3)/6, which cancels the leading error of whatever W holds exactly. Values below a
// half, the L-stable one among them, let noise grow along a jagged shore when steps are long.
const gamma = 0.7886751345948129

// stepper takes steps of a two-stage Rosenbrock W-method (Verwer et al. 1999):
//
//	k₁ = W⁻¹ h·F(u),   k₂ = W⁻¹ (h·F(u + c·k₁) − 2c·k₁),   u ← u + (2 − 1/2c)·k₁ + k₂/2c
//
// It has order two whatever W is, so W = I − γh·J may be factored into solves along grid lines. A
// steady state is exactly a fixed point, on any coastline and at any step.
type stepper struct {
	sea           *Sea
	first, second Parts // k₁/h and k₂/h
	local         Parts
	fishing       []float64 // q·E at the start of the step
	books         Books     // their rates there
	opening       trade
}

func newStepper(sea *Sea, shape *Parts) *stepper {
	return &stepper{sea: sea, first: shape.like(), second: shape.like(), local: shape.like(), fishing: sea.Grid.Field()}
}

// begin takes the rates at the start of a step, and returns the longest step that they allow: one in
// which no place's own growth outruns the method, however little it weighs in the error.
func (st *stepper) begin(from *State) (longest float64, fault *text.Message) {
	if fault = st.sea.reach(from); fault != nil {
		return 0, fault
	}
	effort := st.sea.fishers.Effort(from)
	st.books, st.opening = st.sea.rates(&st.first, &st.local, from, effort)
	fishing, q := st.fishing, st.sea.Catchability[:len(st.fishing)]
	for k, e := range effort[:len(fishing)] {
		fishing[k] = q[k] * e
	}
	fastest := 0.0
	for _, part := range [...]Part{Fish, Plankton} {
		for _, rate := range st.local[part] {
			if rate > fastest {
				fastest = rate
			}
		}
	}
	return 0.7 / fastest, nil
}

// finish completes the step that begin started, and returns its estimated relative error.
func (st *stepper) finish(to, from *State, h float64) (float64, *text.Message) {
	// A stage at γh is a backward Euler step, which does not overshoot where fishing is fierce. But
	// only a stage at the end sees a formula that jumps in time.
	node := gamma
	if st.sea.varies {
		node = 1
	}
	first := st.solve(&st.first, st.books, from, h)
	st.solvePrice(&st.first, from, to, h)
	to.T = from.T + node*h
	for part, stage := range to.Parts {
		mix(stage, 1, from.Parts[part], node*h, st.first[part])
	}
	if fault := st.sea.reach(to); fault != nil {
		return 0, fault
	}
	books, _ := st.sea.rates(&st.second, nil, to, st.sea.fishers.Effort(to))
	for part, rates := range st.second {
		mix(rates, 1, rates, -2*node, st.first[part])
	}
	second := st.solve(&st.second, books.plus(-2*node, first), to, h)
	st.solvePrice(&st.second, from, to, h)
	weights := [2]float64{h * (2 - 0.5/node), h * 0.5 / node}
	to.T, to.Books = from.T+h, from.Books.plus(weights[0], first).plus(weights[1], second)
	worst := 0.0
	for part := range partCount {
		if to.Parts[part] != nil {
			worst = max(worst, st.combine(part, to.Parts[part], from.Parts[part], h, weights))
		}
	}
	return worst, nil
}

// solve applies W⁻¹ to rates, and to the rates of the books, which are further unknowns of the same
// system: that is why they balance to rounding.
func (st *stepper) solve(rates *Parts, books Books, at *State, h float64) Books {
	tau := gamma * h
	st.sea.fishers.Brace(at, tau)
	for part, values := range rates[:Price] {
		local, operator := st.local[part], st.sea.Operators[part]
		if operator == nil {
			for k := range values {
				values[k] /= 1 - tau*local[k]
			}
		} else {
			if rates == &st.first || !operator.Factored(local) {
				operator.Factor(tau, local)
			}
			operator.SolveX(values)
		}
		if Part(part) == Fish {
			caught, net := grid.Dot(st.fishing, values), grid.Dot(local, values)
			removed := st.sea.Harvest * caught
			books = books.plus(tau*st.sea.Grid.Area(), Books{Grown: net + removed, Landed: caught, Removed: removed})
		}
		if operator != nil {
			operator.SolveY(values)
		}
	}
	return books
}

// solvePrice is the last row of W, for a lagged price. It knows how the solved rates move the catch,
// without which a quick price would always trail its target and force tiny steps.
func (st *stepper) solvePrice(rates *Parts, from, scratch *State, h float64) {
	sea, tau := st.sea, gamma*h
	if sea.market.kind != "lagged" {
		return
	}
	for part, values := range scratch.Parts[:Price] {
		mix(values, 1, from.Parts[part], tau, rates[part])
	}
	_, before := sea.trade(from, sea.fishers.Effort(from))
	_, after := sea.trade(scratch, sea.fishers.Effort(scratch))
	rates[Price][0] = (rates[Price][0] - sea.market.phi*(after-before)) / (1 - tau*st.local[Price][0])
}
