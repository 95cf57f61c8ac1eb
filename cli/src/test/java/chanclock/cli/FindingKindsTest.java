package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.checks.Check;
import chanclock.analyzer.report.Explanation;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.FindingKind;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each kind of finding has the three parts that CONTRIBUTING.md asks of a check. */
class FindingKindsTest {
  @ParameterizedTest
  @EnumSource(FindingKind.class)
  void hasAClassOfItsName(FindingKind kind) throws ClassNotFoundException {
    Class<?> check =
        kind.isHazard() ? Class.forName("chanclock.analyzer.hazards.HazardCheck") : Check.class;

    assertThat(Class.forName(check.getPackageName() + "." + kind.className()))
        .isAssignableTo(check);
  }

  @ParameterizedTest
  @EnumSource(FindingKind.class)
  void hasAGoProgramThatWantsIt(FindingKind kind) {
    Pattern mark = Pattern.compile("(?m)// (want|hazard) " + kind.label() + "$");

    assertThat(
            Case.in(kind.isHazard() ? "hazards" : "bugs", "hidden")
                .filter(program -> mark.matcher(program.source()).find()))
        .as("the cases that are marked with %s", kind.label())
        .isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(FindingKind.class)
  void hasASectionInTheManual(FindingKind kind) {
    assertThat(Explanation.named(kind.label()))
        .as("the section ## %s of docs/findings.md", kind.label())
        .hasValueSatisfying(
            section -> assertThat(section.markdown()).contains("Usual fix: ", "Wrong", "Right"));
  }

  @ParameterizedTest
  @EnumSource(value = Cause.class, names = "UNSPECIFIED", mode = EnumSource.Mode.EXCLUDE)
  void eachCauseHasASectionInTheManual(Cause cause) {
    assertThat(Explanation.named(cause.label()))
        .as("the section ### %s of docs/findings.md", cause.label())
        .hasValueSatisfying(
            section -> assertThat(section.markdown()).contains("Usual fix: ", "Wrong", "Right"));
  }
}
