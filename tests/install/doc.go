// Package install tries each way to install fac, in an empty module and with no network.
package install
