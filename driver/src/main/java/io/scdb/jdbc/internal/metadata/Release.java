package io.scdb.jdbc.internal.metadata;

/** The name and version of this release. */
public final class Release {
  public static final String PRODUCT = "scdb";
  public static final int MAJOR = 0;
  public static final int MINOR = 1;
  public static final String VERSION = MAJOR + "." + MINOR + ".0";

  private Release() {}
}
