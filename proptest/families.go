package proptest

import (
	"github.com/cuttree/cuttree/family"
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

// Families returns [family.All]. That package has real-valued families too, and does
// not import rapid.
func Families() []Family {
	var families []Family
	for _, f := range family.All() {
		families = append(families, Family(f))
	}
	return families
}

// FamilyNamed returns the family of that name, or an error that lists the names.
func FamilyNamed(name string) (Family, error) {
	f, err := family.Named(family.All(), name)
	if err != nil {
		return Family{}, err
	}
	return Family(f), nil
}
