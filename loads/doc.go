// Package loads models the actions on a structure.
//
//   - [Kind.Model] gives the statistics of permanent, imposed, snow and wind loads.
//   - [Permanent], [Variable], [Sustained] and [Extraordinary] turn a characteristic value into a distribution.
//     They keep its unit, so they serve for a load or for its effect. Zero gives the constant zero,
//     and a negative value the same load acting the other way.
//   - [Factors] gives design values by EN 1990 expressions 6.10, 6.10a and 6.10b.
//   - [Turkstra] combines variable loads that do not peak together.
//   - [FitGumbel] fits annual maxima, such as a station's snow record, and gives return and
//     characteristic values with their confidence intervals.
//   - [FitStation] adds years without snow, other distributions and a test for a trend, and
//     [StationFit.SnowModel] makes a load model of it. Their warnings have the codes short-record,
//     zero-years, poor-fit, better-fit, trend and snow-mismatch.
//
// Clauses are those of EN 1990:2002, with its recommended values. The papers cited are:
//
//   - Kala, "Reliability analysis of the lateral torsional buckling resistance and the ultimate limit
//     state of steel beams with random imperfections".
//   - Kudzys, Lukoševičienė and Baltrukėnaitė-Kroškienė, "Structural safety of rolled and welded beams
//     subjected to lateral-torsional buckling".
//   - Sulyok-Selimbegović, "The laterally unsupported steel beams designed by ECCS and AISC
//     specification under snow loads in Croatia".
package loads
