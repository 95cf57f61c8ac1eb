package chanclock.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time as Go's time.ParseDuration does, except that none may be negative. */
final class GoDuration implements ITypeConverter<Duration> {
  private static final String TERM = "(\\d+\\.?\\d*|\\.\\d+)(ns|us|µs|μs|ms|s|m|h)";
  private static final Map<String, Long> NANOS =
      Map.of(
          "ns",
          1L,
          "us",
          1_000L,
          "µs",
          1_000L,
          "μs",
          1_000L,
          "ms",
          1_000_000L,
          "s",
          1_000_000_000L,
          "m",
          60_000_000_000L,
          "h",
          3_600_000_000_000L);

  @Override
  public Duration convert(String typed) {
    String text = typed.toLowerCase(Locale.ROOT);
    if (!text.matches("\\+?(0|(" + TERM + ")+)")) {
      throw new TypeConversionException("'" + typed + "' is not a time such as 500ms, 90s or 1.5h");
    }
    BigDecimal nanos =
        Pattern.compile(TERM)
            .matcher(text)
            .results()
            .map(
                it ->
                    new BigDecimal(it.group(1))
                        .multiply(BigDecimal.valueOf(NANOS.get(it.group(2)))))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return Duration.ofNanos(nanos.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue());
  }
}
