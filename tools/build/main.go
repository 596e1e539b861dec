// Build writes the site, the single file and the command line. Run it from the repository's root.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

func main() {
	out := flag.String("out", "dist", "the folder for site/, spillover.html and spillover")
	siteOnly := flag.Bool("site", false, "write site/ alone")
	webOnly := flag.Bool("web", false, "write site/ alone, with the WebAssembly programs of the last build")
	names := flag.Bool("names", false, "keep the names of the WebAssembly functions, for a profile")
	flag.Parse()
	if err := build(*out, *siteOnly || *webOnly, *webOnly, *names); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func build(out string, siteOnly, reusePrograms, keepNames bool) error {
	assets, err := packAssets(reusePrograms, keepNames)
	if err != nil {
		return err
	}
	shared, err := newBundler()
	if err != nil {
		return err
	}
	site, err := buildSite(shared, assets)
	if err != nil {
		return err
	}
	if err := site.replace(filepath.Join(out, "site")); err != nil || siteOnly {
		return err
	}
	single, err := buildSingleFile(shared, assets)
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(out, "spillover.html"), single, 0o644); err != nil {
		return err
	}
	if err := site.replace(filepath.Join("tools", "spillover", "site")); err != nil {
		return err
	}
	program := filepath.Join(out, "spillover")
	if runtime.GOOS == "windows" {
		program += ".exe"
	}
	_, err = output(exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", program, "./tools/spillover"))
	return err
}

// output runs a command, lets its complaints through, and returns what it printed.
func output(command *exec.Cmd) ([]byte, error) {
	command.Stderr = os.Stderr
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", command.Args[0], err)
	}
	return printed, nil
}
