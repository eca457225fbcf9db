package wide

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math/big"

	"github.com/negacyclic/negacyclic/internal/codec"
	"github.com/negacyclic/negacyclic/internal/refuse"
)

// storedRing is a ring's JSON.
type storedRing struct {
	N int               `json:"n"`
	Q *codec.LongNumber `json:"q"`
}

// MarshalJSON returns the ring's parameters, as in {"n":1024,"q":"36893488147419103232"}.
// The back end is the reader's choice.
func (p parameters) MarshalJSON() ([]byte, error) {
	if p.n == 0 {
		return nil, fmt.Errorf("wide: %w: the Ring has no parameters; make it with New", ErrParameter)
	}
	return json.Marshal(storedRing{p.n, (*codec.LongNumber)(p.q)})
}

// UnmarshalJSON makes a zero Ring the one of [Ring.MarshalJSON], with the errors of
// [New]. A Ring that is already made never changes: other parameters are an [ErrWrongRing].
func (r *Ring) UnmarshalJSON(data []byte) error {
	stored, err := codec.ParseJSON[storedRing](data)
	if stored == nil {
		return prefixed(err)
	}
	if stored.Q == nil {
		return fmt.Errorf(`wide: %w: it has no "q"`, ErrEncoding)
	}
	built, err := New(stored.N, (*big.Int)(stored.Q))
	switch {
	case err != nil:
		return err
	case r.n == 0:
		*r = *built
	case !r.equal(built.parameters):
		return prefixed(codec.Immutable(r, built))
	}
	return nil
}

// GobEncode returns the bytes of [Ring.MarshalJSON].
func (p parameters) GobEncode() ([]byte, error) { return p.MarshalJSON() }

// GobDecode is [Ring.UnmarshalJSON].
func (r *Ring) GobDecode(data []byte) error { return r.UnmarshalJSON(data) }

// MarshalXML returns an [errors.ErrUnsupported]. Store the ring's JSON instead.
func (parameters) MarshalXML(*xml.Encoder, xml.StartElement) error { return errRingXML }

// UnmarshalXML returns an [errors.ErrUnsupported].
func (*Ring) UnmarshalXML(*xml.Decoder, xml.StartElement) error { return errRingXML }

var errRingXML = refuse.Error("wide.Ring", "XML", "the text of MarshalJSON")
