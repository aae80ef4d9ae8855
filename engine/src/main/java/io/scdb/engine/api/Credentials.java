package io.scdb.engine.api;

import org.jspecify.annotations.Nullable;

/**
 * What a user says about encryption when opening or joining a database.
 *
 * @param encrypt whether the database is to be encrypted; null to take it as it is
 * @param password empty if none is given
 * @param rounds the rounds of key derivation for a password that is set from now on
 */
public record Credentials(@Nullable Boolean encrypt, String password, int rounds) {
  public static final int ROUNDS = 600_000;
  public static final Credentials NONE = new Credentials(null, "", ROUNDS);

  public boolean asksForEncryption() {
    return encrypt != null && encrypt;
  }

  /** Leaves out the password. */
  @Override
  public String toString() {
    return "Credentials[encrypt=" + encrypt + "]";
  }
}
