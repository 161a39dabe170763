package hooks

// WrongCutError reports a cut whose side has another value than was claimed for it.
type WrongCutError struct{ Finding string }

func (e *WrongCutError) Error() string {
	return e.Finding + ": the function is not symmetric or changes its answers, or the minimizer is at fault"
}
