package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/internal/phrase"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "name" }

func (c choice) Set(word string) error {
	if word = strings.ToLower(word); !slices.Contains(c.allowed, word) {
		return fmt.Errorf("choose from %s", strings.Join(c.allowed, ", "))
	}
	*c.value = word
	return nil
}

// addChoice declares a choice whose default is what value holds.
func addChoice(command *cobra.Command, value *string, name, about string, allowed ...string) {
	command.Flags().Var(choice{value, allowed}, name, about+": "+strings.Join(allowed, ", "))
	command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp))
}

// bounded is a flag that takes a whole number within limits.
type bounded struct {
	value       *int
	least, most int
}

func (b bounded) String() string { return strconv.Itoa(*b.value) }
func (b bounded) Type() string   { return "N" }

func (b bounded) Set(text string) (err error) {
	if *b.value, err = strconv.Atoi(text); err != nil || *b.value < b.least || *b.value > b.most {
		return fmt.Errorf("it must be a whole number from %d to %d", b.least, b.most)
	}
	return nil
}

// seedFlag reads digits as decimal, even after a zero. A prefix such as 0x names another base.
type seedFlag struct{ value *uint64 }

func (s seedFlag) String() string { return strconv.FormatUint(*s.value, 10) }
func (s seedFlag) Type() string   { return "uint64" }

func (s seedFlag) Set(text string) (err error) {
	base := 0
	if strings.Trim(text, "0123456789") == "" {
		base = 10
	}
	if *s.value, err = strconv.ParseUint(text, base, 64); err != nil {
		return fmt.Errorf("it must be a whole number from 0 to %d", uint64(math.MaxUint64))
	}
	return nil
}

// columnPair is a flag that takes two columns.
type columnPair struct{ value *[2]string }

func (p columnPair) String() string { return strings.Trim(p.value[0]+","+p.value[1], ",") }
func (p columnPair) Type() string   { return "A,B" }

func (p columnPair) Set(text string) error {
	names, err := csv.NewReader(strings.NewReader(text)).Read()
	if err != nil || len(names) != 2 || slices.Contains(names, "") {
		return errors.New("it must be two columns with a comma between them")
	}
	*p.value = [2]string{strings.TrimSpace(names[0]), strings.TrimSpace(names[1])}
	return nil
}

// numberFlag takes a finite number that is not negative.
type numberFlag struct{ value *float64 }

func (n numberFlag) Type() string   { return "number" }
func (n numberFlag) String() string { return strconv.FormatFloat(*n.value, 'g', -1, 64) }

func (n numberFlag) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= 0) || math.IsInf(value, 1) {
		return errors.New("it must be a finite number that is not negative")
	}
	*n.value = max(value, 0) // not -0
	return nil
}

// toleranceFlag is a numberFlag that tells 0 from no value.
type toleranceFlag struct{ value **float64 }

func (t toleranceFlag) Type() string   { return "number" }
func (t toleranceFlag) String() string { return numberFlag{cmp.Or(*t.value, new(float64))}.String() }

func (t toleranceFlag) Set(text string) error {
	*t.value = new(float64)
	return numberFlag{*t.value}.Set(text)
}

// splitFlag names what a hyperedge costs.
type splitFlag struct{ name *string }

func (s splitFlag) Type() string   { return "penalty" }
func (s splitFlag) String() string { return *s.name }

func (s splitFlag) Set(name string) error {
	*s.name = name
	if _, err := source.ParseSplit(name); err != nil {
		return fmt.Errorf("it %w", err)
	}
	return nil
}

func addSplitFlag(command *cobra.Command, name *string) {
	command.Flags().Var(splitFlag{name}, "split", "what a hyperedge of r vertices costs with k on its smaller side: all (1, the default), cap:B (k, up to B), linear (k), clique (k·(r-k)) or sqrt (√k)")
}

// refuse reports the first of some flags that was given where it has no meaning.
func (c *console) refuse(where string, flags ...string) error {
	if i := slices.IndexFunc(flags, c.given); i >= 0 {
		return misuse(fmt.Sprintf("--%s has no meaning %s", flags[i], where))
	}
	return nil
}

// givenSettings returns the flags on the command line that shape the result. The shrinkage is among the others, as a number.
func givenSettings(flags *pflag.FlagSet, always map[string]string) map[string]string {
	settings := maps.Clone(always)
	flags.Visit(func(f *pflag.Flag) {
		if !slices.Contains([]string{"output", "stats", "trace", "quiet", "journal", "shrinkage"}, f.Name) {
			settings[f.Name] = f.Value.String()
		}
	})
	return settings
}

// arguments checks the number of arguments, and says which are wanted.
func arguments(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return errors.New("got " + phrase.Counted(len(args), "argument") + " for: cuttree " + command.Use)
		}
		return nil
	}
}
