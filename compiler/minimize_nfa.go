package compiler

func nfaAlgorithms() []algorithm { return nil }
