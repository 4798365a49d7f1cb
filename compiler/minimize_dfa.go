package compiler

func dfaAlgorithms() []algorithm { return nil }
