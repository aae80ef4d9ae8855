package io.scdb.shell.script;

import io.scdb.shell.console.Failure;
import io.scdb.shell.console.Printable;
import java.util.Locale;

/** The shell's own commands, which start with a dot and end with their line. */
public enum DotCommand {
  HELP("", "Show this list"),
  TABLES("[PATTERN]", "List tables and views; * or % in a pattern stands for any text"),
  SCHEMA("[PATTERN]", "Show the statements that create them"),
  READ("FILE", "Run a script"),
  MODE("[FORMAT]", "Print results as table, csv, json or markdown"),
  TIMER("on|off", "Show how long each statement takes"),
  QUIT("", "Leave; so do .exit and Ctrl-D");

  private final String argument;
  private final String description;

  DotCommand(String argument, String description) {
    this.argument = argument;
    this.description = description;
  }

  static DotCommand named(String word) {
    for (DotCommand command : values()) {
      if (command.word().equalsIgnoreCase(word)) {
        return command;
      }
    }
    if (word.equalsIgnoreCase(".exit") || word.equals("\\q")) {
      return QUIT;
    }
    throw new Failure("unknown command " + Printable.excerpt(word) + "; .help lists the commands");
  }

  public String word() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  String helpLine() {
    return String.format(Locale.ROOT, "%-19s%s", word() + " " + argument, description);
  }

  Failure misused() {
    return new Failure("write " + word() + " " + argument);
  }
}
