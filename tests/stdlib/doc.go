// Package stdlib tests the standard sources against Go's own parsers.
package stdlib
