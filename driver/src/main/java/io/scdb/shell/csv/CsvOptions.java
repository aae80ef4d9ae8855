package io.scdb.shell.csv;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code scdb import}. Each settles something that a file may leave open. */
public final class CsvOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's encoding, if not UTF-8, UTF-16 or Windows-1252.")
  @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What stands between fields: one character, or \"tab\".")
  @Nullable String delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line with the columns' names; lines above it are skipped.")
  @Nullable Integer headerLine;

  @Option(names = "--no-header", description = "The first line is a row; columns go by position.")
  boolean noHeader;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day, month and year in dates such as 03/04/2025.")
  @Nullable DateOrder dateOrder;

  @Option(names = "--null", paramLabel = "TEXT", description = "A value that stands for NULL.")
  @Nullable String nullText;

  @Option(
      names = "--text",
      paramLabel = "COLUMN",
      description = "Give this column of a new table the type TEXT. May be repeated.")
  List<String> textColumns = new ArrayList<>();

  @Option(
      names = "--raw",
      description = "Keep spaces around text, line ends in it, and an apostrophe before a formula.")
  boolean raw;
}
