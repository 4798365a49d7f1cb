// Package packed measures packed files, beside vellum's finite state
// transducers. The dictionary is Debian's wamerican-insane.
package packed
