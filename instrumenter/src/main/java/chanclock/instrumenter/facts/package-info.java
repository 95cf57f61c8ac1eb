/** What only a type checker knows about a Go file, fetched from a helper built on go/types. */
package chanclock.instrumenter.facts;
