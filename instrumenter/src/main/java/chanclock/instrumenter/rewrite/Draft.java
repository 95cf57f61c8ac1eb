package chanclock.instrumenter.rewrite;

/** A file that is being rewritten: what each rewrite reads, and what it adds to. */
record Draft(FactIndex facts, Names names, Edits edits, Sites sites) {}
