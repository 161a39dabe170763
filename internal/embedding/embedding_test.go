package embedding_test

import (
	"testing"

	"github.com/cuttree/cuttree/internal/embedding"
)

type (
	basic    interface{ Eval() int }
	shortcut interface{ EvalChain() int }
	both     interface {
		basic
		shortcut
	}
)

// Each type has a right shortcut exactly if its two methods agree.
type base struct{ n int }

func (b *base) Eval() int      { return b.n }
func (b *base) EvalChain() int { return b.n }

type generic[T int | string] struct{ n int }

func (g generic[T]) Eval() int      { return g.n }
func (g generic[T]) EvalChain() int { return g.n }

type (
	plain                            struct{ *base }
	byValue                          struct{ base }
	overrides                        struct{ *base }
	overridesByPointer               struct{ base }
	overridesBoth                    struct{ *base }
	overridesShortcut                struct{ overrides }
	overridesInterface               struct{ both }
	genericPlain[T int | string]     struct{ generic[T] }
	genericOverrides[T int | string] struct{ generic[T] }
	genericByPointer[T int | string] struct{ *base }
	genericBoth[T int | string]      struct{ *base }
	other                            struct{}
	recursive                        struct {
		*recursive
		*base
	}
)

func (o overrides) Eval() int              { return o.base.Eval() + 1 }
func (o *overridesByPointer) Eval() int    { return o.base.Eval() + 1 }
func (o overridesBoth) Eval() int          { return o.n + 1 }
func (o overridesBoth) EvalChain() int     { return o.n + 1 }
func (o overridesShortcut) EvalChain() int { return o.n + 1 }
func (o overridesInterface) Eval() int     { return o.both.Eval() + 1 }
func (g genericOverrides[T]) Eval() int    { return g.n + 1 }
func (g *genericByPointer[T]) Eval() int   { return g.n + 1 }
func (g genericBoth[T]) Eval() int         { return g.n + 1 }
func (g genericBoth[T]) EvalChain() int    { return g.n + 1 }
func (other) Eval() int                    { return -1 }

func TestOnlyShortcutsThatFitAreReturned(t *testing.T) {
	b := &base{1}
	for _, x := range []both{
		b, generic[int]{1}, plain{b}, &plain{b}, &byValue{*b}, overrides{b}, &overrides{b}, &overridesByPointer{*b},
		overridesBoth{b}, &overridesBoth{b}, overridesShortcut{overrides{b}}, overridesInterface{b}, recursive{base: b, recursive: nil},
		genericPlain[int]{generic[int]{1}}, &genericPlain[string]{}, genericOverrides[int]{}, &genericOverrides[string]{},
		&genericByPointer[int]{b}, genericBoth[int]{b}, &genericBoth[string]{b},
		struct{ *base }{b}, struct{ overrides }{overrides{b}}, struct{ overridesBoth }{overridesBoth{b}},
		struct{ both }{b}, struct{ both }{overrides{b}}, struct{ genericOverrides[int] }{},
		struct {
			other
			plain
		}{other{}, plain{b}},
		struct {
			basic
			shortcut
		}{b, b},
	} {
		if offered, right := embedding.Shortcut[shortcut](x, "Eval") != nil, x.Eval() == x.EvalChain(); offered != right {
			t.Errorf("%#v: the shortcut is offered: %v; it is right: %v", x, offered, right)
		}
	}
	if embedding.Shortcut[shortcut](other{}, "Eval") != nil {
		t.Error("a type without the method has a shortcut")
	}
}

func TestDeclarer(t *testing.T) {
	g := generic[int]{1}
	for _, x := range []basic{(*base)(nil), (*plain)(nil), (*overridesByPointer)(nil), plain{}, struct{ basic }{}} {
		if got := embedding.Declarer(x, "Eval"); got != x {
			t.Errorf("%#v: got %#v", x, got)
		}
	}
	for x, want := range map[basic]basic{g: g, &g: g, genericPlain[int]{g}: genericPlain[int]{g}, &other{}: other{}, genericOverrides[int]{g}: genericOverrides[int]{g}} {
		if got := embedding.Declarer(x, "Eval"); got != want {
			t.Errorf("%#v: got %#v, want %#v", x, got, want)
		}
	}
}
