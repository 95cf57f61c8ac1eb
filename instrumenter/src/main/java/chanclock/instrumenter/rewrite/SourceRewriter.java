package chanclock.instrumenter.rewrite;

import chanclock.instrumenter.facts.FileFacts;
import java.nio.file.Path;
import java.util.Optional;

/** Rewrites one Go file. */
public final class SourceRewriter {
  private SourceRewriter() {}

  public static Optional<RewrittenFile> rewrite(
      Path file, byte[] source, FileFacts facts, RewriteOptions options) {
    return Optional.empty();
  }
}
