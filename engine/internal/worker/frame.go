package worker

import (
	"slices"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/sim"
	"spillover/engine/internal/models/sites"
	"spillover/engine/internal/space/grid"
)

// frame is the present of the live run, less its arrays.
type frame struct {
	T         float64         `json:"t"`
	Totals    sim.Totals      `json:"totals"`
	State     scenario.Values `json:"state,omitempty"`
	BySite    scenario.Values `json:"bySite,omitempty"`
	Share     *float64        `json:"share,omitempty"`
	Plan      int             `json:"plan,omitempty"`
	Restarted bool            `json:"restarted,omitempty"`
	Stopped   *text.Message   `json:"stopped,omitempty"`
}

func (w *Worker) frame(stopped error, bare bool) *frame {
	f := &frame{T: w.live.Time(), Totals: w.live.Totals(), Stopped: message(stopped)}
	switch run := w.live.Run.(type) {
	case *sites.Run:
		f.State, f.BySite = run.State(), run.BySite()
	case *field.Run:
		f.Share, f.Plan = &run.Sea().Plan.Share, w.runs*earlierPlans+run.Plans()
		if !bare {
			w.addFields(run, f.Plan != w.live.sent)
			w.live.sent = f.Plan
		}
	}
	return f
}

func (w *Worker) addFields(run *field.Run, withPlan bool) {
	sea := run.Sea()
	g := sea.Grid
	layers := sea.Model.Layers
	// Room for the plan and the current too: growing by steps would leave holes as large as the buffer.
	w.out.data = slices.Grow(w.out.data, (4*len(layers)+13)*g.Size)
	for _, layer := range layers {
		w.addField(g, layer.Name, run.Layer(layer.Name))
	}
	if count := run.BoatCount(); count > 0 {
		boats := make([]float32, 0, 3*count)
		run.Boats(func(x, y, effort float64) { boats = append(boats, float32(x), float32(y), float32(effort)) })
		copy(add[float32](&w.out, "boats", len(boats)), boats)
	}
	if withPlan {
		w.addField(g, "level", sea.Plan.Level)
		land := add[uint8](&w.out, "land", g.NX*g.NY)
		for n := range land {
			if !sea.Plan.Water[g.Index(n%g.NX, n/g.NX)] {
				land[n] = 1
			}
		}
	}
	vx, vy := sea.Coefficient("vx"), sea.Coefficient("vy")
	if vx != nil && (!vx.Zero() || !vy.Zero()) && (withPlan || vx.Varies() || vy.Varies()) {
		current := add[float32](&w.out, "current", 2*g.NX*g.NY)
		for n := range g.NX * g.NY {
			cell := [2]int{n % g.NX, n / g.NX}
			current[2*n], current[2*n+1] = float32(vx.At(cell)), float32(vy.At(cell))
		}
	}
}

func (w *Worker) addField(g *grid.Grid, name string, values []float64) {
	packed := add[float32](&w.out, name, g.NX*g.NY)
	for j := range g.NY {
		row := packed[j*g.NX:][:g.NX]
		for i, value := range grid.Row(g, values, j)[:len(row)] {
			row[i] = float32(value)
		}
	}
}
