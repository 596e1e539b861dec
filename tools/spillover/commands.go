//go:build !js

package main

import (
	"io"
	"strings"

	"spillover/engine"
)

func declareRun(c *invocation) func() error {
	csv := c.flags.String("csv", "", "write the series of totals to `FILE`")
	png := c.flags.String("png", "", "write a picture of the end to `FILE`")
	field := c.flags.String("field", "", "make --csv and --png show the field `NAME`, such as fish or effort")
	return c.withScenario(func(s *engine.Scenario) error {
		result, stopped := engine.Run(c.ctx, s, c.progress())
		if result == nil {
			return stopped
		}
		// The totals come first, so that a wrong file name does not cost a long run.
		if err := c.printJSON(result); err != nil {
			return err
		}
		if err := save(*csv, func(w io.Writer) error { return result.WriteCSV(w, *field) }); err != nil {
			return err
		}
		if err := save(*png, func(w io.Writer) error { return result.WritePNG(w, *field) }); err != nil {
			return err
		}
		return stopped
	})
}

func declareAnalyze(c *invocation) func() error {
	return c.withScenario(func(s *engine.Scenario) error {
		report, err := engine.Analyze(s)
		if err != nil {
			return err
		}
		return c.printJSON(report)
	})
}

func declareLink(c *invocation) func() error {
	base := c.flags.String("base", "", "begin the link with the page's `ADDRESS`")
	return c.withScenario(func(s *engine.Scenario) error {
		page, _, _ := strings.Cut(*base, "#")
		return c.print(page + s.Link() + "\n")
	})
}

func declareShow(c *invocation) func() error {
	return c.withScenario(func(s *engine.Scenario) error { return c.printJSON(s) })
}

func declarePresets(c *invocation) func() error {
	return func() error { return c.printJSON(map[string]any{"presets": engine.Presets()}) }
}

func declareSpecies(c *invocation) func() error {
	return func() error {
		table, err := engine.Species()
		if err != nil {
			return failure{err}
		}
		return c.printJSON(map[string]any{"species": table})
	}
}
