package testutil

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"
)

// Unprintable wants fmt to print p the same before and after change has altered
// its secrets in place: under every verb, and however p is held.
func Unprintable[P any](t *testing.T, p *P, change func()) {
	type holder struct {
		pointer, Pointer *P
		value, Value     P
		boxed            [2]any
		list             []*P
		byName           map[string]P
		nested           *struct{ value P }
	}
	held := holder{p, p, *p, *p, [2]any{p, *p}, []*P{p}, map[string]P{"": *p}, &struct{ value P }{*p}}
	forms := []any{p, *p, &p, held, &held, held.list, held.byName, reflect.ValueOf(p), reflect.ValueOf(held).Field(0), reflect.ValueOf(held).Field(2)}
	print := func() (printed []string) {
		for verb := 'A'; verb <= 'z'; verb++ {
			for _, flags := range []string{"%", "%+", "%#"} {
				for _, form := range forms {
					printed = append(printed, fmt.Sprintf(flags+string(verb), form))
				}
			}
		}
		return printed
	}
	before := print()
	change()
	for i, after := range print() {
		require.Equal(t, before[i], after)
	}
}

// Opaque wants a polynomial to be Unprintable, and to refuse JSON rather than
// vanish from it.
func Opaque[P any](t *testing.T, p *P, change func()) {
	Unprintable(t, p, change)
	_, err := json.Marshal(p)
	require.ErrorIs(t, err, errors.ErrUnsupported)
	_, err = json.Marshal(*p)
	require.ErrorContains(t, err, "MarshalBinary")
}
