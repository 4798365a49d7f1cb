// Package matchers times generated matchers and searches beside regexp, re2go
// and utf8.Valid. Run go generate first.
package matchers

//go:generate go tool fac build matchers.fa
//go:generate go run ./internal/genpeers
