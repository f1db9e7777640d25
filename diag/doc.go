// Package diag lets a program act on the library's warnings and errors without reading their sentences.
//
// A result that has Warnings also has Diagnostics, which give each warning a code and a subject.
// An error can be told apart with [errors.Is] and the sentinels here, and [errors.As] with an
// [*Error] gives the input at fault. Codes and sentinels stay from release to release; messages may change.
package diag
