package worker

import (
	"spillover/engine/internal/format/catches"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/geography/mapfile"
	"spillover/engine/internal/studies/surplus"
)

// fitOutcome is how some tables were read, and either the fit or what stands in its way.
type fitOutcome struct {
	Reading *catches.Reading `json:"reading"`
	Fitted  *surplus.Fitted  `json:"fitted,omitempty"`
	Fault   *text.Message    `json:"fault,omitempty"`
}

var (
	// Whether a workbook, or a text that begins with the call's bytes, is a table of catches and not a map.
	_ = register("fit.recognise", func(w *Worker, args struct {
		Name       string
		IsWorkbook bool
	},
	) (bool, error) {
		maybe, surely := catches.Recognise(w.in)
		return surely || maybe && (args.IsWorkbook || !mapfile.IsMap(args.Name, w.in)), nil
	})
	// Fits the series in the files that lie end to end in the call's bytes.
	_ = register("fit", fit)
)

func fit(w *Worker, args struct {
	Files []struct {
		Name string
		Size int
	}
	Choice catches.Choice
	Start  string `json:",omitempty" ts:"Estimates['start']"`
},
) (fitOutcome, error) {
	sources, rest := make([]catches.Source, len(args.Files)), w.in
	for i, f := range args.Files {
		sources[i], rest = catches.Source{Name: f.Name, Data: rest[:f.Size:f.Size]}, rest[f.Size:]
	}
	reading, series, fault := catches.Read(sources, args.Choice)
	if fault != nil {
		return fitOutcome{Reading: reading, Fault: fault}, nil
	}
	fitted, err := surplus.Fit(series, args.Start)
	return fitOutcome{reading, fitted, message(err)}, nil
}
