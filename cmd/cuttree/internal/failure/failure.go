// Package failure puts errors and warnings into the words of a front: flags for the command, and keywords for Python.
//
// The packages below the fronts name an option only as Go does, in an [OptionError] or a textio.Problem.
package failure

import (
	"errors"
	"regexp"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// UsageError is a request that makes no sense, whatever the input.
type UsageError struct{ Cause error }

func (e UsageError) Error() string { return e.Cause.Error() }
func (e UsageError) Unwrap() error { return e.Cause }

// Usage returns a [UsageError].
func Usage(message string) error { return UsageError{errors.New(message)} }

// OptionError is a sentence with an option in it.
type OptionError struct{ Before, Option, After string }

func (e *OptionError) Error() string { return e.Before + "the option " + e.Option + e.After }

// About returns the sentence that an option begins.
func About(option, predicate string) error {
	return &OptionError{Option: option, After: " " + predicate}
}

// Misuse is [About] as a [UsageError].
func Misuse(option, predicate string) error { return UsageError{About(option, predicate)} }

// StoppedError is the error of a run that can be taken up again, with advice on how.
type StoppedError struct {
	Cause  error
	Advice *textio.Problem
}

func (e *StoppedError) Error() string { return e.Cause.Error() }
func (e *StoppedError) Unwrap() error { return e.Cause }

// Style is how a front speaks of its options.
type Style struct {
	Name func(option string) string
	// Setting spells an option with a value.
	Setting func(option, value string) string
}

var innerCapital = regexp.MustCompile(`\B[A-Z]`)

// Joined returns an option in lower case, with a mark between its words.
func Joined(option, mark string) string {
	return strings.ToLower(innerCapital.ReplaceAllString(option, mark+"$0"))
}

// Remedy says what to do.
func (s Style) Remedy(r textio.Remedy) string {
	if r.Value == "" {
		return "see " + s.Name(r.Option)
	}
	return "pass " + s.Setting(r.Option, r.Value)
}

// Text returns an error's text, with each option and each remedy in this style.
func (s Style) Text(err error) string {
	text := err.Error()
	for _, p := range problemsIn(err) {
		text = strings.Replace(text, p.Error(), p.Worded(s.Remedy), 1)
	}
	return s.withOption(text, err)
}

func (s Style) withOption(text string, err error) string {
	if e, ok := errors.AsType[*OptionError](err); ok {
		return strings.Replace(text, e.Error(), e.Before+s.Name(e.Option)+e.After, 1)
	}
	return text
}

// problemsIn returns them from the outermost in.
func problemsIn(err error) (problems []*textio.Problem) {
	for p, ok := errors.AsType[*textio.Problem](err); ok; p, ok = errors.AsType[*textio.Problem](p.Cause) {
		problems = append(problems, p)
	}
	return problems
}
