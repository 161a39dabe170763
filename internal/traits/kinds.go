package traits

import "reflect"

// These hold a function for each kind.
var withoutLast, networks = map[reflect.Type]reflect.Value{}, map[reflect.Type]reflect.Value{}

// DeclareWithoutLast is for the init function of a kind of function, such as graphs. Given a function f of that
// kind with the last element r, without returns one of the same kind that has the values f(A) + f(A+r).
func DeclareWithoutLast[Kind, Function comparable](without func(Function) (Function, error)) {
	withoutLast[reflect.TypeFor[Kind]()] = reflect.ValueOf(without)
}

// WithoutLast returns what was declared for the kind of f, or nil.
func WithoutLast[Function comparable](f Function) (without func(Function) (Function, error)) {
	if declared, ok := withoutLast[reflect.TypeOf(f)]; ok {
		without, _ = reflect.TypeAssert[func(Function) (Function, error)](declared)
	}
	return without
}

// DeclareNetwork is for the init function of a kind of function that flows can solve. It takes the way to its network.
func DeclareNetwork[Kind, Function comparable, Network interface{ Size() int }](network func(Function) (Network, error)) {
	networks[reflect.TypeFor[Kind]()] = reflect.ValueOf(network)
}

// NetworkOf returns what was declared for the kind of f, or nil.
func NetworkOf[Network interface{ Size() int }, Function comparable](f Function) (network func(Function) (Network, error)) {
	if declared, ok := networks[reflect.TypeOf(f)]; ok {
		network, _ = reflect.TypeAssert[func(Function) (Network, error)](declared)
	}
	return network
}
