package worker

import (
	"spillover/engine/internal/format/json"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/geography/geojson"
	"spillover/engine/internal/geography/place"
	"spillover/engine/internal/models/catalog"
)

// inspection is what a map file holds.
type inspection struct {
	Summary place.Summary   `json:"summary"`
	Notes   []*text.Message `json:"notes"`
	Fits    bool            `json:"fits"` // some of it lies on the scenario's map
	Own     bool            `json:"own"`  // Spillover wrote it, so it has its own land
}

var (
	// The scenario's zones as GeoJSON.
	_ = registerScenario("export", func(_ *Worker, s *scenario.Scenario, _ withScenario) (string, error) {
		data, err := place.Export(s)
		return string(data), err
	})
	// Reads the call's bytes as GeoJSON, and keeps the file in hand.
	_ = registerScenario("inspect", inspect)
	// The view that a new map for the file in hand has.
	_ = register("frame", func(w *Worker, args struct{ As string }) (place.View, error) {
		file, err := job[*geojson.File](w)
		if err != nil {
			return place.View{}, err
		}
		return place.Frame(file, args.As), nil
	})
	// Adds the file in hand, if any, to a scenario or a new map. The call's bytes are a new map's land.
	_ = register("import", importFile)
)

func inspect(w *Worker, s *scenario.Scenario, _ withScenario) (*inspection, error) {
	file, err := geojson.Read(w.in)
	if err != nil {
		return nil, err
	}
	w.job = file
	return &inspection{place.Summarise(file), file.Skipped(), s.Earth != nil && place.Touches(file, s), file.Home != nil}, nil
}

func importFile(w *Worker, args struct {
	As    string
	Model string          `json:",omitempty"`
	Into  json.RawMessage `json:",omitempty" ts:"Scenario"`
	View  *place.View     `json:",omitempty"`
},
) (result *place.Imported, err error) {
	site := place.Site{Model: args.Model, View: args.View}
	if args.Into != nil {
		site.Into, err = catalog.Load(args.Into)
	} else if len(w.in) > 0 {
		site.Coast, err = geojson.Read(w.in)
	}
	if err != nil {
		return nil, err
	}
	file, _ := w.job.(*geojson.File)
	return place.Import(file, args.As, site)
}
