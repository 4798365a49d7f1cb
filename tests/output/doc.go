// Package output tests the back ends that write automata as text, by reading
// what they wrote.
package output
