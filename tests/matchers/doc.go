// Package matchers tests generated matchers, classifiers, searches and state
// hashers, by compiling and running them.
package matchers
