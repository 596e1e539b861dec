//go:build !js

package main

import (
	"errors"
	"fmt"

	"spillover/engine"
)

func declareImport(c *invocation) func() error {
	as := c.flags.String("as", "", "take the polygons as `KIND`: reserve, land or water")
	into := c.flags.String("into", "", "add them to `SCENARIO`, instead of a new sea around them")
	summary := c.flags.Bool("summary", false, "print only the number of polygons and the area of their union")
	c.declareSettings()
	return func() error {
		if *as != "reserve" && *as != "land" && *as != "water" && (*as != "" || !*summary) {
			return errors.New("import needs --as reserve, --as land or --as water")
		}
		data, err := c.read(c.operand, 50<<20)
		if err != nil {
			return err
		}
		file, err := engine.ReadMap(data)
		if err != nil {
			return fmt.Errorf("%s: %w", c.operand, err)
		}
		if *summary {
			polygons, area, notes := file.Summary()
			c.note(notes)
			return c.printJSON(map[string]any{"polygons": polygons, "area_km2": area})
		}
		return c.importMap(file, *as, *into)
	}
}

func (c *invocation) importMap(file *engine.Map, as, into string) (err error) {
	var s *engine.Scenario
	var notes []string
	if into != "" {
		s, err = c.scenario(into)
	}
	if err == nil {
		s, notes, err = file.Import(as, s)
	}
	if err == nil {
		s, err = s.With(c.settings...)
	}
	if err != nil {
		return err
	}
	c.note(notes)
	return c.printJSON(s)
}

func declareExport(c *invocation) func() error {
	return c.withScenario(func(s *engine.Scenario) error {
		data, err := s.GeoJSON()
		if err != nil {
			return err
		}
		return c.print(string(data) + "\n")
	})
}
