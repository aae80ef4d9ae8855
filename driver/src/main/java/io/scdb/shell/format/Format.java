package io.scdb.shell.format;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.Locale;

/** The ways to write a result. Each streams, so a result of any size needs little memory. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  MARKDOWN;

  /**
   * Writes all rows.
   *
   * @param screenWidth the cells that a table must fit, or 0 for no limit
   */
  public void write(Cells rows, Writer out, int screenWidth) throws SQLException, IOException {
    try {
      switch (this) {
        case TABLE -> new TableFormat(rows, out, screenWidth).write();
        case CSV -> new CsvFormat(rows, out, false).write();
        case JSON -> new JsonFormat(rows, out).write();
        case MARKDOWN -> new MarkdownFormat(rows, out).write();
      }
    } finally {
      out.flush();
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
