// Package kernel serves Jupyter, by version 5.3 of its messaging protocol.
//
// Requests on the shell socket are answered in turn by one goroutine, which alone uses the session. The control socket
// has its own, so that it can interrupt a cell.
package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"

	"permrepl/session"
	"permrepl/ui/internal/front"
)

const name = "permrepl"

type kernel struct {
	version string
	log     *log.Logger
	signer  *signer
	iopub   zmq4.Socket

	waiting   chan request // on the shell socket
	desk      *front.Desk
	cell      *cell // that is running
	count     int   // of the cells so far
	interrupt atomic.Pointer[context.CancelFunc]
}

// Serve answers Jupyter, as a connection file says, until it is shut down or the context ends. It writes to errs what it
// cannot tell a client.
func Serve(ctx context.Context, file, version string, errs io.Writer) error {
	c, err := readConnection(file)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	const mostWaiting = 4096 // further requests wait in the socket
	k := &kernel{version: version, log: log.New(errs, name+": ", 0), signer: newSigner(c.Key), waiting: make(chan request, mostWaiting)}
	k.desk = front.New(session.New(), k.show)

	logged := zmq4.WithLogger(k.log)
	shell, control, heartbeat := zmq4.NewRouter(ctx, logged), zmq4.NewRouter(ctx, logged), zmq4.NewRouter(ctx, logged)
	k.iopub = zmq4.NewPub(ctx, logged)
	for _, channel := range []struct {
		socket zmq4.Socket
		port   int
	}{{k.iopub, c.IOPub}, {zmq4.NewRouter(ctx, logged), c.Stdin}, {heartbeat, c.Heartbeat}, {control, c.Control}, {shell, c.Shell}} {
		if err := channel.socket.Listen(c.endpoint(channel.port)); err != nil {
			return err
		}
		defer channel.socket.Close()
	}
	go echo(heartbeat)
	go stopWithParent(ctx, stop)
	go k.receive(control, func(r request) { k.answer(control, r, func() content { return k.control(r) }, stop) })
	go k.receive(shell, func(r request) { k.waiting <- r })
	go k.work(ctx, shell, stop)
	<-ctx.Done()
	return nil
}

func echo(socket zmq4.Socket) {
	for {
		beat, err := socket.Recv()
		if err != nil {
			return
		}
		_ = socket.Send(beat) // a client that has gone needs no answer
	}
}

// stopWithParent ends a kernel whose Jupyter was killed.
func stopWithParent(ctx context.Context, stop func()) {
	if os.Getenv("JPY_PARENT_PID") == "" {
		return
	}
	for parent := os.Getppid(); os.Getppid() == parent && ctx.Err() == nil; {
		time.Sleep(time.Second)
	}
	stop()
}

// receive passes on each request that is well signed, until the socket is closed.
func (k *kernel) receive(socket zmq4.Socket, take func(request)) {
	for {
		message, err := socket.Recv()
		if err != nil {
			return
		}
		if r, err := k.signer.open(message.Frames); err != nil {
			k.log.Printf("a message was ignored: %v", err)
		} else {
			take(r)
		}
	}
}

// work answers the shell. When a cell fails, the cells that were waiting by then are not run.
func (k *kernel) work(ctx context.Context, shell zmq4.Socket, stop func()) {
	for doomed := 0; ; {
		select {
		case <-ctx.Done():
			return
		case r := <-k.waiting:
			aborted := doomed > 0
			doomed = max(doomed-1, 0)
			k.answer(shell, r, func() content {
				if r.kind != "execute_request" {
					return k.shell(ctx, r)
				}
				if aborted {
					return r.reply("aborted")
				}
				done, stops := k.execute(ctx, r)
				if stops {
					doomed = len(k.waiting)
				}
				return done
			}, stop)
		}
	}
}

// answer sends the reply to a request, if it has one. A client takes the output between busy and idle as the request's.
func (k *kernel) answer(socket zmq4.Socket, r request, find func() content, stop func()) {
	k.publish(r, status{"busy"})
	if found := find(); found != nil {
		k.send(socket, r.route, r, found)
	}
	k.publish(r, status{"idle"})
	if r.kind == "shutdown_request" {
		stop()
	}
}

func (k *kernel) publish(r request, c content) { k.send(k.iopub, [][]byte{[]byte(c.kind())}, r, c) }

func (k *kernel) send(socket zmq4.Socket, route [][]byte, r request, c content) {
	frames, err := k.signer.seal(route, r.header, c)
	if err == nil {
		err = socket.Send(zmq4.NewMsgFrom(frames...))
	}
	if err != nil {
		k.log.Printf("cannot send %s: %v", c.kind(), err)
	}
}

func (r request) reply(status string) reply {
	return reply{strings.TrimSuffix(r.kind, "request") + "reply", status}
}

// refusal is the reply to a request that cannot be read.
func (r request) refusal(err error) executeReply {
	text := fmt.Sprintf("cannot read the %s: %v", r.kind, err)
	return executeReply{reply: r.reply("error"), failure: &failure{"error", text, []string{text}}}
}

// control answers the requests that do not need the session.
func (k *kernel) control(r request) content {
	switch r.kind {
	case "kernel_info_request":
		// Editors know no permrepl, and R is the nearest in its comments, braces and keywords.
		speaks := language{name, k.version, "text/x-" + name, "." + name, "r", "r"}
		return kernelInfo{r.reply("ok"), protocolVersion, name, k.version, speaks, name + " " + k.version + ". Type :help to begin.", []bundle{}}
	case "interrupt_request":
		if interrupt := k.interrupt.Load(); interrupt != nil {
			(*interrupt)()
		}
		return r.reply("ok")
	case "shutdown_request":
		var done shutdownReply
		_ = json.Unmarshal(r.content, &done) // for the restart, which is only repeated back
		done.reply = r.reply("ok")
		return done
	}
	return nil
}

// shell answers any request but to execute.
func (k *kernel) shell(ctx context.Context, r request) content {
	switch r.kind {
	case "complete_request", "inspect_request", "is_complete_request":
		var asked codeRequest
		if err := json.Unmarshal(r.content, &asked); err != nil {
			return r.refusal(err)
		}
		return k.aboutCode(ctx, r, asked)
	case "history_request":
		return historyReply{r.reply("ok"), []string{}}
	case "comm_info_request":
		return commInfoReply{reply: r.reply("ok")}
	case "comm_open":
		var comm commClose
		if json.Unmarshal(r.content, &comm) == nil {
			k.publish(r, comm)
		}
		return nil
	}
	return k.control(r)
}
