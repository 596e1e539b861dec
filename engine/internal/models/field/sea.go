package field

import (
	"math"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/numerics/transport"
	"spillover/engine/internal/space/grid"
	"spillover/engine/internal/space/plan"
)

// Sea joins a setting to a model's two halves, and gives the rate of change of any state.
type Sea struct {
	*Setting
	Grid *grid.Grid
	// Catchability is q less what reserves stop. It and Influx are zero on land.
	Catchability, Influx []float64
	// Operators move the parts. Whoever owns a part sets its operator; nil leaves it where it is.
	Operators [partCount]*transport.Operator
	// Swimming is how fish spread.
	Swimming *Spreading
	// Replanned is set while what follows from the plan must be rebuilt.
	Replanned bool
	// Harvest is the factor by which the catch leaves the stock. The ecology sets it.
	Harvest float64
	// Slack widens the error allowed in a step, and Blur that allowed in where the effort is, as opposed
	// to how much there is. The fishers set them.
	Slack, Blur float64

	ecology  Ecology
	fishers  Fishers
	market   market
	edges    []edge
	reserved [][2]int
	nearest  *grid.Nearest
}

func newSea(m *Model, set *Setting) *Sea {
	g := set.Plan.Grid
	sea := &Sea{Setting: set, Grid: g, Catchability: g.Field(), Influx: g.Field(), Harvest: 1, Slack: 1, Blur: 1}
	sea.Swimming = sea.NewSpreading(Fish, "nu")
	sea.ecology, sea.fishers = m.Ecology(sea), m.Fishers(sea)
	sea.adopt(set)
	return sea
}

// Survey returns the sea of a checked scenario just after time t, with no run on it.
func Survey(m *Model, s *scenario.Scenario, t float64) (*Sea, error) {
	set, fault := newSetting(m, s, plan.New(grid.New(s.Domain), s.Zones, t), t, true)
	if fault != nil {
		return nil, fault
	}
	return newSea(m, set), nil
}

// Promise returns what a cell, given as its column and row, could do if it were on its own.
func (sea *Sea) Promise(cell [2]int) Promise { return sea.ecology.Promise(cell) }

// adopt puts the sea under a new setting.
func (sea *Sea) adopt(set *Setting) {
	sea.Setting, sea.market, sea.Replanned = set, newMarket(set), true
	sea.arrange()
	sea.findEdges()
}

func (sea *Sea) arrange() {
	g, q, influx := sea.Grid, sea.Coefficient("q"), sea.Coefficient("influx")
	if q.Fresh {
		sea.Mask(sea.Catchability, q, sea.Plan.Water)
		for k, level := range sea.Plan.Level[:g.Size] {
			sea.Catchability[k] *= 1 - level
		}
	}
	if influx.Fresh {
		sea.Mask(sea.Influx, influx, sea.Plan.Water)
	}
	sea.ecology.Arrange()
	sea.fishers.Arrange()
	for _, c := range sea.ordered {
		c.Fresh = false
	}
	sea.Replanned = false
}

// Mask sets a field to a coefficient inside a region and to zero outside it.
func (sea *Sea) Mask(field []float64, c *Coefficient, region []bool) {
	g := sea.Grid
	for j := range g.NY {
		row, inside := grid.Row(g, field, j), grid.Row(g, region, j)
		for i, value := range c.Row(j) {
			if row[i] = value; !inside[i] {
				row[i] = 0
			}
		}
	}
}

// NearestIn returns, for each cell, the nearest cell of a region, or -1 if the region is empty.
// The result is valid until the next call.
func (sea *Sea) NearestIn(region []bool) []int32 {
	if sea.nearest == nil {
		sea.nearest = grid.NewNearest(sea.Grid)
	}
	sea.nearest.Find(region)
	return sea.nearest.Cell
}

// reach brings the formulas to a state's time, and gives the state its held values.
func (sea *Sea) reach(s *State) *text.Message {
	if sea.varies && sea.time != s.T {
		if fault := sea.evaluate(s.T, false); fault != nil {
			return fault
		}
		sea.arrange()
	}
	for i := range sea.holds {
		h := &sea.holds[i]
		s.Parts[h.part][h.ghost] = h.value
	}
	return nil
}

// catch returns the integral of q·B·E.
func (sea *Sea) catch(fish, effort []float64) float64 {
	q := sea.Catchability
	var a, b, c, d float64
	for ; len(q) >= 4 && len(fish) >= 4 && len(effort) >= 4; q, fish, effort = q[4:], fish[4:], effort[4:] {
		a, b, c, d = a+q[0]*fish[0]*effort[0], b+q[1]*fish[1]*effort[1], c+q[2]*fish[2]*effort[2], d+q[3]*fish[3]*effort[3]
	}
	for k := range q {
		a += q[k] * fish[k] * effort[k]
	}
	return (a + b + c + d) * sea.Grid.Area()
}

// trade returns the catch with its price, and the part of it that sets the price.
func (sea *Sea) trade(s *State, effort []float64) (deal trade, sold float64) {
	deal.catch = sea.catch(s.Parts[Fish], effort)
	sold = sea.fishers.Sold(s, deal.catch)
	deal.price = sea.market.price(s, sold)
	return deal, sold
}

// rates sets the rate of change of every part and, with local, each value's dependence on itself.
// It returns the rates of the books, and the trade.
func (sea *Sea) rates(rates, local *Parts, s *State, effort []float64) (Books, trade) {
	deal, sold := sea.trade(s, effort)
	price := deal.price
	if math.IsNaN(price) {
		price = 0
	}
	grown := sea.ecology.Grow(rates, s, effort)
	sea.fishers.Earn(rates, local, s, price)
	rate, slope := sea.market.adjust(s.Parts[Price][0], sold)
	rates[Price][0] = rate
	if local != nil {
		sea.ecology.Linearise(local, s, effort)
		local[Price][0] = slope
	}
	for part, operator := range sea.Operators {
		if operator != nil {
			operator.Apply(rates[part], s.Parts[part])
		}
	}
	return Books{Grown: grown, Landed: deal.catch, Removed: sea.Harvest * deal.catch}, deal
}

// flood fits a state to a new plan: land removes fish and plankton, and closed water sheds its effort.
func (sea *Sea) flood(s *State) {
	g := sea.Grid
	for j := range g.NY {
		for i, wet := range grid.Row(g, sea.Plan.Water, j) {
			if k := g.Index(i, j); !wet {
				s.Buried += s.Parts[Fish][k] * g.Area()
				s.Parts[Fish][k] = 0
				if s.Parts[Plankton] != nil {
					s.Parts[Plankton][k] = 0
				}
			}
		}
	}
	sea.fishers.Evict(s)
}
