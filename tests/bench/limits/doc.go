// Package limits measures what it costs fac to refuse a source past each limit,
// and how the cost of a build grows below them.
package limits
