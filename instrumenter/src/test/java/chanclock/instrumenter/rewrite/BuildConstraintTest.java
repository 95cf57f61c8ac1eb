package chanclock.instrumenter.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildConstraintTest {
  /** A semicolon stands for a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          package p => //go:build go1.21;;//line :1:1;package p
          //go:build a || b;;package p => //go:build go1.21 && (a || b);;package p
          //go:build a;// +build a;;package p => //go:build go1.21 && (a);//;;package p
          /* c; */ /* d */;//go:build a;package p => /* c; */ /* d */;//go:build go1.21 && (a);package p
          // +build a,!b c;//+build d;;package p => //go:build go1.21 && (a && !b || c) && (d);//;;package p
          // +build a-b;;package p => //go:build go1.21 && (ignore);;package p
          // +build a;package p => //go:build go1.21;;//line :1:1;// +build a;package p
          /*;//go:build a;*/;package p => //go:build go1.21;;//line :1:1;/*;//go:build a;*/;package p
          package p;//go:build a => //go:build go1.21;;//line :1:1;package p;//go:build a
          """)
  void mergesWithWhatIsInEffect(String source, String expected) {
    assertThat(BuildConstraint.require(source.replace(';', '\n'), "go1.21"))
        .isEqualTo(expected.replace(';', '\n'));
    assertThat(BuildConstraint.require("\uFEFF" + source.replace(";", "\r\n"), "go1.21"))
        .isEqualToNormalizingNewlines(expected.replace(';', '\n'));
  }
}
