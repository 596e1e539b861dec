package typescript

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"

	"spillover/engine/internal/testkit"
)

// source has what reflection does not tell about a package.
type source struct {
	comments  map[string]string   // by "Type" and "Type.Field"
	constants map[string][]string // the literals of each type
}

// Sources parses the files of a folder, less its tests.
func Sources(folder string) (files []*ast.File) {
	for _, name := range testkit.Must(filepath.Glob(filepath.Join(folder, "*.go"))) {
		if !strings.HasSuffix(name, "_test.go") {
			files = append(files, testkit.Must(parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)))
		}
	}
	return files
}

func readSource(folder string) *source {
	s := &source{map[string]string{}, map[string][]string{}}
	for _, file := range Sources(folder) {
		for _, declaration := range file.Decls {
			if group, ok := declaration.(*ast.GenDecl); ok {
				for _, spec := range group.Specs {
					s.add(group, spec)
				}
			}
		}
	}
	return s
}

func (s *source) add(group *ast.GenDecl, spec ast.Spec) {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		if group.Tok == token.CONST && spec.Type != nil {
			name := types.ExprString(spec.Type)
			for _, value := range spec.Values {
				s.constants[name] = append(s.constants[name], types.ExprString(value))
			}
		}
	case *ast.TypeSpec:
		s.comments[spec.Name.Name] = group.Doc.Text() + spec.Doc.Text()
		if body, ok := spec.Type.(*ast.StructType); ok {
			for _, f := range body.Fields.List {
				for _, name := range f.Names {
					s.comments[spec.Name.Name+"."+name.Name] = f.Doc.Text() + f.Comment.Text()
				}
			}
		}
	}
}

// Comment returns text as a doc comment with its line break, or nothing.
func Comment(text, indent string) string {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return ""
	case !strings.Contains(text, "\n"):
		return indent + "/** " + text + " */\n"
	}
	return indent + "/**" + strings.ReplaceAll("\n"+text, "\n", "\n"+indent+" * ") + "\n" + indent + " */\n"
}
