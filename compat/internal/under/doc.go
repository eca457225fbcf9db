// Package under is what the guards of cmd/accelerate call from inside a patched lattigo.
// It works on rows of words in lattigo's layout, and does not import lattigo.
//
// A method that returns a bool reports whether it did the work. If not, it has written
// nothing, and lattigo's own code runs, with its own panics and errors.
//
// Rows hold any words. Results have lattigo's residues. They have its words too, except
// that a lazy transform, product or change of basis may give smaller ones.
//
// The methods of Prime, Ring and Bases may see secret keys: they add no branch on a word to
// lattigo's, and clear their scratch space. A Call sees ciphertexts and evaluation keys.
package under
