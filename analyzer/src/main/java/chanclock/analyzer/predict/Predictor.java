package chanclock.analyzer.predict;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Edges;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Predicts from one run the bugs that other schedules would show. */
public final class Predictor {
  /** A longer trace is reordered only from shortly before a scenario's first operation. */
  private static final int SHORT_TRACE = 2048;

  private static final int RUN_UP = 128;

  /** So many scenarios of each group are always played; the rest, while steps are plentiful. */
  private static final int SURE_ROUNDS = 10;

  /**
   * The share of the limit that a search of all orders of buffered sends may be expected to take.
   */
  private static final int EXHAUSTIVE_SHARE = 100;

  private final Trace trace;
  private final Recording run;
  private final Findings findings;
  private final UnseenOrder unseen;
  private final long steps;
  private final Budget budget;
  private final List<List<Scenario>> groups = new ArrayList<>();

  /** Picks the scenarios, which needs no clock and so can go on beside the replay. */
  public Predictor(Trace trace, Edges edges, SearchLimit limit) {
    this.trace = trace;
    run = new Recording(trace, edges);
    findings = new Findings(run);
    unseen = new UnseenOrder(run);
    steps = limit.stepsFor(trace);
    budget = new Budget(steps);
    // Whatever a partial trace lacks may be what orders a scenario's operations.
    if (!trace.isPartial()) {
      pickScenarios();
    }
  }

  private void pickScenarios() {
    Sections sections = new Sections(run);
    Shortlist shortlist = new Shortlist(trace);
    new SyncScenarios(run, sections, shortlist).pick();
    new ChannelScenarios(run, shortlist).pick();
    groups.addAll(new LockCycles(run, sections, budget).groups());
    groups.addAll(shortlist.groups());
    if (!groups.isEmpty()) {
      run.timeline();
    }
  }

  /**
   * Predicts; to be called once.
   *
   * @param reported what the checks found in this trace. Its {@code possible} findings are among
   *     the result's, unless no reordering leads to them.
   * @param withCandidates whether to look for candidates too, which doubles the cost
   */
  public Prediction predict(List<Finding> reported, boolean withCandidates) {
    List<Finding> possible = new ArrayList<>();
    for (Finding finding : reported) {
      if (finding.certainty() == Certainty.POSSIBLE) {
        withFullWitness(finding).ifPresent(possible::add);
      } else {
        findings.know(finding);
      }
    }
    possible.forEach(findings::know);
    playAll(Leeway.CAUTIOUS, budget);
    searchSchedules();
    possible.addAll(findings.take());
    if (withCandidates) {
      playAll(Leeway.BOLD, new Budget(steps));
    }
    return new Prediction(possible, findings.take(), budget.warnings(trace));
  }

  /** Only the candidates, for a trace whose findings are all known. */
  public static List<Finding> candidates(Trace trace, List<Finding> reported, SearchLimit limit) {
    Predictor predictor = new Predictor(trace, Edges.of(trace), limit);
    reported.forEach(predictor.findings::know);
    predictor.playAll(Leeway.BOLD, predictor.budget);
    return predictor.findings.take();
  }

  /**
   * The clocks show a send that races with a close, but not the choices that lead up to it. A world
   * that starts with the run, and is played out in full, can also tell that none do.
   */
  private Optional<Finding> withFullWitness(Finding finding) {
    Step last = finding.witness().get(finding.witness().size() - 1);
    if (finding.kind() != FindingKind.SEND_ON_CLOSED
        || !last.location().equals(finding.locations().get(0))) {
      return Optional.of(finding);
    }
    int send = trace.operationOf(last);
    int caseIndex = Math.max(0, last.selectCase());
    int close = run.objects.closer(trace.caseChannel(send, caseIndex));
    Scenario scenario = new Scenario(Plot.LATE_SEND, List.of(send, close), caseIndex);
    World world = worldBefore(scenario, budget);
    budget.beginAttempt();
    Optional<Bug> bug = play(scenario, world, Leeway.CAUTIOUS);
    if (bug.isPresent()) {
      return Optional.of(
          finding.with(Certainty.POSSIBLE, findings.witness(bug.get(), world, scenario.ops())));
    }
    boolean refuted =
        finding.count() == 1
            && !trace.isPartial()
            && trace.size() <= SHORT_TRACE
            && run.goroutines.count() <= Driver.MAX_DEPTH
            && budget.spend();
    return refuted ? Optional.empty() : Optional.of(finding);
  }

  /** Every group's first scenario, then every second, so that a limit cuts off the least useful. */
  private void playAll(Leeway leeway, Budget allowance) {
    List<List<Scenario>> open = groups;
    for (int round = 0; !open.isEmpty(); round++) {
      List<List<Scenario>> undecided = new ArrayList<>();
      for (List<Scenario> group : open) {
        boolean due = round < SURE_ROUNDS || allowance.isPlentiful();
        if (due && round < group.size() && !reachesBug(group.get(round), leeway, allowance)) {
          undecided.add(group);
        }
      }
      open = undecided;
    }
  }

  private boolean reachesBug(Scenario scenario, Leeway leeway, Budget allowance) {
    if ((leeway != Leeway.BOLD && unseen.mayPrevent(scenario)) || !allowance.beginAttempt()) {
      return false;
    }
    World world = worldBefore(scenario, allowance);
    // What a world says after its steps have run out is no longer exact.
    Optional<Bug> bug = play(scenario, world, leeway).filter(unused -> allowance.spend());
    return bug.isPresent() && findings.add(bug.get(), world, scenario.ops(), leeway);
  }

  private World worldBefore(Scenario scenario, Budget allowance) {
    int earliest = IntStream.of(scenario.all()).map(run.timeline()::rank).min().orElseThrow();
    return new World(
        run, allowance, trace.size() <= SHORT_TRACE ? 0 : Math.max(0, earliest - RUN_UP));
  }

  private Optional<Bug> play(Scenario scenario, World world, Leeway leeway) {
    Driver driver = new Driver(run, world, leeway);
    driver.hold(scenario.all());
    MisusePlays misuse = new MisusePlays(driver, leeway);
    BlockingPlays blocking = new BlockingPlays(driver, leeway);
    int first = scenario.first();
    int last = scenario.last();
    if (leeway == Leeway.BOLD && scenario.plot().endsInMisuse()) {
      driver.sync.allowOvertaking(scenario.all());
    }
    return switch (scenario.plot()) {
      case LATE_SEND -> misuse.lateSend(first, scenario.caseIndex(), last);
      case LATE_SENDER -> misuse.lateSender(first, scenario.caseIndex(), last);
      case TWO_POLLS -> misuse.twoPolls(first, last);
      case LATE_ADD -> misuse.lateAdd(first, last);
      case EARLY_DONE -> misuse.earlyDone(first, last);
      case EARLY_UNLOCK -> misuse.earlyUnlock(first, last);
      case BLOCKADE -> blocking.blockade(scenario.all());
      case OVERTAKE -> blocking.overtake(first, last, scenario.caseIndex());
      case THEFT -> blocking.theft(first, last, scenario.caseIndex());
      case DIVERSION -> blocking.diversion(last, scenario.caseIndex());
    };
  }

  /** Looks for replays that end completely stuck, however many sends must change places. */
  private void searchSchedules() {
    if (trace.isPartial() || trace.size() > steps / EXHAUSTIVE_SHARE) {
      return;
    }
    ScheduleSearch search = new ScheduleSearch(run, budget, Leeway.CAUTIOUS);
    if (search.fitsIn(steps / EXHAUSTIVE_SHARE)) {
      search.forEachEnd(this::judgeEnd);
    }
  }

  private void judgeEnd(Driver driver, List<Integer> chosen) {
    StandstillFinder finder = new StandstillFinder(driver);
    Caution caution = new Caution(run, driver.world, Leeway.CAUTIOUS);
    for (int g = 0; g < run.goroutines.count() && !chosen.isEmpty(); g++) {
      finder
          .around(g)
          .filter(caution::isNews)
          .filter(stuck -> budget.spend())
          .filter(stuck -> !unseen.mayPrevent(stuck, chosen))
          .ifPresent(stuck -> findings.add(stuck, driver.world, List.of(), Leeway.CAUTIOUS));
    }
  }
}
