package problem

import (
	"os"
	"path/filepath"

	"github.com/steelrel/steelrel/dist"
)

// maxTables bounds the histogram files that one problem or frame names.
const maxTables = 100

func histogramInFile(p parameters) dist.Distribution {
	p.needPlainNumbers()
	histograms := p.histogramFile(p.spec.Get("file"))
	name := p.text(p.spec.Get("name"))
	if p.err != nil {
		return dist.NewConstant(0)
	}
	histogram, err := histograms.Get(name)
	p.check(p.spec, err)
	return histogram
}

// histogramFile reads a table once, however many variables name it.
func (d *decoder) histogramFile(n *node) Histograms {
	if d.dir == "" {
		d.failf(n, "a problem that was not loaded from a file cannot name one")
		return Histograms{}
	}
	path := d.resolve(d.verbatim(n))
	// A path may have gained its no-break space by being pasted.
	if plain := d.resolve(d.text(n)); !exists(path) && exists(plain) {
		path = plain
	}
	if known, ok := d.histograms[path]; ok || d.err != nil {
		return known
	}
	if len(d.histograms) == maxTables {
		d.failf(n, "more than the limit of %d histogram files", maxTables)
	}
	histograms, err := LoadHistograms(path)
	d.check(n, err)
	d.histograms[path] = histograms
	return histograms
}

func (d *decoder) resolve(path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(d.dir, path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func histogramOfBins(p parameters) dist.Distribution {
	var bins []dist.Bin
	for _, item := range p.list(p.spec.Get("bins")) {
		parts := p.tuple(item, "lower", "upper", "weight")
		bins = append(bins, dist.Bin{Lower: p.measure.read(parts[0]), Upper: p.measure.read(parts[1]), Weight: p.number(parts[2])})
	}
	return dist.NewHistogram(bins)
}

func histogramOfData(p parameters) dist.Distribution {
	const mostBins = 10_000
	var data []float64
	for _, item := range p.list(p.spec.Get("data")) {
		data = append(data, p.measure.read(item))
	}
	return dist.NewHistogramFromData(data, p.whole(p.spec.Get("bins"), 1, mostBins))
}

func histogramOfDurations(p parameters) dist.Distribution {
	var curve []dist.DurationPoint
	for _, item := range p.list(p.spec.Get("durations")) {
		parts := p.tuple(item, "duration", "value")
		curve = append(curve, dist.DurationPoint{Duration: p.number(parts[0]), Value: p.measure.read(parts[1])})
	}
	return dist.NewHistogramFromDurations(curve)
}
