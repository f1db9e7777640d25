// Package problem reads users' files: reliability problems and frames in TOML, and tables of
// members, weather records, histograms and buckling tests. docs/file-formats.md describes each format.
//
// Every file may be in UTF-8, UTF-16 or Windows-1252, with any line ends, and up to 8 MiB long.
// A table may have 32 MiB, or be an .xlsx workbook. It may have commas, semicolons, tabs or spaces between its cells, decimal commas, a title above
// its header, empty rows and headings in any case. An error names the file, the line and the
// cause. Where a file can be read in two ways, that is an error too.
//
// An error is a [*diag.Error]. In a TOML file its field is the path of a key, as "variables.fy.sd".
// The warnings of a distribution have the codes cov-implausible and sd-implausible.
// A file whose limit state uses none of its responses has responses-unused.
// Those of a [Series] are winters-left-out, peak-left-out, missing-code, no-snow-code, missing-years,
// repeated-date, date-order, season-split, irregular-record, undated and not-annual.
package problem
