package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
)

const checkout = "../.."

func textOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(checkout, path))
	testkit.OK(t, err)
	return string(text)
}

// manual returns the text of each page by its path.
func manual(t *testing.T) map[string]string {
	pages := map[string]string{"README.md": textOf(t, "README.md")}
	paths, err := filepath.Glob(checkout + "/docs/*.md")
	testkit.OK(t, err)
	for _, path := range paths {
		path = "docs/" + filepath.Base(path)
		pages[path] = textOf(t, path)
	}
	return pages
}

// captures returns the first group of each match.
func captures(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// withoutTimes masks the durations in notes, and the column of seconds in compare's table.
func withoutTimes(output string) string {
	return regexp.MustCompile(`[\d.]+ m?s\b|[\d.]+ +ok\b|seconds +`).ReplaceAllString(output, "TIME")
}

func TestManualShowsWhatCommandsPrint(t *testing.T) {
	pages := manual(t)
	for _, path := range []string{"README.md", "docs/examples.md", "docs/oracles.md", "docs/research.md"} {
		t.Run(path, func(t *testing.T) {
			folder := t.TempDir()
			testkit.OK(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(checkout+"/examples")))
			transcript := "\n" + strings.Join(captures("(?s)```console\n(.*?)```", pages[path]), "")
			steps := strings.Split(transcript, "\n$ ")[1:]
			if len(steps) == 0 {
				t.Fatal("the page shows no command")
			}
			for _, step := range steps {
				line, shown, _ := strings.Cut(step, "\n")
				if _, err := exec.LookPath("python3"); err != nil && strings.Contains(line, "python3") {
					t.Skip("the rest needs python3")
				}
				command := exec.Command("sh", "-c", strings.Replace(line, "go run ./cmd/cuttree", "cuttree", 1))
				command.Dir = folder
				printed, _ := command.CombinedOutput() // one example fails on purpose, and shows its error
				if got := strings.TrimSpace(string(printed)); withoutTimes(got) != withoutTimes(strings.TrimSpace(shown)) {
					t.Errorf("%s prints\n%s\nbut the page shows\n%s", line, got, shown)
				}
			}
		})
		delete(pages, path)
	}
	for path, text := range pages {
		if strings.Contains(text, "```console") {
			t.Errorf("the commands of %s are not run", path)
		}
	}
}

func TestManualShowsTheRunnableCode(t *testing.T) {
	for _, c := range []struct{ page, source, part, indent string }{
		{"docs/functions.md", "submodular/sum/sum_test.go", `(?s)func Example\(\) \{\n(.*?\n)\}`, "\t"},
		{"README.md", "ghtree/example_test.go", `(?s)func Example\(\) \{\n(.*?\n)\}`, "\t"},
		{"README.md", "examples/research_test.go", `(?s)func Example_pipeline\(\) \{\n(.*?\n)\}`, "\t"},
		{"docs/research.md", "examples/research_test.go", `(?s)func Example_minimizer\(\) \{\n(.*?\n)\}`, "\t"},
		{"docs/research.md", "examples/research_test.go", `(?s)func Example_method\(\) \{\n(.*?\n)\}`, "\t"},
		{"docs/research.md", "examples/research_test.go", `(?s)func Example_queyranne\(\) \{\n(.*?\n)\}`, "\t"},
		{"docs/research.md", "submodular/example_test.go", `(?s)func ExampleConnectivity\(\) \{\n(.*?\n)\}`, "\t"},
		{"docs/examples.md", "examples/teams_test.go", `(?s)(func TestTeams.*)`, ""},
		{"docs/examples.md", "examples/oracle.py", `(?s)(import sys.*)`, ""},
	} {
		code := regexp.MustCompile("(?m)^"+c.indent).ReplaceAllString(captures(c.part, textOf(t, c.source))[0], "")
		if !strings.Contains(textOf(t, c.page), code) {
			t.Errorf("%s lacks this part of %s:\n%s", c.page, c.source, code)
		}
	}
}

func TestManualNamesEveryCommandAndFlag(t *testing.T) {
	reference := textOf(t, "docs/cli.md") + textOf(t, "docs/formats.md")
	for _, line := range flagLines() {
		words := strings.Fields(line)
		if name := words[min(1, len(words)-1)]; !regexp.MustCompile("[` ]" + name + "[` =]").MatchString(reference) {
			t.Errorf("the manual does not name %s", line)
		}
	}
}

func TestManualsLinksLeadSomewhere(t *testing.T) {
	pages := manual(t)
	for path, text := range pages {
		for _, link := range captures(`\]\(([^():\s]+)\)`, text) {
			file, anchor, _ := strings.Cut(link, "#")
			target := path
			if file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			_, err := os.Stat(filepath.Join(checkout, target))
			found := err == nil && anchor == ""
			for _, heading := range captures(`(?m)^#+ (.*)`, pages[target]) {
				found = found || anchor == strings.NewReplacer(" ", "-", "`", "", ",", "", "'", "").Replace(strings.ToLower(heading))
			}
			if !found {
				t.Errorf("%s links to %s, which is not there", path, link)
			}
		}
	}
}
