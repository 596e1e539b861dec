package worker

import (
	"spillover/engine/internal/format/json"
	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/geography/geojson"
	"spillover/engine/internal/geography/place"
	"spillover/engine/internal/models/catalog"
)

var (
	_ = registerScenario("export", func(_ *Worker, s *scenario.Scenario, _ withScenario) (any, error) {
		data, err := place.Export(s)
		return string(data), err
	})
	_ = register("inspect", inspect)
	_ = register("frame", func(w *Worker, args struct{ As string }, _ []byte) (any, error) {
		file, err := job[*geojson.File](w)
		if err != nil {
			return nil, err
		}
		v := place.Frame(file, args.As)
		return map[string]float64{"lon": v.Lon, "lat": v.Lat, "width": v.Width, "height": v.Height}, nil
	})
	_ = register("import", importFile)
)

// inspect reads a file and keeps it in hand.
func inspect(w *Worker, args withScenario, data []byte) (any, error) {
	s, err := args.load()
	if err != nil {
		return nil, err
	}
	file, err := geojson.Read(data)
	if err != nil {
		return nil, err
	}
	w.job = file
	return map[string]any{
		"summary": place.Summarise(file), "notes": file.Skipped(),
		"fits": s.Earth != nil && place.Touches(file, s), "own": file.Home != nil,
	}, nil
}

// importFile adds the file in hand, if there is one, to a map. The call's own bytes are the coast.
func importFile(w *Worker, args struct {
	As, Model string
	Into      json.RawMessage
	View      *place.View
}, coast []byte,
) (result any, err error) {
	site := place.Site{Model: args.Model, View: args.View}
	if args.Into != nil {
		site.Into, err = catalog.Load(args.Into)
	} else if len(coast) > 0 {
		site.Coast, err = geojson.Read(coast)
	}
	if err != nil {
		return nil, err
	}
	file, _ := w.job.(*geojson.File)
	return place.Import(file, args.As, site)
}
