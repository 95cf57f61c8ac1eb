package chanclock.instrumenter.facts;

/** What the type checker found in one file. */
public record FileFacts() {}
