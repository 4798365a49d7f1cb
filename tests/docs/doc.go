// Package docs runs the snippets and commands of the manual.
//
// Each page has a folder of its own, and its fenced blocks are taken in order:
//
//   - fa is saved under the name in a first line "// name.fa", if it has one, and
//     must compile, unless a later console block shows what is wrong with it;
//   - go is saved likewise, and must pass go vet by the end of the page;
//   - console has commands after "$ ", each with its exact output;
//   - any block after a line "<!-- file: name -->" is saved under that name;
//   - sh has commands for the checkout, which package install and .ci/run try.
package docs
