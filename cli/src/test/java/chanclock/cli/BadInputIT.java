package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bad input gets exit 2 and a message that names the file and the cause. */
class BadInputIT {
  @TempDir Path folder;

  @Test
  void noGoOrAnOldOne() {
    Sandbox project =
        Sandbox.module(folder)
            .with("JAVA_HOME", System.getProperty("java.home"))
            .with("PATH", Sandbox.ROOT.resolve("bin") + ":" + folder.resolve("old"));
    project.sh("instrument").refuses("`go`", "PATH");

    project.write("old/go", "#!/bin/sh\necho '{\"GOVERSION\": \"go1.21.5\"}'");
    assertThat(folder.resolve("old/go").toFile().setExecutable(true)).isTrue();
    project.sh("chanclock run .").refuses("go1.21.5", "go1.25 or later");
  }

  @Test
  void noModule() {
    Sandbox loose = Sandbox.at(folder).withCase("clean/done_then_close");

    loose.sh("instrument .").refuses(folder.toString(), "no go.mod");
    loose.sh("instrument nowhere").refuses("nowhere: no such folder");
    loose.write("go.mod", "modul x").sh("chanclock run .").refuses("go.mod:1");
    assertThat(folder.resolve(".chanclock")).doesNotExist();
  }

  @Test
  void goThatDoesNotCompile() {
    Sandbox project = Sandbox.module(folder);
    project.sh("instrument").refuses("no Go packages");

    project.write("main.go", "package main\n\nfunc main() { undefined <- 1 }\n");
    for (String command : new String[] {"instrument", "chanclock run .", "chanclock test"}) {
      project.sh(command).refuses("main.go:3:15", "undefined");
    }
    project.write("main.go", "package main\nfunc main() {").sh("instrument").refuses("main.go:2");
    project.write("main.go", "package lib\n").sh("chanclock run").refuses("not one main package");
  }

  @Test
  void tracesThatAreNone() {
    Sandbox shell = Sandbox.at(folder).write("empty.pb", "").write("notes.pb", "Dear diary,\n");

    shell.sh("analyze").refuses("out.pb", "no such file");
    shell.sh("analyze empty.pb").refuses("empty.pb", "empty");
    shell.sh("analyze notes.pb").refuses("notes.pb", "not a chanclock trace");
    shell.sh("mkdir none && analyze none").refuses("none: no trace");
  }

  @Test
  void flagsThatCannotWork() {
    Sandbox project = Sandbox.module(folder).withCase("clean/done_then_close");

    project.with("GOFLAGS", "-cover").sh("instrument").refuses("-cover in GOFLAGS");
    project.sh("chanclock run --fromat json .").refuses("--fromat", "--format");
    project.sh("chanclock run --output no/such/r.json .").refuses("no/such/r.json", "folder");
    project.sh("chanclock run --output main.go .").refuses("main.go", "Go source");
    project.sh("chanclock analyse").refuses("analyse", "chanclock analyze");
  }

  @Test
  void commandLinesAsPeopleTypeThem() {
    Sandbox project = Sandbox.at(folder).unpack("pipeline");

    project.sh("chanclock run -output r.json ./server").refuses("did you mean --output");
    assertThat(project.sh("chanclock test -output r.json").exits(2).err()).contains("./...");
    assertThat(project.sh("chanclock test ./queue -output r.json").exits(1).err())
        .contains("did you mean --output");
    project.sh("chanclock run -n ./server").refuses("-n only prints");
    project
        .sh("chanclock run example.com/tool@v1.0.0")
        .refuses("example.com/tool@v1.0.0", "go get");
    project
        .with("CHANCLOCK_MAX_MB", "1G")
        .sh("chanclock test ./queue")
        .refuses("CHANCLOCK_MAX_MB=1G");
    project.sh("echo '/*chanclock:ignore leak why*/' >> queue/queue.go");
    assertThat(project.chanclock("test", "--confirm --budget 500ms ./queue").exits(0).warnings())
        .singleElement()
        .asString()
        .contains("queue/queue.go:49", "block comment");
  }
}
