package chanclock.instrumenter.facts;

import java.util.List;

/**
 * What the type checker found in one file.
 *
 * @param checksum the CRC-32 of the bytes that it read
 * @param prefix a string with which no name in the package begins
 * @param release the oldest Go that the file's build constraint allows, as {@code go1.N}, or empty
 * @param problem {@code line:column: cause} if the file could not be checked, or empty
 * @param facts empty if there is nothing to trace
 */
public record FileFacts(
    long checksum, String prefix, String release, String problem, List<Fact> facts) {}
