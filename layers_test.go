package steelrel_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/steelrel/steelrel/"

// layers is the table of docs/architecture.md, from the bottom up.
var layers = [][]string{
	{"internal", "diag"},
	{"dist", "sections", "unit"},
	{"reliability", "ltb", "collapse", "check", "loads"},
	{"montecarlo", "surrogate", "formula"},
	{"member", "beam", "frame", "calibrate"},
	{"problem", "report", "plots", "cluster", "external"},
	{"cmd", "examples"},
}

func layerOf(t *testing.T, path string) int {
	top, _, _ := strings.Cut(path, "/")
	layer := slices.IndexFunc(layers, func(names []string) bool { return slices.Contains(names, top) })
	require.GreaterOrEqual(t, layer, 0, "%s is in no layer", path)
	return layer
}

// importsByPackage maps each package below the root to what it imports outside its tests.
func importsByPackage(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	require.NoError(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || path == "." {
			return err
		}
		if name := entry.Name(); name == "testdata" || name[0] == '.' {
			return fs.SkipDir
		}
		if p, _ := build.ImportDir(path, 0); len(p.GoFiles) > 0 {
			imports[filepath.ToSlash(path)] = p.Imports
		}
		return nil
	}))
	return imports
}

// reach lists all that a package imports, directly or through others of ours.
func reach(imports map[string][]string, path string) []string {
	all := slices.Clone(imports[path])
	for i := 0; i < len(all); i++ {
		for _, next := range imports[strings.TrimPrefix(all[i], module)] {
			if !slices.Contains(all, next) {
				all = append(all, next)
			}
		}
	}
	return all
}

func TestImportsPointDown(t *testing.T) {
	for path, imports := range importsByPackage(t) {
		for _, imported := range imports {
			if ours, ok := strings.CutPrefix(imported, module); ok {
				assert.LessOrEqual(t, layerOf(t, ours), layerOf(t, path), "%s imports %s", path, ours)
			}
		}
	}
}

func TestPackagesKeepToTheirSubject(t *testing.T) {
	imports := importsByPackage(t)
	forbid := func(paths []string, words ...string) {
		for _, path := range paths {
			require.Contains(t, imports, path)
			for _, word := range words {
				assert.NotContains(t, strings.Join(reach(imports, path), " "), word, path)
			}
		}
	}
	probability := []string{module + "dist", module + "reliability"}
	forbid([]string{"sections", "ltb", "collapse"}, probability...)
	// check takes its load combinations from loads, whose statistics it links but never uses.
	for _, path := range probability {
		assert.NotContains(t, imports["check"], path)
	}
	forbid([]string{"dist", "reliability", "montecarlo", "surrogate", "formula"}, module+"sections", module+"ltb", module+"loads")

	core := append(slices.Concat(layers[1:5]...), "diag", "cluster", "external")
	forbid(core, "gonum.org/v1/plot", "toml", "excelize")
	forbid(slices.Concat(core, layers[5]), "spf13", "progressbar")
}
