package main

import (
	"os"
	"os/exec"
	"path/filepath"
)

// cache keeps what is slow to make from one build to the next.
var cache = filepath.Join(".tools", "build")

// asset is a large file that the page fetches compressed and unpacks itself. See web/src/assets.ts.
type asset struct {
	name     string
	packed   []byte
	onDemand bool
}

func (a asset) file() string { return a.name + "-" + fingerprint(a.packed) + ".gz" }

func packAssets(reusePrograms bool) ([]asset, error) {
	if err := os.MkdirAll(cache, 0o755); err != nil {
		return nil, err
	}
	var assets []asset
	for _, name := range []string{"sim", "view"} {
		packed, err := os.ReadFile(filepath.Join(cache, name+".gz"))
		if err != nil || !reusePrograms {
			packed, err = packProgram(name)
		}
		if err != nil {
			return nil, err
		}
		assets = append(assets, asset{name: name, packed: packed})
	}
	land, err := packFile("land", filepath.Join("web", "node_modules", "world-atlas", "land-10m.json"))
	return append(assets, asset{name: "land", packed: land, onDemand: true}), err
}

func packProgram(name string) ([]byte, error) {
	program := filepath.Join(cache, name+".wasm")
	command := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", program, "./wasm/"+name)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if _, err := output(command); err != nil {
		return nil, err
	}
	return packFile(name, program)
}

// packFile compresses a file, unless the cache has it from the same content.
func packFile(name, path string) ([]byte, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	cached := filepath.Join(cache, name+".gz")
	if source, _ := os.ReadFile(cached + ".source"); string(source) == fingerprint(content) {
		if packed, err := os.ReadFile(cached); err == nil {
			return packed, nil
		}
	}
	packed := compress(content)
	if err := writeWhole(cached, packed); err != nil {
		return nil, err
	}
	return packed, writeWhole(cached+".source", []byte(fingerprint(content)))
}
