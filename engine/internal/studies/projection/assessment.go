package projection

import (
	"math"
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/sim"
)

// Assessment is what a plan does for one species. docs/species.md explains each figure.
type Assessment struct {
	// With and Without are the totals' means over the last quarter of the run, with the reserves and with none.
	With         sim.Totals `json:"with"`
	Without      sim.Totals `json:"without"`
	Seeds        int        `json:"seeds"`
	ReserveShare float64    `json:"reserve_share"`
	// HabitatShare is the share of the habitat that is in reserves.
	HabitatShare  float64  `json:"habitat_share"`
	UnfishedStock float64  `json:"unfished_stock"`
	Yield         float64  `json:"msy"`
	FToday        float64  `json:"f_today"`
	FYield        *float64 `json:"f_msy"`
	// LowestCatch is over today's, and null if nothing is caught today.
	LowestCatch *float64 `json:"lowest_catch"`
	// CatchRecovers is the time from which the catch stays at or above today's.
	CatchRecovers *float64 `json:"catch_recovers"`
	// Replacement is that of all the closed water together. It is null with none, or if it has no bound.
	Replacement *float64          `json:"replacement"`
	Reserves    []ExaminedReserve `json:"reserves"`
	Outlook     Outlook           `json:"outlook"`
	LongRun     *LongRun          `json:"long_run,omitempty"`
	Settled     bool              `json:"settled"`
	Effect      string            `json:"effect" ts:"'none' | 'lost' | 'rescue' | 'gain' | 'trade' | 'cost' | 'nothing'"`
	Verdict     []*text.Message   `json:"verdict"`
	Cautions    []*text.Message   `json:"cautions"`
}

// Outlook is the end of the run, as multiples of today's figures. What does not exist is null.
type Outlook struct {
	Years   float64  `json:"years"`
	Fish    *float64 `json:"fish"`
	Inside  *float64 `json:"inside"`
	Outside *float64 `json:"outside"`
	Catch   *float64 `json:"catch"`
	// Longer is what the mean length inside has gained, in cm.
	Longer *float64 `json:"longer"`
	// FromReserves is the share of the young outside whose parents live inside.
	FromReserves *float64 `json:"from_reserves"`
}

// LongRun is the steady state under the plan, as multiples of today's figures.
type LongRun struct {
	Fish  *float64 `json:"fish"`
	Catch *float64 `json:"catch"`
	// RivalFishing is the multiple of today's effort that gives the same stock with no reserve, and
	// RivalCatch what that lands.
	RivalFishing *float64 `json:"rival_fishing"`
	RivalCatch   *float64 `json:"rival_catch"`
}

// finite returns nil for a figure that does not exist.
func finite(value float64) *float64 {
	if sim.Nullable(value) == nil {
		return nil
	}
	return &value
}

func orNaN(value *float64) float64 {
	if value == nil {
		return math.NaN()
	}
	return *value
}

func (p *Projection) assess(with, without, baseline sim.Totals) *Assessment {
	pop, sea, end := p.population, p.run.Sea(), p.run.Totals()
	fYield, yield := pop.MaximumYield()
	a := &Assessment{
		With: with, Without: without, Seeds: 1, ReserveShare: sea.Plan.Share, HabitatShare: pop.ProtectedShare(),
		UnfishedStock: pop.UnfishedStock(), Yield: yield * pop.UnfishedStock(), FToday: pop.FToday, FYield: finite(fYield),
		Reserves: []ExaminedReserve{}, Cautions: p.cautions(),
	}
	stock, catch := pop.Today()
	a.Outlook = Outlook{Years: p.scenario.Until, Fish: finite(end["fish"] / stock), Catch: finite(end["catch"] / catch)}
	if a.HabitatShare > 0 {
		a.Outlook.Inside = finite(end["fish_in_reserve"] / (stock * a.HabitatShare))
		a.Outlook.Longer = finite(end["length_in_reserve"] - pop.MeanLength(pop.FToday))
	}
	if a.HabitatShare < 1 {
		a.Outlook.Outside = finite(max(0, end["fish"]-end["fish_in_reserve"]) / (stock * (1 - a.HabitatShare)))
	}
	if catch > 0 {
		a.LowestCatch, a.CatchRecovers = p.leanYears(catch, end["catch"])
	}
	if p.depth != Sketch && stock > 0 {
		a.Outlook.FromReserves = finite(pop.FromReserves(p.run.Present()))
		a.LongRun = p.longRun()
	}
	if a.LongRun != nil {
		a.Settled = math.Abs(*a.LongRun.Fish-*a.Outlook.Fish) <= 0.01*max(*a.Outlook.Fish, 1)
	}
	planned := slices.ContainsFunc(p.scenario.Zones, func(z scenario.Zone) bool { return z.Kind == scenario.Reserve })
	a.judge(situation{
		planned: planned && (a.ReserveShare > 0 || math.Abs(end["fish"]-baseline["fish"]) > 0.01*stock), compensates: pop.Compensates(),
		depletion: pop.Depletion, fish: baseline["fish"] / stock, catch: baseline["catch"] / catch,
	})
	return a
}

// leanYears returns the lowest catch over today's, and the time from which the catch is back for good.
func (p *Projection) leanYears(today, last float64) (lowest, recovers *float64) {
	const back = 1 - 1e-7 // today's, but for rounding
	history, until := p.run.Series(), p.scenario.Until
	column := slices.Index(history.Names, "catch")
	least, since, wasAt, was := math.Inf(1), 0.0, 0.0, 1.0
	visit := func(t, catch float64) {
		if catch /= today; was < back && catch >= back {
			since = wasAt + (t-wasAt)*(back-was)/(catch-was)
		}
		least, wasAt, was = min(least, catch), t, catch
	}
	for i := range history.Len() {
		if t, row := history.Row(i); t < until {
			visit(t, row[column])
		}
	}
	if visit(until, last); was < back {
		return &least, nil
	}
	return &least, &since
}

// longRun is nil if the steady state was not found.
func (p *Projection) longRun() *LongRun {
	pop, tolerance := p.population, 1e-7
	if p.depth != Full {
		tolerance = 2e-4
	}
	steady := pop.Equilibrium(tolerance)
	if !steady.Converged || !pop.Compensates() {
		return nil
	}
	stock, catch := pop.Today()
	share := steady.Fish / pop.UnfishedStock()
	rival := pop.MortalityFor(share)
	return &LongRun{
		Fish: finite(steady.Fish / stock), Catch: finite(steady.Catch / catch),
		RivalFishing: finite(rival / pop.FToday), RivalCatch: finite(rival * steady.Fish / catch),
	}
}
