package journal_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/sfm/journal"
	"github.com/cuttree/cuttree/submodular"
)

func Example_resumeAStoppedRun() {
	folder, err := os.MkdirTemp("", "journal")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)

	const n = 12
	f := submodular.Func(n, func(s submodular.Set) int64 { return int64(s.Len() * (n - s.Len())) })
	for _, budget := range []int64{100, 0} { // 0 is no limit
		file, err := journal.Open(filepath.Join(folder, "answers"), n)
		if err != nil {
			log.Fatal(err)
		}
		options := &ghtree.Options[int64]{Journal: journal.For[int64](file), Meter: &sfm.Meter{Budget: budget}}
		_, stats, err := ghtree.Build(context.Background(), f, options)
		fmt.Println("finished:", err == nil, "asked:", stats.Queries, "recalled:", stats.JournalAnswers)
		if err := file.Close(); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// finished: false asked: 100 recalled: 0
	// finished: true asked: 48 recalled: 125
}
