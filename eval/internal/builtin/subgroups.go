package builtin

func subgroupBuiltins() []Builtin { return nil }
