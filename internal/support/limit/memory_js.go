package limit

// A tab that takes much more than this is closed by the browser, though WebAssembly could address four times as much.
func systemMemory() allowance { return allowance{bytes: 1 << 30, setBy: "what a browser gives a page"} }
