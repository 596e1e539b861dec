package system

import (
	"math"
	"slices"

	"spillover/engine/internal/ode"
	"spillover/engine/internal/portable"
)

// Tolerances of a step: Fine gives about ten digits, and Rough is enough to draw.
const (
	Fine  = 1e-8
	Rough = 1e-4
)

const (
	// logRare is the logarithm of a population so rare, 1e-100, that it affects nothing and its rates
	// are in proportion to it. A rarer one is given this size in the equations, so it cannot underflow.
	logRare = -230
	// leastShare is where the fall of a site's share is slowed to a crawl, for the same reason.
	leastShare = 1e-100
	// mostShares is the most sites over which a population is held as shares. Shares couple every site
	// with every other, which would make a long chain slow.
	mostShares = 12
)

// block is a stretch of the state, and where the solver holds it.
type block struct {
	first int
	slots []int // of its numbers, or of its shares; nil for one number held as a logarithm
	log   int   // the slot of the logarithm of its total; -1 if it is held plainly
	// absent marks a population that is exactly zero, and so has no logarithm.
	absent bool
	// total is what the shares were last multiplied by: the exponential of logarithm, if there is one.
	total, logarithm float64
}

// Path integrates a system. It holds a population as the logarithm of its total and the share of
// each site, so a population can fall to any depth and come back, keeps its relative accuracy and
// its sign, and costs few steps while it is rare.
type Path struct {
	system       *System
	blocks       []block
	problem      ode.Problem
	solver, side *ode.Solver
	u, y, dy     []float64 // u is the solver's state: the blocks, and last all that has been landed
}

// NewPath starts at time zero from the state y, with so much landed already.
func NewPath(system *System, y []float64, landed, tolerance float64) *Path {
	p := &Path{system: system, y: make([]float64, len(y)), dy: make([]float64, len(y))}
	p.problem = ode.Problem{Rates: p.rates, Tolerance: tolerance}
	p.layOut()
	p.encode(y, landed)
	p.solver = ode.New(p.problem, p.u)
	return p
}

// Reset goes back to time zero with another state.
func (p *Path) Reset(y []float64) {
	p.encode(y, 0)
	p.solver.Reset(p.u, 0)
}

// Switch makes the state that At or Exact gave last the start, at time zero, under a system with the
// same parts.
func (p *Path) Switch(system *System) {
	p.system = system
	p.solver.Reset(p.u, 0)
}

// layOut keeps each site's numbers together and the single numbers last, so that the Jacobian of a
// line of sites is a band with a border.
func (p *Path) layOut() {
	type place struct {
		slot        *int
		site        int
		floor       float64
		nonNegative bool
	}
	var places []place
	first, last := 0, math.MaxInt
	p.blocks = make([]block, 0, p.system.Len())
	add := func(b block) *block {
		p.blocks = append(p.blocks, b)
		return &p.blocks[len(p.blocks)-1]
	}
	joined := 0
	for _, part := range p.system.Parts {
		if part.Joined {
			joined++
			continue
		}
		singles := joined
		if joined = 0; part.Size == 0 {
			singles = 1
		} else {
			part.Size += singles
		}
		site := func(i int) int {
			if i < singles {
				return last
			}
			return i - singles
		}
		if part.Kind == Sedentary || part.Kind == Population && part.Len() == 1 {
			for i := range part.Len() {
				places = append(places, place{&add(block{first: first + i}).log, site(i), 1, false})
			}
		} else {
			b := add(block{first: first, slots: make([]int, part.Len()), log: -1})
			for i := range b.slots {
				places = append(places, place{&b.slots[i], site(i), floor(part), part.Kind != Signed})
			}
			if part.Kind == Population && part.Size <= mostShares {
				places = append(places, place{&b.log, last, 1, false})
			}
		}
		first += part.Len()
	}
	slices.SortStableFunc(places, func(a, b place) int { return a.site - b.site })
	for slot, at := range append(places, place{new(int), last, 1e-3, p.system.Bound == 0}) {
		*at.slot = slot
		p.problem.Floor = append(p.problem.Floor, at.floor)
		p.problem.NonNegative = append(p.problem.NonNegative, at.nonNegative)
	}
	p.u = make([]float64, len(p.problem.Floor))
}

// floor is the size below which a number's error is absolute. Far along a line a population rises
// from zero as a high power of time, which no step could follow to relative accuracy.
func floor(part Part) float64 {
	switch {
	case part.Kind == Signed:
		return 1e-2
	case part.Size > 3:
		return 1e-6
	}
	return 1e-50 * leastShare
}

func (p *Path) encode(y []float64, landed float64) {
	for k := range p.blocks {
		b, total := &p.blocks[k], 1.0
		if b.total, b.logarithm = 1, 0; b.log >= 0 {
			total = Sum(y[b.first : b.first+max(1, len(b.slots))])
			if b.absent = total == 0; b.absent {
				total, b.total = 1, 0
			}
			p.u[b.log] = math.Log(total)
		}
		for i, slot := range b.slots {
			p.u[slot] = y[b.first+i] / total
		}
	}
	p.u[len(p.u)-1] = landed
}

func (p *Path) decode(y, u []float64, leastLog float64) (landed float64) {
	for k := range p.blocks {
		b := &p.blocks[k]
		if b.log >= 0 && !b.absent {
			logarithm := u[b.log]
			if logarithm < leastLog {
				logarithm = leastLog
			}
			if logarithm != b.logarithm {
				b.logarithm, b.total = logarithm, portable.Exp(logarithm)
			}
		}
		total := b.total
		y[b.first] = total
		for i, slot := range b.slots {
			y[b.first+i] = total * u[slot]
		}
	}
	return u[len(u)-1]
}

func (p *Path) rates(du, u []float64) {
	p.decode(p.y, u, logRare)
	du[len(du)-1] = p.system.Rates(p.dy, p.y)
	for k := range p.blocks {
		b := &p.blocks[k]
		switch {
		case b.absent:
			du[b.log] = 0
			for _, slot := range b.slots {
				du[slot] = 0
			}
		case b.slots == nil:
			du[b.log] = p.dy[b.first] / b.total
		case b.log < 0:
			for i, slot := range b.slots {
				du[slot] = p.dy[b.first+i]
			}
		default:
			y, dy := p.y[b.first:][:len(b.slots)], p.dy[b.first:][:len(b.slots)]
			growth := Sum(dy) / Sum(y)
			for i, slot := range b.slots {
				rate := dy[i]/b.total - growth*u[slot]
				if share := math.Abs(u[slot]); share < 1e20*leastShare && rate < 0 {
					rate *= share / (share + leastShare)
				}
				du[slot] = rate
			}
			du[b.log] = growth
		}
	}
}

// Step takes one step, which ends at limit at the latest.
func (p *Path) Step(limit float64) error {
	u := p.solver.End()
	// A list that is held plainly is accurate in proportion to its largest number.
	for k := range p.blocks {
		b := &p.blocks[k]
		if b.log >= 0 || len(b.slots) == 1 {
			continue
		}
		largest := 1e-100
		for _, slot := range b.slots {
			largest = max(largest, math.Abs(u[slot]))
		}
		for _, slot := range b.slots {
			p.problem.Floor[slot] = 1e-6 * largest
		}
	}
	return p.solver.Step(limit)
}

// Span returns the times at which the last step began and ended.
func (p *Path) Span() (from, to float64) { return p.solver.Span() }

// At writes the state at a time in the last step, by interpolation, and returns all that was landed.
func (p *Path) At(y []float64, t float64) (landed float64) {
	p.solver.At(p.u, t)
	return p.decode(y, p.u, math.Inf(-1))
}

// Exact is At to full accuracy. It steps aside from the start of the last step, so the path goes on
// as if nobody had looked.
func (p *Path) Exact(y []float64, t float64) (landed float64) {
	from, to := p.solver.Span()
	if t <= from || t >= to {
		return p.At(y, t)
	}
	if p.side == nil {
		p.side = ode.New(p.problem, p.u)
	}
	p.side.Reset(p.solver.Start(), t-from)
	for reached := 0.0; reached < t-from; _, reached = p.side.Span() {
		if p.side.Step(t-from) != nil {
			return p.At(y, t)
		}
	}
	p.side.At(p.u, t-from)
	return p.decode(y, p.u, math.Inf(-1))
}
