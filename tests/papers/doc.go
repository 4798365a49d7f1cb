// Package papers tests fac on the worked examples of the papers behind it. Where
// a paper's answer is wrong, the test has the right one.
package papers
