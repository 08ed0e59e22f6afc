package builtin

func sigmaBuiltins() []Builtin { return nil }
