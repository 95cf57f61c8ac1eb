package chanclock.cli.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A finished run.
 *
 * @param remark what to tell the user about how it ended, where go has not
 */
public record Outcome(boolean failed, List<Path> traces, Optional<String> remark) {}
