package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
)

// The packages below say what is wrong, and this file says it in the terms of the command line.

type (
	usageError = failure.UsageError
	// runError is that of a command that has begun. Any other is cobra's, and so wrong usage.
	runError struct{ error }
)

func (e runError) Unwrap() error { return e.error }

func misuse(message string) error { return failure.Usage(message) }

var asFlags = failure.Style{Name: flagOf, Setting: flagWith}

// flagOf returns the flag of an option, such as --no-comments for NoComments.
func flagOf(option string) string { return "--" + failure.Joined(option, "-") }

func flagWith(option, value string) string {
	switch {
	case value == "true":
		return flagOf(option)
	case value == "false":
		return flagOf(option) + "=false"
	case strings.ContainsAny(value, " \t\"$&()*;<>?[]`#"):
		return flagOf(option) + " '" + value + "'"
	}
	return flagOf(option) + " " + value
}

// report prints an error and returns the exit code.
func report(ctx context.Context, command *cobra.Command, err error, asJSON bool) int {
	if err == nil {
		return 0
	}
	if _, ran := errors.AsType[runError](err); !ran {
		err = usageError{Cause: err}
	}
	r := asFlags.Report(ctx, err)
	if asJSON {
		json.NewEncoder(stderr).Encode(r)
	} else {
		fmt.Fprintln(stderr, "cuttree:", r.Message)
	}
	if r.Kind != "usage" {
		return exitFailure
	}
	if !asJSON {
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", command.CommandPath())
	}
	return exitUsage
}
