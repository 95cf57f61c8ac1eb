package chanclock.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class GoArgumentsTest {
  private static List<String> words(String line) {
    return line.isEmpty() ? List.of() : List.of(line.split(" ", -1));
  }

  private static GoArguments expected(
      String directory, String flags, String packages, String rest) {
    return new GoArguments(
        directory,
        words(flags),
        packages.isEmpty() ? List.of(".") : words(packages),
        !packages.isEmpty(),
        words(rest));
  }

  @Test
  void runTakesOnePackageOrSomeFiles() {
    assertThat(GoArguments.ofRun(words("-C sub --tags a,b -race ./cmd -- -v --")))
        .isEqualTo(expected("sub", "-tags=a,b -race", "./cmd", "-v --"));
    assertThat(GoArguments.ofRun(words("a.go b.go input -race")))
        .isEqualTo(expected(".", "", "a.go b.go", "input -race"));
    assertThat(GoArguments.ofRun(words("-- x.go"))).isEqualTo(expected(".", "", "", "x.go"));
  }

  @Test
  void runRefusesWhatGoWould() {
    assertThatThrownBy(() -> GoArguments.ofRun(words("-port 80 ."))).hasMessageContaining("-port");
    assertThatThrownBy(() -> GoArguments.ofRun(words("-tags"))).hasMessage("-tags needs a value");
  }

  @Test
  void aWordAfterThePackagesHaveEndedIsTheTestsOwn() {
    assertThat(GoArguments.ofTest(words("./a -v input -race")))
        .isEqualTo(expected(".", "-v", "./a", "-args input -race"));
    assertThat(GoArguments.ofTest(words("-golden=dir ./a")))
        .isEqualTo(expected(".", "", "", "-golden=dir -args ./a"));
  }

  @Test
  void testTakesFlagsOnBothSidesOfThePackages() {
    GoArguments arguments =
        GoArguments.ofTest(words("-test.run X ./a ./b -race -golden dir -v -args -count 2"));

    assertThat(arguments)
        .isEqualTo(expected(".", "-run=X -race -v", "./a ./b", "-golden dir -args -count 2"));
    assertThat(arguments.buildFlags()).containsExactly("-race");
    assertThat(arguments.value("run")).contains("X");
  }
}
