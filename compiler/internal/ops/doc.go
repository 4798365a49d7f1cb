// Package ops has the small structural operations that the families of
// algorithms share. None changes its argument; a result may be the argument
// itself, or share slices with it.
package ops
