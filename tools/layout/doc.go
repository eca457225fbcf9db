// Package layout has only tests. They hold the source to docs/architecture.md.
package layout
