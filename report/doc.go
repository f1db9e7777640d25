// Package report gives results as the steelrel command prints them, and reads its input from JSON.
//
// A report is a plain struct around a result, such as [Solution] or [Beam]. Its Text method returns
// the text for people. Its JSON method returns the object of --json, in a type that [encoding/json]
// writes and reads back. Marshal that, and not the report or the result itself, which may hold an infinity.
//
// The reports of members, schedules and frames also have an HTML method, which returns the page of --report.
//
// JSON is in SI units. A number that is not finite is null; see [Number].
//
// An input, such as [BeamInput], holds the text that the command's flags take, and goes through the same parsers.
//
// A report may add warnings to those of its result. [Collapse] lists its own, and these are the others:
//
//	interrupted        pf is the estimate so far
//	check-fails        a section that is chosen by reliability fails the design check
//	deflection-missed  a chosen section is not shown to meet the target for deflection
//	flags-ignored      the command was given sampling flags for a method that does not sample
package report
