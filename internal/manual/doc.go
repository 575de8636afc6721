// Package manual holds the tests that keep the README and the pages in docs true.
package manual
