package field

import (
	"math"

	"spillover/engine/internal/numerics/transport"
	"spillover/engine/internal/space/grid"
)

// The totals, in the order of a series' columns.
const (
	totalFish = iota
	totalFishInReserve
	totalPlankton
	totalEffort
	totalCatch
	totalPrice
	totalProfit
	totalLanded
	totalSpillover
	totalCount
)

var totalNames = [totalCount]string{"fish", "fish_in_reserve", "plankton", "effort", "catch", "price", "profit", "landed", "spillover"}

type totals [totalCount]float64

// edge is a face between a reserve and other water.
type edge struct {
	inside, outside int
	axis            int
	unit            float64
}

// findEdges lists the edges of the reserves, and the stretches of rows that they cover.
func (sea *Sea) findEdges() {
	g, reserve := sea.Grid, sea.Plan.Reserve
	sea.edges, sea.reserved = sea.edges[:0], sea.reserved[:0]
	for face := range sea.Swimming.Passage.Faces {
		a, b := g.Index(face.Before[0], face.Before[1]), g.Index(face.Beyond[0], face.Beyond[1])
		if reserve[b] {
			a, b = b, a
		}
		if reserve[a] && !reserve[b] {
			sea.edges = append(sea.edges, edge{a, b, face.Axis, face.Unit})
		}
	}
	for k := 1; k < g.Size; k++ {
		if reserve[k] && !reserve[k-1] {
			sea.reserved = append(sea.reserved, [2]int{k, k})
		}
		if reserve[k] {
			sea.reserved[len(sea.reserved)-1][1]++
		}
	}
}

// spillover returns the net flow of fish out of the reserves.
func (sea *Sea) spillover(s *State) float64 {
	fish, plankton, chi, flow := s.Parts[Fish], s.Parts[Plankton], sea.Params.Number("chi"), 0.0
	for _, e := range sea.edges {
		drift := 0.0
		if plankton != nil {
			drift = chi * e.unit * (plankton[e.outside] - plankton[e.inside])
		}
		out, in := transport.Fit(sea.Swimming.Rates[e.axis][min(e.inside, e.outside)], drift)
		flow += out*fish[e.inside] - in*fish[e.outside]
	}
	return flow * sea.Grid.Area()
}

// totals sums up a state that the sea has reached, and gives the fleet's costs.
func (sea *Sea) totals(s *State) (sums totals, costs float64) {
	g, fish := sea.Grid, s.Parts[Fish]
	sums[totalFish], sums[totalLanded], sums[totalSpillover] = g.Integral(fish), s.Landed, sea.spillover(s)
	for _, stretch := range sea.reserved {
		sums[totalFishInReserve] += grid.Sum(fish[stretch[0]:stretch[1]]) * g.Area()
	}
	if s.Parts[Plankton] != nil {
		sums[totalPlankton] = g.Integral(s.Parts[Plankton])
	}
	effort := sea.fishers.Effort(s)
	sums[totalEffort], costs = g.Integral(effort), sea.fishers.Costs(s)
	deal, _ := sea.trade(s, effort)
	sums.trade(deal, costs)
	return sums, costs
}

// trade sets the totals that follow from a catch.
func (sums *totals) trade(deal trade, costs float64) {
	sums[totalCatch], sums[totalPrice], sums[totalProfit] = deal.catch, deal.price, 0-costs
	if !math.IsNaN(deal.price) {
		sums[totalProfit] += deal.price * deal.catch
	}
}
