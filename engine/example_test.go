package engine_test

import (
	"context"
	"fmt"
	"log"

	"spillover/engine"
)

func ExampleScenario_With() {
	s, err := engine.Preset("coast-fig1")
	if err != nil {
		log.Fatal(err)
	}
	_, err = s.With("title = 2030", "K = 1 + x/3", "nu = -1")
	fmt.Println(err)
	// Output: params.nu: This must be at least 0, not -1.
}

func ExampleRun() {
	s, err := engine.Read([]byte(`{"model": "coast", "params": {"A": 4}, "zones": [{"span": [1.5, 3]}], "until": 100}`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Run(context.Background(), s, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("stock %.3f, catch %.3f\n", result.Totals()["fish"], result.Totals()["catch"])
	// Output: stock 1.268, catch 0.228
}
