package chanclock.cli;

import java.util.List;

/** A command that passes part of its command line to go. */
interface TakesGoArguments {
  void setGoArguments(List<String> arguments);
}
