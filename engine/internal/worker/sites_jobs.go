package worker

import (
	"fmt"
	"iter"

	"spillover/engine/internal/models/sites/explore"
)

// siteWork is a long computation. It asks stop often, and shows each better result.
type siteWork func(sub *explore.Explorer, args aboutSites, stop func() bool, show func(any)) error

var siteWorks = map[string]siteWork{
	"measure": func(sub *explore.Explorer, _ aboutSites, stop func() bool, show func(any)) error {
		a, err := sub.Measure(stop)
		show(map[string]any{"sentences": a.Sentences, "warning": a.Warning})
		return err
	},
	"portrait": func(sub *explore.Explorer, args aboutSites, stop func() bool, show func(any)) error {
		show(map[string]any{"loops": sub.Loops(args.Window, stop)})
		sub.Basins(args.Window, stop, func(b explore.Basins) { show(map[string]any{"basins": b}) })
		return nil
	},
	"diagram": func(sub *explore.Explorer, args aboutSites, stop func() bool, show func(any)) error {
		sub.Diagram(args.Sweep, stop, func(d explore.Diagram) { show(d) })
		return nil
	},
	"compare": func(sub *explore.Explorer, _ aboutSites, stop func() bool, show func(any)) error {
		return sub.Compare(stop, func(c explore.Comparison) { show(c) })
	},
}

// siteJob is such a computation as a coroutine, which rests whenever its call's budget is spent.
type siteJob struct {
	resume func() (struct{}, bool)
	cancel func()
	spent  func() bool
	shown  any
	err    error
}

var (
	_ = registerSites("sites.begin", func(w *Worker, sub *explore.Explorer, args aboutSites) (any, error) {
		work, ok := siteWorks[args.Job]
		if !ok {
			return nil, fmt.Errorf("no job %q", args.Job)
		}
		if earlier := w.siteJobs[args.Job]; earlier != nil {
			earlier.cancel()
		}
		job := &siteJob{}
		job.resume, job.cancel = iter.Pull(func(rest func(struct{}) bool) {
			cancelled := false
			job.err = work(sub, args, func() bool {
				cancelled = cancelled || job.spent() && !rest(struct{}{})
				return cancelled
			}, func(result any) { job.shown = result })
		})
		if w.siteJobs == nil {
			w.siteJobs = map[string]*siteJob{}
		}
		w.siteJobs[args.Job] = job
		return struct{}{}, nil
	})
	_ = register("sites.next", func(w *Worker, args struct {
		Job    string
		Budget budget
	}, _ []byte,
	) (any, error) {
		job := w.siteJobs[args.Job]
		if job == nil {
			return nil, fmt.Errorf("no job %q has begun", args.Job)
		}
		job.spent, job.shown = args.Budget.spent(), nil
		_, more := job.resume()
		return map[string]any{"done": !more, "shown": job.shown}, job.err
	})
)
