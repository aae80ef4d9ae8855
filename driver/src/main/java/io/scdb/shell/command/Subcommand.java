package io.scdb.shell.command;

import io.scdb.shell.console.Console;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/**
 * What every subcommand has. To add one, extend this or {@link DatabaseCommand}, annotate it with
 * {@code @Command}, and list it in {@code Main}. Whatever it throws is printed as one line and
 * gives exit status 1.
 */
public abstract class Subcommand implements Callable<Integer> {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;

  @ParentCommand private @Nullable Supplier<Console> parent;

  final Console console() {
    return Objects.requireNonNull(parent).get();
  }
}
