package engine

import (
	"context"
	"io"
	"sync"

	"spillover/engine/internal/output/table"
	"spillover/engine/internal/studies/sweep"
)

// Sweep runs a scenario for count evenly spaced values of the number with the given name, on every
// core. It writes CSV with a row a run, in order, each as soon as it and those before it are known.
func Sweep(ctx context.Context, w io.Writer, s *Scenario, name string, from, to float64, count int, progress Progress) error {
	sw, err := sweep.New(s.checked, name, from, to, count)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(w, table.Header(sw.Columns, sw.Units)); err != nil {
		return err
	}
	rows, written := make([][]float64, count), 0
	var writing sync.Mutex
	return everyCore(ctx, count, func(i int, pause func() bool) error {
		run, err := sw.Start(i)
		if err != nil {
			return err
		}
		row := sw.Continue(i, run, pause)
		writing.Lock()
		defer writing.Unlock()
		for rows[i] = row; err == nil && written < count && rows[written] != nil; written++ {
			_, err = w.Write(table.Line(rows[written]))
		}
		progress.report(float64(written) / float64(count))
		return err
	})
}
