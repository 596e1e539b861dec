package engine_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// importRules each name some folders, and what no source file in them may import.
var importRules = []struct{ from, unless, to, why string }{
	{`^(engine|tools|internal)`, ``, `^syscall/js$|ebiten`, "the engine and the tools know nothing of the browser"},
	{`^engine`, ``, `^(os|net/http|os/exec|log)$|^spillover/(wasm|tools)`, "the engine does no input or output of its own"},
	{`^wasm/view`, ``, `^spillover/engine|^encoding/json$|gonum`, "the view only draws, and stays small"},
	{`^wasm/view/internal`, ``, `^syscall/js$|ebiten`, "the view's logic can be tested natively"},
	{`^wasm/sim`, ``, `ebiten`, "Ebitengine cannot load in a worker"},
	{`^engine/internal/(field|transport|plan|grid)`, ``, `internal/(sites|ode|catalog|assess|design|worker)`, "the field models stand on their own"},
	{`^engine/internal/(sites|ode)`, ``, `internal/(field|transport|catalog|worker)`, "the site models stand on their own"},
	{`^engine/internal/(text|model|scenario|formula|link|series)`, ``, `internal/(field|sites|catalog|worker)`, "the format knows no model"},
	{``, `^engine$`, `internal/worker`, "only the public package hands out the page's calls"},
}

// sources parses each Go file that is not a test, whatever its build tags.
func sources(t *testing.T, visit func(name string, file *ast.File)) {
	err := fs.WalkDir(os.DirFS(".."), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (name == "web" || strings.ContainsAny(entry.Name()[:1], "._")):
			return fs.SkipDir
		case strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			visit(name, must(parser.ParseFile(token.NewFileSet(), filepath.Join("..", name), nil, 0)))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportRules(t *testing.T) {
	matches := func(pattern, text string) bool { return regexp.MustCompile(pattern).MatchString(text) }
	applied := make([]bool, len(importRules))
	sources(t, func(name string, file *ast.File) {
		for n, rule := range importRules {
			if folder := path.Dir(name); !matches(rule.from, folder) || (rule.unless != "" && matches(rule.unless, folder)) {
				continue
			}
			applied[n] = true
			for _, imported := range file.Imports {
				if target := must(strconv.Unquote(imported.Path.Value)); matches(rule.to, target) {
					t.Errorf("%s imports %s, but %s", name, target, rule.why)
				}
			}
		}
	})
	if n := slices.Index(applied, false); n >= 0 {
		t.Errorf("no folder matches %s", importRules[n].from)
	}
}

// Programs may rely on each of these for ever, so none may go, and each new one is a decision.
const publicNames = `Analyze Assess Design Follow Map Map.Import Map.Summary NewWorker Preset PresetInfo Presets Progress Read ReadMap
	Result Result.MarshalJSON Result.Time Result.Totals Result.WriteCSV Result.WritePNG Run Scenario Scenario.GeoJSON Scenario.Link
	Scenario.MarshalJSON Scenario.With Sweep`

func TestThePublicNames(t *testing.T) {
	var found []string
	sources(t, func(name string, file *ast.File) {
		if file.Name.Name == "main" || strings.Contains(name, "internal/") {
			return
		}
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				receiver := ""
				if node.Recv != nil && node.Name.IsExported() {
					receiver = node.Recv.List[0].Type.(*ast.StarExpr).X.(*ast.Ident).Name + "."
				}
				found = append(found, receiver+node.Name.Name)
				return false
			case *ast.TypeSpec:
				found = append(found, node.Name.Name)
			case *ast.ValueSpec:
				found = append(found, node.Names[0].Name)
			}
			return true
		})
	})
	found = slices.DeleteFunc(found, func(name string) bool { return !token.IsExported(name) })
	if slices.Sort(found); !slices.Equal(found, strings.Fields(publicNames)) {
		t.Errorf("the public names are %v", found)
	}
}
