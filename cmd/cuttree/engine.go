package main

// The Python package keeps one process for many commands. It sends each as a line of JSON, with the
// files that it reads, and gets back a line with all that it wrote. The protocol is private to the two.

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
)

// inMemory begins the name of a file that only a request or its reply holds.
const inMemory = "memory:"

type request struct {
	Arguments []string          `json:"arguments"`
	Files     map[string]string `json:"files"`
	// Numbered replaces the input's labels with their places.
	Numbered bool `json:"numbered"`
	// Sum takes the place of an input.
	Sum *termList `json:"sum"`
	// Descriptors were inherited for the oracle. Closing them tells the client that it has no more to answer.
	Descriptors []uintptr `json:"descriptors"`

	reply
}

type reply struct {
	Output   string            `json:"output"`
	Written  map[string]string `json:"written"`
	Warnings []string          `json:"warnings"`
	Failure  *failure          `json:"failure"`
}

type requestKey struct{}

// requestOf returns nil outside the engine.
func requestOf(ctx context.Context) *request {
	r, _ := ctx.Value(requestKey{}).(*request)
	return r
}

func (c *console) isInMemory(path string) bool {
	return c.request != nil && strings.HasPrefix(path, inMemory)
}

func newEngine() *cobra.Command {
	return &cobra.Command{Use: "engine", Hidden: true, Args: arguments(0, 0), RunE: func(command *cobra.Command, _ []string) error {
		return serveRequests(command.Context(), os.Stdin, os.Stdout)
	}}
}

// serveRequests ends with its input, even in the middle of a command, since its client is then gone.
func serveRequests(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	requests := make(chan *request)
	go func() {
		for decoder := json.NewDecoder(in); ctx.Err() == nil; {
			r := new(request)
			if err := decoder.Decode(r); err != nil {
				cancel(err)
				return
			}
			requests <- r
		}
	}()
	for replies := json.NewEncoder(out); ; {
		select {
		case r := <-requests:
			if err := replies.Encode(r.run(ctx)); err != nil {
				return err
			}
		case <-ctx.Done():
			if err := context.Cause(ctx); !errors.Is(err, io.EOF) {
				return err
			}
			return nil
		}
	}
}

func (r *request) run(ctx context.Context) reply {
	var output bytes.Buffer
	r.Written = map[string]string{}
	root := newRoot()
	root.AddCommand(newLabels())
	root.SetArgs(append([]string{"--quiet"}, r.Arguments...))
	root.SetOut(&output)
	if err := root.ExecuteContext(context.WithValue(ctx, requestKey{}, r)); err != nil {
		r.Failure = failureOf(ctx, err)
	}
	for _, descriptor := range r.Descriptors {
		os.NewFile(descriptor, "pipe").Close()
	}
	r.Output = output.String()
	return r.reply
}

func (r *request) keep(path string, write func(*bufio.Writer) error) error {
	var text strings.Builder
	w := bufio.NewWriter(&text)
	if err := errors.Join(write(w), w.Flush()); err != nil {
		return err
	}
	r.Written[path] = text.String()
	return nil
}

// newLabels returns the command that lists an input's elements, as JSON.
func newLabels() *cobra.Command {
	in := new(input)
	command := &cobra.Command{Use: "labels INPUT", Args: arguments(1, 1), RunE: action(func(c *console) error {
		f, err := in.readFunction(c, c.args[0])
		if err != nil {
			return err
		}
		return json.NewEncoder(c.out).Encode(f.labels().names)
	})}
	in.addFlags(command)
	return command
}
