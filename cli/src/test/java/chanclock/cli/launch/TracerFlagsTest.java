package chanclock.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TracerFlagsTest {
  @Test
  void onlyGo126NeedsFlags() {
    assertThat(TracerFlags.addTo(List.of("-race"), List.of(), "go1.27.1")).containsExactly("-race");
    assertThat(TracerFlags.addTo(List.of("-race"), List.of(), "go1.26.8"))
        .containsExactly("-race", "-tags=chanclock_leaks", "-ldflags=-checklinkname=0");
  }

  @Test
  void theUsersTagsAndLinkerFlagsStay() {
    List<String> typed = List.of("-tags=a b", "-ldflags=all=-X main.v=1");

    assertThat(TracerFlags.addTo(typed, List.of("-tags=overridden", "-ldflags=-s"), "go1.26.0"))
        .endsWith(
            "-tags=a,b,chanclock_leaks",
            "-ldflags=-checklinkname=0",
            "-ldflags=-s -checklinkname=0",
            "-ldflags=all=-X main.v=1 -checklinkname=0");
  }
}
