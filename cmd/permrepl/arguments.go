package main

import (
	"errors"
	"flag"
	"io"
	"strconv"
	"strings"
	"time"

	"permrepl/internal/format/export"
	"permrepl/ui"
)

var usage = `permrepl is a workbench for finite groups: of permutations, residues, matrices or words.

Usage:
  permrepl                open the workbench
  permrepl FILE...        run scripts; "tour" is the built-in tour, and "-" is standard input
  permrepl -e CODE        run one line
  ... | permrepl          run piped input

Options:
  -e CODE                 run CODE, after any files; may be repeated
  --let NAME=VALUE        bind NAME before any script runs; may be repeated
  -i                      open the workbench afterwards
  --demo FILE             present a script or a built-in lesson, one statement at a time
  --resume                bring back the last session
  --format FORMAT         print results as ` + formats() + `
  --keep-going            report a statement that fails, and go on to the next
  --handout FILE          make a document of a script or a lesson, as html, latex or markdown
  --no-answers            leave the results out of a handout
  --install-kernel        add permrepl to Jupyter's kernels
  --kernel FILE           serve Jupyter, which gives this connection file
  --timeout DURATION      stop after so long, such as 30s or 5m
  --threads N             use N cores instead of all
  --version               print the version
  -h, --help              print this help

Exit status: 0, 1 for an error in the input, 2 for a wrong call, 130 when interrupted.
For the language, try: permrepl -e :help
`

func formats() string {
	names := export.Names()
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// invocation is what the command line asks for.
type invocation struct {
	ui.Options
	threads     int // 0 for all
	showVersion bool
}

// parseArguments lets options and files come in any order, up to a lone --.
func parseArguments(args []string) (invocation, error) {
	var call invocation
	flags := flag.NewFlagSet("permrepl", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("e", "", func(code string) error { call.Code = append(call.Code, code); return nil })
	flags.Func("let", "", func(binding string) error { call.Let = append(call.Let, binding); return nil })
	flags.BoolVar(&call.Interactive, "i", false, "")
	flags.StringVar(&call.Demo, "demo", "", "")
	flags.BoolVar(&call.Resume, "resume", false, "")
	flags.StringVar(&call.Format, "format", "", "")
	flags.BoolVar(&call.KeepGoing, "keep-going", false, "")
	flags.StringVar(&call.Handout, "handout", "", "")
	flags.BoolVar(&call.NoAnswers, "no-answers", false, "")
	flags.BoolVar(&call.InstallKernel, "install-kernel", false, "")
	flags.StringVar(&call.Kernel, "kernel", "", "")
	flags.Func("timeout", "", func(text string) (err error) { call.Timeout, err = parseTimeout(text); return err })
	flags.Func("threads", "", func(text string) (err error) { call.threads, err = parseThreads(text); return err })
	flags.BoolVar(&call.showVersion, "version", false, "")
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return call, err
		}
		rest := flags.Args()
		if taken := len(args) - len(rest); len(rest) == 0 || taken > 0 && args[taken-1] == "--" {
			call.Files = append(call.Files, rest...)
			break
		}
		call.Files, args = append(call.Files, rest[0]), rest[1:]
	}
	return call, nil
}

// parseTimeout takes a bare number as seconds.
func parseTimeout(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	timeout, err := time.ParseDuration(text)
	if err != nil || timeout < 0 {
		return 0, errors.New("give a duration such as 500ms, 30s or 5m")
	}
	return timeout, nil
}

func parseThreads(text string) (int, error) {
	const most = 1024
	threads, err := strconv.Atoi(text)
	if err != nil || threads < 1 || threads > most {
		return 0, errors.New("give a number from 1 to " + strconv.Itoa(most))
	}
	return threads, nil
}
