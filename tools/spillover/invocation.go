//go:build !js

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"time"

	"spillover/engine"
)

// invocation is one use of a command: its arguments and its streams.
type invocation struct {
	ctx              context.Context
	in               io.Reader
	out, diagnostics io.Writer
	flags            *flag.FlagSet
	operand          string
	settings         []string
	reported         time.Time // when progress was last shown
}

// parse reads flags on both sides of the operand.
func (c *invocation) parse(cmd command, args []string) error {
	c.flags.SetOutput(io.Discard)
	var operands []string
	for {
		if err := c.flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return err
		} else if err != nil {
			return errors.New(regexp.MustCompile(` -(\w)`).ReplaceAllString(err.Error(), " --$1"))
		}
		if c.flags.NArg() == 0 {
			break
		}
		operands, args = append(operands, c.flags.Arg(0)), c.flags.Args()[1:]
	}
	wanted := len(strings.Fields(cmd.operand))
	if len(operands) < wanted {
		return fmt.Errorf("%s needs a %s", cmd.name, cmd.operand)
	}
	if len(operands) > wanted {
		return fmt.Errorf("%s does not expect %q", cmd.name, operands[wanted])
	}
	c.operand = strings.Join(operands, "")
	return nil
}

func (c *invocation) usage(cmd command) string {
	help := fmt.Sprintf("spillover %s: %s.\n\nUsage: spillover %s\n", cmd.name, cmd.summary, strings.TrimSpace(cmd.name+" "+cmd.operand)+" [flags]")
	if cmd.operand == "SCENARIO" {
		help += scenarioHelp
	}
	help += "\n"
	c.flags.VisitAll(func(f *flag.Flag) {
		value, meaning := flag.UnquoteUsage(f)
		help += fmt.Sprintf("  %-26s %s\n", "--"+f.Name+" "+value, meaning)
	})
	return help + fmt.Sprintf("  %-26s %s\n", "--help", "show this")
}

// declareSettings adds the flags that edit a scenario.
func (c *invocation) declareSettings() {
	setting := func(prefix string) func(string) error {
		return func(value string) error {
			c.settings = append(c.settings, prefix+value)
			return nil
		}
	}
	c.flags.Func("set", "set a parameter, option or initial value: `NAME=VALUE` (may be repeated)", setting(""))
	c.flags.Func("until", "end the run at time `T`", setting("until="))
	c.flags.Func("seed", "seed the boats' wandering with `N`", setting("seed="))
}

// withScenario declares the settings, and returns an action on the scenario that the operand names.
func (c *invocation) withScenario(act func(s *engine.Scenario) error) func() error {
	c.declareSettings()
	return func() error {
		s, err := c.scenario(c.operand)
		if err == nil {
			s, err = s.With(c.settings...)
		}
		if err != nil {
			return err
		}
		return act(s)
	}
}

// scenario reads a file, standard input, a preset or a link.
func (c *invocation) scenario(name string) (*engine.Scenario, error) {
	if _, err := os.Stat(name); err != nil && name != "-" {
		if strings.Contains(name, "#") || strings.Contains(name, "://") {
			return engine.Follow(name)
		}
		if !strings.ContainsAny(name, `./\`) {
			return engine.Preset(name)
		}
	}
	data, err := c.read(name, 10<<20)
	if err != nil {
		return nil, err
	}
	s, err := engine.Read(data)
	if err != nil && name != "-" {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return s, err
}

// read returns a file, or standard input for "-". It stops just past the limit, and leaves the refusal
// to the engine.
func (c *invocation) read(name string, limit int64) ([]byte, error) {
	in := c.in
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return nil, fileError("read", name, err)
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	data, err := io.ReadAll(io.LimitReader(in, limit+1))
	return data, fileError("read", name, err)
}

func fileError(verb, name string, err error) error {
	var path *fs.PathError
	if errors.As(err, &path) {
		return fmt.Errorf("cannot %s %s: %w", verb, name, path.Err)
	}
	return err
}

func (c *invocation) print(text string) error {
	c.clearProgress()
	if _, err := io.WriteString(c.out, text); err != nil {
		return failure{err}
	}
	return nil
}

// numberList matches an indented list of numbers, which reads better on one line. No string holds a
// raw line break, so it cannot match inside one.
var numberList = regexp.MustCompile(`\[\n[-+.\deE,\s]+\]`)

func (c *invocation) printJSON(value any) error {
	var spelt bytes.Buffer
	encoder := json.NewEncoder(&spelt)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return failure{err}
	}
	return c.print(numberList.ReplaceAllStringFunc(spelt.String(), func(list string) string {
		return "[" + strings.Join(strings.Fields(list[1:len(list)-1]), " ") + "]"
	}))
}

func (c *invocation) say(text string) { _, _ = io.WriteString(c.diagnostics, text) }

// progress returns what shows the share done on a terminal, once the work has taken a moment.
func (c *invocation) progress() engine.Progress {
	file, ok := c.diagnostics.(*os.File)
	if !ok {
		return nil
	}
	if info, err := file.Stat(); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return nil
	}
	began := time.Now()
	return func(done float64) {
		if time.Since(began) > time.Second/2 && time.Since(c.reported) > time.Second/5 {
			c.reported = time.Now()
			c.say(fmt.Sprintf("\r%5.1f%% after %4.0f s; Ctrl+C stops", 100*done, time.Since(began).Seconds()))
		}
	}
}

func (c *invocation) clearProgress() {
	if !c.reported.IsZero() {
		c.say("\r" + strings.Repeat(" ", 40) + "\r")
		c.reported = time.Time{}
	}
}
