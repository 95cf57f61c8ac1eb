package chanclock.instrumenter.facts;

import chanclock.trace.proto.FlagTest;
import java.util.List;
import java.util.Objects;

/**
 * What the type checker knows about the token at byte {@code at}. The kind says which of the other
 * fields is set.
 */
public record Fact(
    Kind kind,
    int at,
    String warning,
    ProxyUse proxy,
    Launch launch,
    ObjectClass objectClass,
    FlagUse flags) {

  public Fact(Kind kind, int at, String warning, ProxyUse proxy, Launch launch) {
    this(kind, at, warning, proxy, launch, null, null);
  }

  /** The kinds of fact. Each one's comment names the token that it is attached to. */
  public enum Kind {
    /** The first token of a send or select, which needs no type information. */
    OPERATION,
    /** The arrow of a receive, unless it is part of a constant and so never runs. */
    RECEIVE,
    /** The arrow of {@code v, ok = <-c}, where a {@code bool} can be assigned to {@code ok}. */
    RECEIVE_OK,
    /** The arrow of {@code v, ok = <-c}, where {@code ok} needs an untyped bool. */
    RECEIVE_NAMED_OK,
    /** The {@code range} before a channel. */
    RANGE,
    /** The parenthesis after the built-in {@code make}, for a channel. */
    MAKE,
    /** The parenthesis after the built-in {@code close}. */
    CLOSE,
    /** The first token of an argument that passes a channel or lock to untraced code. */
    SHARE,
    /** The first token of an empty interface that is passed to untraced code. */
    SHARE_ANY,
    /** The first token of a slice of channels or empty interfaces that such a call spreads. */
    SHARE_EACH,
    /**
     * The token of a receive, range, make, close, method, function or {@code NAMED}, or the arrow
     * of a send, whose object has a class. Has {@code objectClass}.
     */
    CLASS,
    /**
     * The arrow of a send or the parenthesis of a close that depends on flags. Has {@code flags}.
     */
    FLAGS,
    /** The first token of a pointer to a lock or WaitGroup that has a class, or is made there. */
    NAMED,
    /** The parenthesis of a call that opens something, if the tracer is told at the callee. */
    OPENING_CALLEE,
    /** The first token of an argument of such a call, if the tracer is told there instead. */
    OPENING_ARGUMENT,
    /** The parenthesis of an untraced call whose only result must be closed. */
    OPENED_1,
    /** The parenthesis of an untraced call with two results, of which the first must be closed. */
    OPENED_2,
    /** The parenthesis of a call that may get an HTTP response from untraced code. */
    RESPONDED,
    /** The name of a library method that can block, if the tracer is told at the receiver. */
    CALLING_RECEIVER,
    /** The first token of the argument at which the tracer is told of a call that can block. */
    CALLING_ARGUMENT,
    /** The keyword of a go statement that can be traced. Has {@code launch}. */
    GO,
    /** The name of a method. Has {@code proxy}. */
    METHOD,
    /** The name of a library function. Has {@code proxy}. */
    FUNCTION,
    /** The name of a generic library function that the tracer has under the same name. */
    GENERIC,
    /** The parenthesis that opens the arguments of such a function. */
    GENERIC_CALL,
    /** The path of an import that only proxied functions used. */
    UNUSED_IMPORT,
    /** The name in the declaration of {@code main} or {@code TestMain}. */
    MAIN,
    /** The name in the declaration of a test, benchmark or fuzz test. */
    TEST,
    /** The name in the declaration of an example. */
    EXAMPLE,
    /** An operation that cannot be traced. Has {@code warning}. */
    WARNING,
    /** The keyword of a defer statement whose function recovers panics. */
    RECOVERY
  }

  /** The field or variable that holds an object, as trace.proto's {@code Site} has it. */
  public record ObjectClass(String qualified, String name) {}

  /** The flags that are tested before a send or a close, and those that are set before a close. */
  public record FlagUse(List<FlagRead> tests, List<String> sets) {}

  /** The fields of trace.proto's {@code FlagTest}. */
  public record FlagRead(
      FlagTest.Kind kind,
      String flag,
      int line,
      int pollLine,
      int callLine,
      boolean last,
      boolean set) {}

  /**
   * How to reach a proxy. For {@code x.M}, its argument is {@code operator + x + path}.
   *
   * @param operator {@code &}, {@code *} or empty
   * @param path embedded fields, such as {@code .inner.Mutex}, or empty
   * @param signature null unless {@code x} is a type
   */
  public record ProxyUse(String name, String operator, String path, Signature signature) {}

  /**
   * A method's types, spelled with the file's own import names. A variadic parameter begins with
   * dots.
   */
  public record Signature(List<String> parameters, List<String> results) {}

  /**
   * What a go statement evaluates before the goroutine starts, in order.
   *
   * @param mayBeNil its only operand is a function value, and {@code nil} is not shadowed
   * @param callsDone the function that it starts is seen to call a WaitGroup's {@code Done}
   */
  public record Launch(List<Operand> operands, boolean mayBeNil, boolean callsDone) {
    public Launch(List<Operand> operands, boolean mayBeNil) {
      this(operands, mayBeNil, false);
    }
  }

  /**
   * An expression from byte {@code start} up to {@code end}, which has one value or several.
   *
   * @param prefix for a receiver, the operator that the call implies
   * @param suffix for a receiver, the selectors of embedded fields that the call implies
   */
  public record Operand(
      int start, int end, int values, boolean untypedBool, String prefix, String suffix) {
    public Operand {
      prefix = Objects.requireNonNullElse(prefix, "");
      suffix = Objects.requireNonNullElse(suffix, "");
    }

    public Operand(int start, int end, int values, boolean untypedBool) {
      this(start, end, values, untypedBool, "", "");
    }
  }
}
