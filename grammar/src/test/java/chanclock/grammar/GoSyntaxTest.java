package chanclock.grammar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class GoSyntaxTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "import (. \"a\"; _ `b`; c \"d\")",
        "func (l *List[T]) Map[U any](f func(T) U) *List[U] { return nil }",
        "func external(a, b int, c ...[]string) (d, e <-chan func() error)",
        "type (A [N]T; B[P any] []P; C[P *T,] struct{}; D [N * M]int; E[K comparable] = map[K]K)",
        "type S struct { a [2]int; G[int]; *p.H[int, string] `tag`; b, c func(); d (int) }",
        "type I interface { ~int | []byte; fmt.Stringer; M(G[int], [2]T) (int); comparable }",
        "var _ = []any{0x1p-2, 0X_Ff, 1_0.e+3i, .5, 0b1, 0o7, 017, '\\'', '世', \"\\\"\", `\\`}",
        "var _, _, _ = []byte(s), func() int(f), (func())(f)",
        "var _, _, _ = struct{ T }.M, interface{ M() }(x), map[K][]func(){k: {nil}}",
        "var _, _, _ = (*[2]int)(p), make(chan<- <-chan int), F[[]int, *T](x[:1:2], y...)",
        "var _ = [...]p.T[int]{1: {a: 1}, {}}[0].a.(*T)",
        "func f() { if x == y {}; for range T {}; switch x {}; if (T{}) == x {} else if g(T{}) {} }",
        "func f() { for _, v := range []T{{}} {}; if func() bool { return T{} == x }() {} }",
        "func f() { switch a := 1; v := x.(type) { case nil, []int, *T, func(): default: }; }",
        "func f() { a: b: for ;; { continue a }; c: ; goto d; d: }",
        "var 値, _é = 1 /* no\nsemicolon needed */ var x = a.\nb( // c\n)",
      })
  void accepts(String declaration) {
    assertThat(GoSyntax.parseFile(file(declaration)).declaration()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          c <- <-<-d                              => send(c <- <-<-d) receive(<-<-d) receive(<-d)
          _ = a < -b + <-c.d()[1] * 2             => receive(<-c.d()[1])
          _ = (<-chan int)(c)                     => ''
          _ = <-chan int(c)                       => receive(<-chan int(c))
          _ = make(<-chan <-chan int, <-n)        => receive(<-n)
          for c <- 1; <-d; c <- 2 {}              => send(c <- 1) receive(<-d) send(c <- 2)
          select { case <-c: go f() }             => select(select { case <-c: go f() }) receive(<-c) go(go f())
          _ = "<-c" /* go f() */                  => ''
          """)
  void findsOperations(String statement, String expected) {
    byte[] source = file("func f() { " + statement + " }");
    String text = new String(source, UTF_8);
    assertThat(
            Operations.in(source).stream()
                .map(it -> it.kind() + "(" + text.substring(it.start(), it.end()) + ")")
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          var é = 1 2        => 2:12: unexpected 2
          var x = "open      => 2:9: unexpected "
          var x /* open      => 2:7: unexpected /*
          func f() }         => 2:10: unexpected }
          var x = f(1        => 2:12: unexpected newline
          func f() {         => 2:11: unexpected end of file
          """)
  void refusesWithLineAndByteColumn(String declaration, String message) {
    assertThatThrownBy(() -> GoSyntax.parseFile(file(declaration)))
        .isInstanceOf(GoSyntaxException.class)
        .hasMessage(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var _ = | (                | x   | )
          var _ = | f(               | x   | )
          var _ = | []T{             | x   | }
          var _ = | func(){ _ =      | x   | }
          var _ = | [len(            | x   | )]T{}
          var _ = | f([]struct{a [   | x   | ]T}{})
          var _   | func()           | int | ''
          var _   | func(a,          | int | )
          var _   | []struct{ a      | int | }
          var _   | G[               | int | ]
          var _   | (                | int | )
          """)
  void nestsUpToTheLimit(String start, String open, String core, String close) {
    int allowed = GoSyntax.MAX_NESTING / 4;
    String deep = start + " " + (open + " ").repeat(allowed) + core + close.repeat(allowed);
    assertThat(GoSyntax.parseFile(file(deep)).declaration()).hasSize(1);
    assertThatThrownBy(() -> GoSyntax.parseFile(file(start + " " + open.repeat(1_000_000))))
        .hasMessageEndingWith("nested more than 500 deep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var _ = a        | +a              | ''
          var _ = a        | .f()            | ''
          var _ =          | -^              | a
          var _ =          | func(){}()+     | a
          var _            | *[]             | T
          var _ = make(    | []              | T)
          func f() {       | a:              | }
          func f() {if a{} | else if a {}    | }
          """)
  void chainsHaveNoLimit(String start, String link, String end) {
    assertThat(GoSyntax.parseFile(file(start + link.repeat(20_000) + end)).declaration())
        .hasSize(1);
  }

  @Test
  void damagedBytesGiveTreeOrSyntaxError() {
    byte[] original = file("func f[T any](c chan T) { for v := range c { go g(T{a: `é`}, <-c) } }");
    Random random = new Random(3);
    int refused = 0;
    for (int i = 0; i < 5_000; i++) {
      byte[] damaged = original.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
      damaged[random.nextInt(damaged.length)] = original[random.nextInt(original.length)];
      try {
        GoSyntax.parseFile(damaged);
      } catch (GoSyntaxException e) {
        assertThat(e.getMessage()).matches("(?s)\\d+:\\d+: unexpected .*");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 4_999);
  }

  private static byte[] file(String declarations) {
    return ("package p\n" + declarations).getBytes(UTF_8);
  }
}
