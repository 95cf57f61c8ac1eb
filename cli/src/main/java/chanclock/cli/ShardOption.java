package chanclock.cli;

import chanclock.cli.launch.Shard;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option of every command whose work can be split among machines. */
final class ShardOption {
  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Parser.class,
      description = "Do the I-th of N parts of the work. `chanclock merge` joins the JSON reports.")
  Shard value = Shard.WHOLE;

  static final class Parser implements ITypeConverter<Shard> {
    private static final Pattern FRACTION = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    @Override
    public Shard convert(String text) {
      Matcher parts = FRACTION.matcher(text);
      if (parts.matches()) {
        Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        if (shard.number() >= 1 && shard.number() <= shard.count()) {
          return shard;
        }
      }
      throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N, as in 2/4");
    }
  }
}
