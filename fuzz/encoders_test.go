package fuzz

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"go/types"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/negacyclic/negacyclic/asm"
	"github.com/negacyclic/negacyclic/fuzz/dudect"
	"github.com/negacyclic/negacyclic/fuzz/internal/api"
	"github.com/negacyclic/negacyclic/fuzz/internal/table"
	"github.com/negacyclic/negacyclic/kat"
	"github.com/negacyclic/negacyclic/ntt"
	"github.com/negacyclic/negacyclic/ring"
	"github.com/negacyclic/negacyclic/rns"
	"github.com/negacyclic/negacyclic/wide"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type format struct {
	name      string
	marshal   func(any) ([]byte, error)
	unmarshal func([]byte, any) error
	foreign   any // a holder whose field the format hands to a type's own method
}

type holder[V any] struct {
	XMLName xml.Name `xml:"holder" json:"-"`
	Field   V
}

var formats = []format{
	{"JSON", json.Marshal, json.Unmarshal, holder[map[string]int]{Field: map[string]int{"a": 1}}},
	{"XML", xml.Marshal, xml.Unmarshal, holder[int]{Field: 1}},
	{"gob", func(v any) ([]byte, error) {
		var data bytes.Buffer
		err := gob.NewEncoder(&data).Encode(v)
		return data.Bytes(), err
	}, func(data []byte, v any) error {
		return gob.NewDecoder(bytes.NewReader(data)).Decode(v)
	}, holder[*big.Int]{Field: big.NewInt(1)}},
}

// encodes wants value to come back into blank from the formats that are listed,
// and the others to refuse in both directions. show prints all that a V holds.
func encodes[V any](t *testing.T, value, blank *V, show func(*V) string, roundTrips string) {
	for _, f := range formats {
		if strings.Contains(roundTrips, f.name) {
			data, err := f.marshal(holder[*V]{Field: value})
			require.NoError(t, err)
			read := holder[*V]{Field: blank}
			require.NoError(t, f.unmarshal(data, &read))
			require.Equal(t, show(value), show(read.Field))
			if copied, err := f.marshal(holder[V]{Field: *value}); err == nil && f.name != "gob" {
				require.Equal(t, data, copied)
			}
			continue
		}
		foreign, err := f.marshal(f.foreign)
		require.NoError(t, err)
		_, ofPointer := f.marshal(value)
		_, ofValue := f.marshal(holder[V]{Field: *value})
		for _, err := range []error{ofPointer, ofValue, f.unmarshal(foreign, new(holder[V])), f.unmarshal(foreign, &holder[*V]{Field: value})} {
			require.ErrorIs(t, err, errors.ErrUnsupported, f.name)
			require.Regexp(t, " has no "+f.name+` form; store \w`, err.Error())
		}
	}
	require.NoError(t, json.Unmarshal([]byte(`{"Field": null}`), new(holder[V])))
}

func printed[V any](v *V) string { return fmt.Sprintf("%+v", v) }

func ofValue[V any](v *V) string { return fmt.Sprintf("%+v", *v) }

func plainData[V any](value V) func(*testing.T) {
	return func(t *testing.T) { encodes(t, &value, nil, ofValue, "JSON XML gob") }
}

func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}

// encoded has every type with methods of its own for the encoders, and samples of
// the two kinds that need none: plain data, and those that embed refuse.Encoders.
var encoded = map[string]func(*testing.T){
	"ring.Ring": func(t *testing.T) {
		encodes(t, must(ring.New[uint16](8, 17, ring.WithRoot(4), ring.WithBlockSize(4))), nil, printed, "JSON gob")
	},
	"rns.Ring": func(t *testing.T) {
		encodes(t, must(rns.New(4, []uint64{41, 17}, rns.WithRoots([]uint64{3, 2}))), nil, printed, "JSON gob")
	},
	"ring.Poly": func(t *testing.T) {
		r := table.NewRing[uint32](table.Parameters{N: 2, Q: 17})
		show := func(p *ring.Poly[uint32]) string { return fmt.Sprint(p.AppendCoeffs(nil)) }
		encodes(t, r.NewPoly().SetSigned([]int64{1, -2}), r.NewPoly(), show, "gob")
	},
	"rns.Poly": func(t *testing.T) {
		r := must(rns.New(2, []uint64{41, 17}))
		encodes(t, r.NewPoly().SetSigned([]int64{1, -2}), r.NewPoly(), func(p *rns.Poly) string { return fmt.Sprint(p.Big()) }, "gob")
	},
	"wide.Ring": func(t *testing.T) {
		encodes(t, must(wide.New(4, new(big.Int).Lsh(big.NewInt(3), 100))), nil, printed, "JSON gob")
	},
	"wide.Poly": func(t *testing.T) {
		r := must(wide.New(2, new(big.Int).Lsh(big.NewInt(3), 100)))
		encodes(t, r.NewPoly().SetSigned([]int64{1, -2}), r.NewPoly(), func(p *wide.Poly) string { return fmt.Sprint(p.Big()) }, "gob")
	},
	"dudect.Target": func(t *testing.T) { encodes(t, &dudect.Target{Run: func() {}}, nil, nil, "") },

	"ntt.Plan":      func(t *testing.T) { encodes(t, must(ntt.New[uint16](2, 17)), nil, nil, "") },
	"ring.Gaussian": func(t *testing.T) { encodes(t, must(ring.NewGaussian(1)), nil, nil, "") },
	"kat.Question":  func(t *testing.T) { encodes(t, &kat.Question{N: 1}, nil, nil, "") },
	"asm.Backend":   plainData(asm.AVX512),
	"kat.Tally":     plainData(kat.Tally{Passed: 1, Failed: 2, Skipped: 3}),
}

func TestEncodersRoundTripOrRefuse(t *testing.T) {
	for name, test := range encoded {
		t.Run(name, test)
	}
}

func TestNoExportedTypeLosesDataInSilence(t *testing.T) {
	if testing.Short() {
		t.Skip("-short does not run the go command")
	}
	features, err := api.Load()
	require.NoError(t, err)
	sampled := 0
	for _, feature := range features {
		if feature.Kind != "type" {
			continue
		}
		name, decl := feature.Qualified(), types.Unalias(feature.Decl)
		switch decl.Underlying().(type) {
		case *types.Interface, *types.Signature: // these hold no data of their own
			continue
		}
		if encoded[name] != nil {
			sampled++
			continue
		}
		assert.True(t, isPlainData(decl) || embedsRefusal(decl),
			"%s needs refuse.Encoders of itself as its first field, with a store tag; or methods of its own, and a sample in this file", name)
	}
	require.Equal(t, len(encoded), sampled, "a sample names no exported type")
}

var encoderMethods = strings.Fields("MarshalJSON UnmarshalJSON MarshalXML UnmarshalXML GobEncode GobDecode MarshalText UnmarshalText MarshalBinary UnmarshalBinary")

// isPlainData reports whether every encoder sees all of t by reflection.
func isPlainData(t types.Type) bool {
	for _, name := range encoderMethods {
		if method, _, _ := types.LookupFieldOrMethod(t, true, nil, name); method != nil {
			return false
		}
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Info()&(types.IsBoolean|types.IsOrdered) != 0
	case *types.Struct:
		for i := range t.NumFields() {
			if !t.Field(i).Exported() || t.Tag(i) != "" || !isPlainData(t.Field(i).Type()) {
				return false
			}
		}
		return true
	}
	return false
}

// embedsRefusal reports whether t embeds refuse.Encoders as that asks, and no
// other method for an encoder hides or rivals one of those.
func embedsRefusal(t types.Type) bool {
	structure, ok := t.Underlying().(*types.Struct)
	if !ok || structure.NumFields() == 0 || reflect.StructTag(structure.Tag(0)).Get("store") == "" {
		return false
	}
	first, ok := types.Unalias(structure.Field(0).Type()).(*types.Named)
	if !ok || first.Obj().Pkg().Name() != "refuse" {
		return false
	}
	if of, ok := first.TypeArgs().At(0).(*types.Named); !ok || of.Origin() != t {
		return false
	}
	for method := range first.Methods() {
		if _, path, _ := types.LookupFieldOrMethod(t, true, method.Pkg(), method.Name()); len(path) != 2 || path[0] != 0 {
			return false
		}
	}
	return true
}
