package code

// A Plan is a generator's choice of how to write one declaration.
type Plan struct {
	// Summary names the choice for fac stats, such as "shift DFA of 7 states".
	Summary string

	// Write prints the code. Its error is an [ir.Diagnostic].
	Write func(*File) error
}
