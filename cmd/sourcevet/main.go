// Command sourcevet runs the checks of go vet on source code. go vet itself first compiles every
// dependency, which for another operating system takes longer than all its checks.
package main

import (
	"golang.org/x/tools/go/analysis/multichecker"
	"golang.org/x/tools/go/analysis/suite/vet"
)

func main() {
	multichecker.Main(vet.Suite...)
}
