package species

import (
	"math"

	"spillover/engine/internal/format/model"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/space/grid"
)

const (
	totalFish = iota
	totalFishInReserve
	totalEffort
	totalCatch
	totalLanded
	totalSpillover
	totalLength
	totalLengthInReserve
	totalFromReserves
)

var totals = [...]model.Total{
	totalFish:            {Name: "fish", Unit: "t"},
	totalFishInReserve:   {Name: "fish_in_reserve", Unit: "t"},
	totalEffort:          {Name: "effort", Unit: "x today"},
	totalCatch:           {Name: "catch", Unit: "t/year"},
	totalLanded:          {Name: "landed", Unit: "t"},
	totalSpillover:       {Name: "spillover", Unit: "t/year"},
	totalLength:          {Name: "length", Unit: "cm"},
	totalLengthInReserve: {Name: "length_in_reserve", Unit: "cm"},
	totalFromReserves:    {Name: "from_reserves"},
}

// reserves is the habitat in reserves of any level.
type reserves struct {
	inside []float64 // 1 or 0
	edges  []int     // the faces between it and other habitat
	share  float64   // of all the habitat
	// skipped leaves from_reserves out, which costs a solve of its own.
	skipped bool
}

func (r *reserves) configure(sea *field.Sea, h *habitat) {
	r.inside, r.edges = r.inside[:0], r.edges[:0]
	for n, k := range h.Cells {
		if r.inside = append(r.inside, 0); sea.Plan.Reserve[k] {
			r.inside[n] = 1
		}
	}
	for n, face := range h.Faces {
		if r.inside[face.A] != r.inside[face.B] {
			r.edges = append(r.edges, n)
		}
	}
	r.share = grid.Dot(r.inside, h.amount) / max(h.total, leastAmount) // exactly 1 if all is inside
}

// ProtectedShare is the share of the habitat that is in reserves.
func (p *Population) ProtectedShare() float64 { return p.reserves.share }

// SkipParentage makes from_reserves NaN from now on. It costs a quarter of a step.
func (p *Population) SkipParentage() { p.reserves.skipped = true }

// Totals implements field.System. A mean over no fish is NaN.
func (p *Population) Totals(sums []float64, s *field.State) {
	h, inside, stock, area := p.habitat, p.reserves.inside, s.Arrays[biomass], p.sea.Grid.Area()
	sums[totalFish], sums[totalFishInReserve] = grid.Sum(stock)*area, grid.Dot(inside, stock)*area
	sums[totalEffort] = p.fleet.allocate(p.mortality, h, stock, p.FToday)
	sums[totalCatch], sums[totalLanded] = grid.Dot(p.mortality, stock)*area, s.Landed
	sums[totalLength] = p.Linf * grid.Sum(s.Arrays[lengths]) / grid.Sum(s.Arrays[numbers])
	sums[totalLengthInReserve] = p.Linf * grid.Dot(inside, s.Arrays[lengths]) / grid.Dot(inside, s.Arrays[numbers])
	flow := 0.0
	for _, n := range p.reserves.edges {
		a, b := h.Faces[n].A, h.Faces[n].B
		flow += (inside[a] - inside[b]) * h.conductance[n] * (stock[a]*h.inverse[a] - stock[b]*h.inverse[b])
	}
	if sums[totalSpillover], sums[totalFromReserves] = flow*area, math.NaN(); !p.reserves.skipped {
		sums[totalFromReserves] = p.FromReserves(s)
	}
}

// FromReserves is the share of the young outside reserves whose parents live inside.
func (p *Population) FromReserves(s *field.State) float64 {
	switch {
	case p.habitat.total == 0:
		return math.NaN()
	case p.reserves.share == 0:
		return 0
	}
	var theirs, all float64
	for n, share := range p.parentage(s.Arrays[biomass]) {
		young := (1 - p.reserves.inside[n]) * p.habitat.amount[n] * p.recruitment(p.supply[n])
		theirs, all = theirs+share*young, all+young
	}
	return theirs / all
}

// parentage returns the share of each cell's larvae whose parents live in reserves.
func (p *Population) parentage(stock []float64) []float64 {
	if p.spawn(stock); len(p.shares) > 0 {
		return p.shares
	}
	for n, inside := range p.reserves.inside {
		p.shares = append(p.shares, inside*stock[n])
	}
	shares := p.shares
	p.larvae.supply(shares, shares)
	for n, all := range p.supply {
		if all > 0 {
			shares[n] /= all
		}
	}
	return shares
}
