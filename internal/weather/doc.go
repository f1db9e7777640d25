// Package weather finds the dates, the stations and the winters' maxima in a table that a weather service delivers.
// It knows a column by its values, so the headings may be in any language.
package weather
