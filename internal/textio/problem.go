package textio

import "strings"

// A problem names its remedies as Go does, and the command and Python put them in their own words. Problem and
// Remedy must stay in this package, since graphio has released them as aliases.

// Remedy is a setting that would change how a file is read.
type Remedy struct {
	// Case says when it helps, as in "if the line is an edge". It may be empty.
	Case string
	// Option is the name of a field of the reader's options, or else of a choice that is the
	// caller's: Function, Covariance, Columns or Model.
	Option string
	// Value is what to set it to. It is empty if only the user can know.
	Value string
}

// Problem is an error or a warning about a file, with the settings that bear on it.
type Problem struct {
	Cause    error
	Remedies []Remedy
}

// Advise returns a cause with its remedies.
func Advise(cause error, remedies ...Remedy) *Problem { return &Problem{cause, remedies} }

// SeeOption returns the remedy of looking at an option.
func SeeOption(option string) Remedy { return Remedy{Option: option} }

// SetOption returns the remedy that gives an option a value in some case.
func SetOption(inCase, option, value string) Remedy { return Remedy{inCase, option, value} }

// Unwrap returns p.Cause.
func (p *Problem) Unwrap() error { return p.Cause }

// Error names each option as Go does.
func (p *Problem) Error() string {
	return p.Worded(func(r Remedy) string {
		if r.Value == "" {
			return "see the option " + r.Option
		}
		return "set the option " + r.Option + " to " + r.Value
	})
}

// Worded is Error with the caller's own words for each remedy.
func (p *Problem) Worded(word func(Remedy) string) string {
	parts := []string{p.Cause.Error()}
	for _, r := range p.Remedies {
		parts = append(parts, strings.TrimPrefix(r.Case+", "+word(r), ", "))
	}
	return strings.Join(parts, "; ")
}
