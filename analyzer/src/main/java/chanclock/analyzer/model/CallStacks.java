package chanclock.analyzer.model;

import chanclock.analyzer.result.Frame;
import chanclock.trace.proto.Stack;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The call stacks of a trace, by id. An id that the trace lacks gives an empty stack. */
public final class CallStacks {
  private final IntObjectHashMap<chanclock.trace.proto.Frame> frames = new IntObjectHashMap<>();
  private final IntObjectHashMap<Stack> stacks = new IntObjectHashMap<>();
  private final Map<Integer, List<Frame>> resolved = new ConcurrentHashMap<>();
  private final SourcePaths paths;

  CallStacks(chanclock.trace.proto.Trace tables, SourcePaths paths) {
    this.paths = paths;
    tables.getFramesList().forEach(frame -> frames.put(frame.getId(), frame));
    tables.getStacksList().forEach(stack -> stacks.put(stack.getId(), stack));
  }

  /** Innermost first. */
  public List<Frame> get(int id) {
    return stacks.containsKey(id) ? resolved.computeIfAbsent(id, this::resolve) : List.of();
  }

  /** A frame that the binary printed, with its file named as reports name it. */
  public Frame frame(String function, String file, int line) {
    return paths.frame(function, file, line);
  }

  private List<Frame> resolve(int id) {
    return stacks.get(id).getFramesList().stream()
        .map(frames::get)
        .filter(Objects::nonNull)
        .map(frame -> frame(frame.getFunction(), frame.getFile(), frame.getLine()))
        .toList();
  }
}
