//go:build js

// Command wasm is the engine of the browser page. It runs in the worker of browser/src/worker.js, which gives it the
// functions tell and pause, and to which it gives ask.
package main

import (
	"context"
	"encoding/json"
	"log"
	"runtime/debug"
	"syscall/js"

	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
	"permrepl/ui/internal/page"
)

func main() {
	task.PrepareHeap()
	debug.SetMemoryLimit(int64(limit.Memory().Max) << 20 * 4 / 3) // as the program for the terminal does
	host := js.Global().Get("host")

	resumed := make(chan struct{}, 1)
	resume := callback(func([]js.Value) { resumed <- struct{}{} })
	task.Pause = func() {
		host.Call("pause", resume)
		<-resumed
	}

	engine, err := page.New(func(event page.Event) {
		text, err := json.Marshal(event)
		if err != nil {
			log.Fatal(err)
		}
		host.Call("tell", string(text))
	})
	if err != nil {
		log.Fatal(err)
	}
	host.Set("ask", callback(func(args []js.Value) {
		var request page.Request
		if err := json.Unmarshal([]byte(args[0].String()), &request); err != nil {
			log.Fatal(err)
		}
		go engine.Handle(context.Background(), request)
	}))
	select {}
}

func callback(call func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		call(args)
		return nil
	})
}
