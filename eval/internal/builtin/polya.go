package builtin

func polyaBuiltins() []Builtin { return nil }
