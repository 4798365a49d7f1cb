// Package formats tests fac's readers and writers against the tools whose
// formats they are, and on files that other people saved.
package formats
