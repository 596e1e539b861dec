package engine_test

import (
	"context"
	"fmt"
	"log"

	"spillover/engine"
)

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
