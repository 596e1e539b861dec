//go:build js && wasm

// Empty is an Ebitengine program that only fills its canvas. The page's benchmark takes its frame rate
// as the yardstick for the map's.
package main

import (
	"image/color"
	"log"

	"github.com/hajimehoshi/ebiten/v2"
)

type game struct{}

func (game) Update() error                       { return nil }
func (game) Draw(screen *ebiten.Image)           { screen.Fill(color.RGBA{8, 26, 51, 255}) }
func (game) Layout(width, height int) (int, int) { return width, height }

func main() {
	if err := ebiten.RunGame(game{}); err != nil {
		log.Fatal(err)
	}
}
