package builtin

func structureBuiltins() []Builtin { return nil }
