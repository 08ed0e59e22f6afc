// Package builtin holds one record for each built-in function. The record feeds argument checks, help, completion and
// the reference.
//
// The files topic_*.go hold the records, with the code that runs them. They are named after the topics of the help, which
// registry.go lists. The files explain_*.go show the working behind the answers. The rest is what all of these share:
//
//	builtin.go   the record
//	param.go     parameters and their types
//	call.go      the checked arguments of one call
//	result.go    from what the mathematics returns to a value
//	error.go     errors with hints
//	working.go   the pieces of an explanation
//	registry.go  the topics, and the search for a name in any of its spellings
//	ready.go     names such as S4, which have a value from the start
package builtin
