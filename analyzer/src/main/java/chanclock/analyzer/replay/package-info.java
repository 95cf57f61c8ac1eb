/** Replays the observed schedule in one pass, and shows each operation's clocks to observers. */
package chanclock.analyzer.replay;
