package chanclock.trace;

/** How a trace file identifies itself. */
public final class TraceFormat {
  public static final String MAGIC = "chanclock";

  /** The version that the tracer writes, and the newest that can be read. */
  public static final int VERSION = 1;

  private TraceFormat() {}
}
