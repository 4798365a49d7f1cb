package compiler

func xorAlgorithms() []algorithm { return nil }
