package engine

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// everyCore does count jobs on all the cores, and stops at the first error. A job should return once
// its pause function says so.
func everyCore(ctx context.Context, count int, job func(i int, pause func() bool) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < count && running.Err() == nil; i++ {
		group.Go(func() error { return job(i, func() bool { return running.Err() != nil }) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}
