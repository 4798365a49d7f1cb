// Package layout checks the import directions that docs/architecture.md lays down.
package layout
