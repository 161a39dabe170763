package proptest

import (
	"github.com/cuttree/cuttree/internal/family"
	"github.com/cuttree/cuttree/submodular"
)

// Family is a named kind of function that exists at any size.
type Family struct {
	Name  string
	About string
	// Dense is set for graphs of unit weights whose degrees grow with n. The
	// others have a few weighted edges or terms for each element.
	Dense bool
	// New returns the member on n elements that the seed fixes. For a family of
	// graphs it is a *graphcut.Graph.
	New func(n int, seed uint64) submodular.SymmetricSubmodular[int64]
}

// Families returns all families: those with star-like trees and deep ones, those
// that are hard for some method, and some that are not graph cuts.
func Families() []Family {
	var families []Family
	for _, f := range family.All() {
		families = append(families, publish(f))
	}
	return families
}

// FamilyNamed returns the family of that name, or an error that lists the names.
func FamilyNamed(name string) (Family, error) {
	f, err := family.Named(name)
	if err != nil {
		return Family{}, err
	}
	return publish(f), nil
}

func publish(f family.Family) Family { return Family{f.Name, f.About, f.Dense, f.New} }
