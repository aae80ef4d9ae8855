package io.scdb.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code scdb help}, which would otherwise create a database of that name. */
@Command(name = "help", description = "Show this help, or that of a command.")
public final class HelpCommand extends Subcommand {
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "COMMAND", description = "The command, such as: files clean")
  private List<String> words = new ArrayList<>();

  @Override
  public Integer call() {
    CommandLine root = Objects.requireNonNull(command).root().commandLine();
    CommandLine subject = root;
    for (String word : words) {
      subject = subject.getSubcommands().get(word);
      if (subject == null) {
        throw new ParameterException(root, "there is no command \"" + word + "\"");
      }
    }
    subject.usage(root.getOut());
    return SUCCESS;
  }
}
