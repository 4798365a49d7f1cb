// Package script runs the fac command as a user does, from the scripts in testdata.
package script
