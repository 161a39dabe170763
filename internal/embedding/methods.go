package embedding

import "reflect"

// finders has each method that this package can ask about. The names must be constants: if a
// program looks up any method by a variable, the linker keeps all methods of all its types.
var finders = map[string]func(reflect.Type) (reflect.Method, bool){
	"CheckTree":      func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("CheckTree") },
	"ConcurrentSafe": func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("ConcurrentSafe") },
	"Contract":       func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Contract") },
	"Eval":           func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Eval") },
	"EvalBatch":      func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("EvalBatch") },
	"EvalChain":      func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("EvalChain") },
	"Minimize":       func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Minimize") },
	"Minimizer":      func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Minimizer") },
	"Model":          func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Model") },
	"PairCutter":     func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("PairCutter") },
	"Size":           func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Size") },
	"Sparsify":       func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Sparsify") },
	"Sweep":          func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Sweep") },
	"Ties":           func(t reflect.Type) (reflect.Method, bool) { return t.MethodByName("Ties") },
}

// lookUp finds a method by its value receiver if it has one, since the other is generated.
func lookUp(t reflect.Type, name string) (reflect.Method, bool) {
	find := finders[name]
	if method, ok := find(pointee(t)); ok {
		return method, true
	}
	return find(reflect.PointerTo(pointee(t)))
}

func has(t reflect.Type, method string) bool {
	_, ok := lookUp(t, method)
	return ok
}

// methodsOf returns the names of an interface's methods.
var methodsOf = remembered(func(t reflect.Type) (names []string) {
	for name := range finders {
		if has(t, name) {
			names = append(names, name)
		}
	}
	if len(names) != t.NumMethod() {
		panic("embedding: the table of methods lacks one of " + t.String())
	}
	return names
})
