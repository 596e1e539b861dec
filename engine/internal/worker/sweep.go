package worker

import (
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/sim"
	"spillover/engine/internal/output/table"
	"spillover/engine/internal/studies/sweep"
)

// sweeping is a sweep that a worker makes some of the runs of, and the run in hand.
type sweeping struct {
	*sweep.Sweep
	run sim.Run
}

var (
	_ = registerScenario("sweep", func(w *Worker, s *scenario.Scenario, args struct {
		withScenario
		Name     string
		From, To float64
		Count    int
	},
	) (any, error) {
		sw, err := sweep.New(s, args.Name, args.From, args.To, args.Count)
		if err != nil {
			return nil, err
		}
		w.job = &sweeping{Sweep: sw}
		return map[string]any{"columns": sw.Columns, "header": table.Header(sw.Columns, sw.Units)}, nil
	})
	_ = register("sweepRun", sweepRun)
)

func sweepRun(w *Worker, args struct {
	Index  int
	Begin  bool
	Budget budget
}, _ []byte,
) (any, error) {
	sw, err := job[*sweeping](w)
	if err == nil && args.Begin {
		sw.run, err = sw.Start(args.Index)
	}
	if err != nil {
		return nil, err
	}
	row := sw.Continue(args.Index, sw.run, args.Budget.spent())
	if row == nil {
		return struct{}{}, nil
	}
	copy(add[float64](&w.out, "row", len(row)), row)
	return map[string]any{"line": string(table.Line(row))}, nil
}
