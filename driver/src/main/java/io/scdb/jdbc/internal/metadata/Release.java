package io.scdb.jdbc.internal.metadata;

import io.scdb.sql.api.Version;

/** The name and version of this release. */
public final class Release {
  public static final String PRODUCT = "scdb";
  public static final int MAJOR = Version.MAJOR;
  public static final int MINOR = Version.MINOR;
  public static final String VERSION = Version.TEXT;

  private Release() {}
}
