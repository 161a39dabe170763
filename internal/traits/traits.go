// Package traits holds what this module's minimizers and functions promise beyond their interfaces.
//
// A minimizer's trait belongs to the type that declares Minimize. A type that embeds that one and overrides
// Minimize has none, which is why these are not methods.
package traits

import (
	"reflect"
	"strings"
)

// Traits is a set of promises.
type Traits uint8

const (
	// GivesSmallest is for a minimizer that returns the smallest set of least value, unless noise blurs the ties.
	GivesSmallest Traits = 1 << iota
	// Reentrant is for one whose call may rest between its rounds while another runs.
	Reentrant
	// YieldsToLearning is for one whose calls may be left to another once the function is learned.
	YieldsToLearning
	// IsFlow is for one that runs flows on the network of its function.
	IsFlow
)

// typeName is the same for all instances of a generic type. To declare each would link the code of each.
type typeName struct{ path, name string }

func nameOf(t reflect.Type) typeName {
	if t == nil {
		return typeName{}
	}
	name, _, _ := strings.Cut(t.Name(), "[")
	return typeName{t.PkgPath(), name}
}

var byType = map[typeName]Traits{}

// Declare is for the init function of the minimizer's package. One instance of a generic type stands for all.
func Declare[Minimizer comparable](t Traits) { byType[nameOf(reflect.TypeFor[Minimizer]())] = t }

// Has reports whether a minimizer's own type has declared a trait.
func Has[Minimizer comparable](m Minimizer, t Traits) bool {
	return byType[nameOf(reflect.TypeOf(m))]&t != 0
}
