package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
)

var benchmarkLine = regexp.MustCompile(`BenchmarkStep/(\w+)/(\w+)\S*\s.*?([\d.]+) bytes\s+([\d.]+) ns/step`)

// measureScaling compares the native cost of a step at sizes a factor of ten apart.
func measureScaling(t *table) error {
	var printed []byte
	for range repeats { // in rounds, which -count would not give
		round, err := exec.Command("go", "test", "./engine/internal/models/field", "-run", "^$", "-bench", "Step", "-benchtime", "30x").Output()
		if err != nil {
			return fmt.Errorf("%w: %s", err, round)
		}
		printed = append(printed, round...)
	}
	bytes, times := map[string]float64{}, map[string][]float64{}
	for _, match := range benchmarkLine.FindAllStringSubmatch(string(printed), -1) {
		// The pattern admits only numbers.
		step, _ := strconv.ParseFloat(match[4], 64)
		bytes[match[1]+match[2]], _ = strconv.ParseFloat(match[3], 64)
		times[match[1]+match[2]] = append(times[match[1]+match[2]], step)
	}
	for _, name := range []string{"coast", "sea", "boats", "fleet", "species", "vessels"} {
		what, limit := "cells, `"+name+"`", 12.0
		switch name {
		case "vessels":
			what = "boats"
		case "species":
			limit = 15 // its sparse factors grow as n log n
		}
		if times[name+"large"] == nil || times[name+"small"] == nil {
			return fmt.Errorf("no benchmark of %s in: %s", name, printed)
		}
		t.atMost("Ten times the "+what+": time of a step", slices.Min(times[name+"large"])/slices.Min(times[name+"small"]), limit, "×")
		t.atMost("… memory", bytes[name+"large"]/bytes[name+"small"], limit, "×")
	}
	return nil
}
